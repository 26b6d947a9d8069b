import { parseDocument } from "@verbatini/core";
import { corpus, describeCorpus, describeWith, readWith, SEED } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { file, name } from "./awkward.ts";
import { edit, tryEdit } from "./edits.ts";
import { differences, differsOnPurpose, hasError, READERS, runsFor, withoutIncludes } from "./oracle.ts";

function checkEdits(dialect, files, numRuns) {
  const isSound = (input) => {
    const doc = parseDocument(input, { dialect });
    return !hasError(doc) && !differsOnPurpose(doc);
  };
  const tried = fc
    .sample(fc.tuple(files.filter(isSound), edit), { seed: SEED, numRuns })
    .map(([input, plan]) => tryEdit(dialect, input, plan));
  const changed = tried.filter(({ doc, label }) => doc && doc.toString() !== label.before);
  const readings = readWith(
    dialect,
    changed.map(({ doc }) => withoutIncludes(doc.toBytes())),
  );
  const misread = changed.flatMap(({ doc, label, expected }, at) => {
    const fault = readings[at].error ?? differences(dialect, expected, readings[at].entries);
    return fault.length > 0 ? [{ label, after: doc.toString(), fault }] : [];
  });
  expect([...tried.filter(({ fault }) => fault), ...misread]).toEqual([]);
  expect(changed.length).toBeGreaterThan(numRuns / 10);
}

/** The names that are refused although the reader finds them when they are written as they are. */
function needlessRefusals(dialect, write, asText, asRow) {
  const refused = fc.sample(name, { seed: SEED, numRuns: runsFor(dialect) / 4 }).filter((each) => {
    try {
      write(parseDocument("", { dialect }), each);
      return false;
    } catch {
      return !UNSAFE_NAMES[dialect]?.test(each);
    }
  });
  const readings = readWith(dialect, refused.map(asText));
  return refused.filter((each, at) => JSON.stringify(readings[at].entries) === JSON.stringify([asRow(each)]));
}

/** Names that this reader finds, but not with every value, or that another reader of the format does not. */
const UNSAFE_NAMES = { mysql: /["']/, editorconfig: /:|^[#;\v\f]|[\v\f]$|\s[#;]|\0/, npm: /\0/, php: /\0/ };

for (const dialect of Object.keys(READERS)) {
  describeWith(dialect, `the ${dialect} reader sees exactly the edit`, () => {
    test("in random awkward files", () => checkEdits(dialect, file(dialect, 12), runsFor(dialect) * 1.5));

    describeCorpus("in the corpus", () => {
      test("random edits", () => {
        checkEdits(
          dialect,
          fc.constantFrom(...corpus(dialect).map(({ bytes }) => bytes)),
          runsFor(dialect) / 4,
        );
      });
    });

    test("a name is refused only if the reader would not find it", () => {
      expect(
        needlessRefusals(
          dialect,
          (doc, key) => doc.set("s", key, "v"),
          (key) => `[s]\n${key}=v\n`,
          (key) => ["s", key, "v"],
        ),
      ).toEqual([]);
      expect(
        needlessRefusals(
          dialect,
          (doc, section) => doc.set(section, "k", "v"),
          (section) => `[${section}]\nk=v\n`,
          (section) => [section, "k", "v"],
        ),
      ).toEqual([]);
    });
  });
}
