import { parseDocument } from "@verbatini/core";
import { corpus, describeCorpus, describeWith, readWith, SEED } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { file } from "./awkward.ts";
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
      const files = texts.map((text) => ({ name: text, bytes: Buffer.from(text) }));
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
