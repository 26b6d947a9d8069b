import { parseDocument } from "@verbatini/core";
import { corpus, describeCorpus, describeWith, readWith, SEED } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { file, name, shapeOf } from "./awkward.ts";
import { edit, tryEdit } from "./edits.ts";
import { hasQuirk, hasSilentError, hasStrayCommand } from "./exceptions.ts";
import { differences, forReader, readerOf, READERS, runsFor } from "./oracle.ts";

function checkEdits(dialect, files, numRuns) {
  const read = (inputs) =>
    readWith(
      readerOf(dialect),
      inputs.map((input) => forReader(dialect, input)),
    );
  const isUsable = (input) =>
    ![hasQuirk, hasSilentError, hasStrayCommand].some((rule) => rule(dialect, Buffer.from(input).toString()));
  const tried = fc
    .sample(fc.tuple(files.filter(isUsable), edit(dialect)), { seed: SEED, numRuns })
    .map(([input, plan]) => ({ input, ...tryEdit(dialect, input, plan) }));
  const changed = tried.filter(({ doc, label }) => doc && doc.toString() !== label.before);
  const readings = read(changed.map(({ doc }) => doc.toBytes()));
  const misread = changed.flatMap(({ input, doc, label, expected }, at) => {
    const fault = readings[at].error ?? differences(doc, expected, readings[at].entries);
    return fault.length > 0 ? [{ input, label, after: doc.toString(), fault }] : [];
  });
  // An edit is not to blame if the reader rejected the file before it. Asking only now saves many processes.
  const suspects = [...tried.filter(({ fault }) => fault), ...misread];
  const originals = suspects.length > 0 ? read(suspects.map(({ input }) => input)) : [];
  const faults = suspects.filter((_, at) => originals[at].error === undefined);
  expect(faults.map(({ label, after, fault }) => ({ label, after, fault }))).toEqual([]);
  expect(changed.length - misread.length).toBeGreaterThan(numRuns / 10);
}

/** The names that are refused although the reader finds them when they are written as they are. */
function needlessRefusals(dialect, namesWith, asText) {
  const refused = fc.sample(name, { seed: SEED, numRuns: runsFor(dialect) / 4 }).filter((each) => {
    try {
      parseDocument("", { dialect }).set(...namesWith(each), "v");
      return false;
    } catch {
      // A slash separates the names in a path.
      if (READERS[dialect].nests && each.includes("/")) return false;
      return !UNSAFE_NAMES[dialect]?.test(each);
    }
  });
  const readings = readWith(
    readerOf(dialect),
    refused.map((each) => asText(...namesWith(each))),
  );
  return refused.filter(
    (each, at) => JSON.stringify(readings[at].entries) === JSON.stringify([[...namesWith(each), "v"]]),
  );
}

/** Names that this reader finds, but not with every value, or that another reader of the format does not. */
const UNSAFE_NAMES = {
  mysql: /["']/,
  editorconfig: /:|^[#;\v\f]|[\v\f]$|\s[#;]|\0/,
  npm: /\0/,
  php: /\0/,
  kde: /[\\\0]/,
  postgresql: /^\ufeff/,
  dotenv: /[\u2028\ufeff]/,
};

for (const dialect of Object.keys(READERS)) {
  describeWith(readerOf(dialect), `the ${dialect} reader sees exactly the edit`, () => {
    test("in random awkward files", () => checkEdits(dialect, file(dialect, 12), runsFor(dialect) * 1.5));

    // `ssh -G` shows only the keys that it knows.
    if (dialect !== "ssh")
      test("a name is refused only if the reader would not find it", () => {
        const {
          header,
          sections: [usual],
        } = shapeOf(dialect);
        const asText = (section, key) => `${header(section)}\n${key}=v\n`;
        expect(needlessRefusals(dialect, (name) => [usual, name], asText)).toEqual([]);
        if (usual !== null) expect(needlessRefusals(dialect, (name) => [name, "k"], asText)).toEqual([]);
      });

    if (corpus(dialect).length === 0 && corpus().length > 0) return;
    describeCorpus("in the corpus", () => {
      test("random edits", () => {
        checkEdits(
          dialect,
          fc.constantFrom(...corpus(dialect).map(({ bytes }) => bytes)),
          runsFor(dialect) / 4,
        );
      });
    });
  });
}
