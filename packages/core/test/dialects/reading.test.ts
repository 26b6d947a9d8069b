import { parseDocument } from "@verbatini/core";
import { corpus, describeCorpus, describeWith, readWith, SEED } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { file } from "./awkward.ts";
import { differsOnPurpose, disagreement, hasError, readerOf, READERS, runsFor, forReader } from "./oracle.ts";

function disagreements(dialect, files) {
  const readings = readWith(
    readerOf(dialect),
    files.map(({ bytes }) => forReader(dialect, bytes)),
  );
  return files.flatMap(({ name, bytes }, at) => {
    const found = disagreement(parseDocument(bytes, { dialect }), readings[at]);
    return found ? [{ name, ...found }] : [];
  });
}

for (const dialect of Object.keys(READERS)) {
  describeWith(readerOf(dialect), `${dialect} reads as its reader does`, () => {
    test("random awkward files", () => {
      const texts = fc.sample(file(dialect, 6), { seed: SEED, numRuns: runsFor(dialect) });
      const files = texts.map((text) => ({ name: text, bytes: Buffer.from(text) }));
      expect(disagreements(dialect, files)).toEqual([]);
      // Only a file without errors has its values compared, so there have to be many of those.
      const sound = texts
        .map((text) => parseDocument(text, { dialect }))
        .filter((doc) => !hasError(doc) && !differsOnPurpose(doc));
      expect(sound.length).toBeGreaterThan(texts.length / 4);
    });

    if (corpus(dialect).length === 0 && corpus().length > 0) return;
    describeCorpus("the corpus", () => {
      test("every file", () => expect(disagreements(dialect, corpus(dialect))).toEqual([]));
    });
  });
}
