import { parseDocument } from "@verbatini/core";
import { corpus, describeCorpus, describeWith, readWith, SEED } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { file, text } from "./awkward.ts";
import { disagreement, isComparable, readerOf, READERS, runsFor, forReader } from "./oracle.ts";

/** Returns what is wrong with the documents of some files, and how many of the files had their values compared. */
function compare(dialect, files) {
  const readings = readWith(
    readerOf(dialect),
    files.map(({ bytes }) => forReader(dialect, bytes)),
  );
  const disagreements = files.flatMap(({ name, bytes }, at) => {
    const found = disagreement(bytes, parseDocument(bytes, { dialect }), readings[at]);
    return found ? [{ name, ...found }] : [];
  });
  const compared = files.filter(({ bytes }, at) =>
    isComparable(dialect, Buffer.from(bytes).toString(), readings[at]),
  );
  return { disagreements, compared: compared.length };
}

for (const dialect of Object.keys(READERS)) {
  describeWith(readerOf(dialect), `${dialect} reads as its reader does`, () => {
    test("random awkward files", () => {
      const texts = fc.sample(file(dialect, 6), { seed: SEED, numRuns: runsFor(dialect) });
      const files = texts.map((name) => ({ name, bytes: Buffer.from(name) }));
      const { disagreements, compared } = compare(dialect, files);
      expect(disagreements).toEqual([]);
      // The exceptions must leave enough files to compare.
      expect(compared).toBeGreaterThan(files.length / 3);
    });

    if (corpus(dialect).length === 0 && corpus().length > 0) return;
    describeCorpus("the corpus", () => {
      test("every file", () => expect(compare(dialect, corpus(dialect)).disagreements).toEqual([]));
    });
  });
}

// Each random file takes a process, so few are tried. One long file covers the shell's quoting far better.
describeWith("shell", "shell reads as its reader does", () => {
  test("values that mix quotes and escapes", () => {
    const piece = fc.oneof(
      text.map((each) => `'${each.replaceAll("'", "")}'`),
      text.map((each) => `"${each.replace(/\\$|["$]|\\(?=["$\\])/g, "\\$&")}"`),
      text.map((each) => each.replace(/\W/gu, "\\$&")),
    );
    const words = fc.sample(fc.array(piece, { maxLength: 3 }), { seed: SEED, numRuns: 400 });
    const source = words.map((pieces, at) => `k${at}=${pieces.join("")} \n`).join("");
    const input = { name: "quoting", bytes: Buffer.from(source) };
    expect(compare("shell", [input])).toEqual({ disagreements: [], compared: 1 });
  });
});
