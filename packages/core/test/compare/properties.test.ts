import {
  apply,
  type DialectName,
  diff,
  type Document,
  merge,
  parseDocument,
  patch,
  VerbatiniError,
} from "@verbatini/core";
import {
  DIALECTS,
  keyName,
  messyDocument,
  plainValue,
  sectionName,
  SEED,
  soundDocument,
} from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const RUNS = { seed: SEED, numRuns: Number(process.env.VERBATINI_RUNS ?? 40) };

/** Every key's values, found with no help from the code under test. */
function settings(doc: Document): Record<string, (string | null)[]> {
  const found: Record<string, (string | null)[]> = {};
  for (const { section, key, value } of doc.entries())
    (found[`${section}/${key}`.toLowerCase()] ??= []).push(value);
  for (const values of Object.values(found)) values.sort();
  return found;
}

/** A document and one that was made from it by dropping, moving and borrowing lines. */
function related(document: fc.Arbitrary<string>): fc.Arbitrary<string[]> {
  const steps = fc.array(fc.tuple(fc.constantFrom("drop", "move", "borrow"), fc.nat(), fc.nat()), {
    maxLength: 4,
  });
  return fc.tuple(document, document, steps, steps).map(([text, other, ...scripts]) => {
    const spare = other.split("\n");
    const edited = scripts.map((script) => {
      const lines = text.split("\n");
      for (const [step, from, to] of script) {
        const line =
          step === "borrow" ? spare[from % spare.length]! : lines.splice(from % lines.length, 1)[0];
        if (step !== "drop" && line !== undefined) lines.splice(to % (lines.length + 1), 0, line);
      }
      return lines.join("\n");
    });
    return [text, ...edited];
  });
}

describe.each(DIALECTS)("in %s", (dialect: DialectName) => {
  const read = (text: string): Document => parseDocument(text, { dialect });
  const isSound = (text: string): boolean =>
    !/\r(?!\n)/.test(text) &&
    !read(text).diagnostics.some(
      ({ severity, code }) => severity === "error" || code === "missing-delimiter",
    );
  const sound = soundDocument(dialect);
  const triples = (document: fc.Arbitrary<string>) =>
    fc.oneof(fc.tuple(document, document, document), related(document)) as fc.Arbitrary<
      [string, string, string]
    >;
  const soundTriples = triples(sound).filter((texts) => texts.every(isSound));
  const messyTriples = triples(messyDocument(dialect));

  /** The document has to read as its own text does, and mean what `text` means. */
  function expectMeans(doc: Document, text: string): void {
    const reread = read(doc.toString());
    expect(doc.entries().map((entry) => [entry.section, entry.key, entry.value])).toEqual(
      reread.entries().map((entry) => [entry.section, entry.key, entry.value]),
    );
    expect(diff(reread, read(text))).toEqual([]);
    expect(settings(reread)).toEqual(settings(read(text)));
  }

  /** Broken lines may be refused, but only with the document left whole. */
  function unlessRefused(doc: Document, edit: () => void): void {
    const before = doc.toString();
    try {
      edit();
    } catch (error) {
      if (!(error instanceof VerbatiniError && error.code === "unwritable")) throw error;
      expect(doc.toString()).toBe(before);
    }
  }

  it("leaves no difference from b once diff(a, b) is applied to a", () => {
    const check = (a: string, b: string, doc: Document, comments: boolean): void => {
      expect(patch(doc, diff(read(a), read(b), { comments })).conflicts).toEqual([]);
      expectMeans(doc, b);
    };
    fc.assert(
      fc.property(soundTriples, fc.boolean(), ([a, b], comments) => check(a, b, read(a), comments)),
      RUNS,
    );
    fc.assert(
      fc.property(messyTriples, ([a, b]) => {
        const doc = read(a);
        unlessRefused(doc, () => check(a, b, doc, false));
      }),
      RUNS,
    );
  });

  it("gives their settings when we changed nothing", () => {
    fc.assert(
      fc.property(soundTriples, ([base, theirs]) => {
        const ours = read(base.replace(/\r?\n/g, "\r\n"));
        fc.pre(JSON.stringify(settings(ours)) === JSON.stringify(settings(read(base))));
        expect(merge(ours, read(base), read(theirs)).conflicts).toEqual([]);
        expectMeans(ours, theirs);
      }),
      RUNS,
    );
  });

  it("leaves ours byte for byte when they changed nothing, or the same as we did", () => {
    fc.assert(
      fc.property(fc.oneof(soundTriples, messyTriples), ([base, text]) => {
        for (const theirs of [base, text]) {
          const ours = read(text);
          expect(merge(ours, read(base), read(theirs))).toEqual({ changed: false, conflicts: [] });
          expect(ours.toString()).toBe(text);
        }
      }),
      RUNS,
    );
  });

  it("has no conflict between edits to different keys", () => {
    const edits = fc.uniqueArray(
      fc.record({
        section: sectionName,
        key: keyName,
        values: fc.array(plainValue, { maxLength: 2 }),
        isOurs: fc.boolean(),
      }),
      {
        selector: ({ section, key }) => `${section}/${key}`.toLowerCase(),
        maxLength: 6,
      },
    );
    fc.assert(
      fc.property(sound, edits, (text, list) => {
        const [ours, theirs, both] = [read(text), read(text), read(text)];
        for (const { section, key, values, isOurs } of list) {
          const doc = isOurs ? ours : theirs;
          unlessRefused(doc, () => doc.setAll(section, key, values) && both.setAll(section, key, values));
        }
        expect(merge(ours, read(text), theirs).conflicts).toEqual([]);
        expect(settings(read(ours.toString()))).toEqual(settings(both));
      }),
      RUNS,
    );
  });

  it("merges any three, and its markers hold both ways to settle them", () => {
    const side = (text: string, group: string): string =>
      text.replace(/^<{7} ours\r?\n([^]*?)^={7}\r?\n([^]*?)^>{7} theirs\r?\n/gm, group).trimEnd();
    fc.assert(
      fc.property(soundTriples, ([base, text, theirs]) => {
        const marked = read(text);
        unlessRefused(marked, () => {
          merge(marked, read(base), read(theirs), { markers: true });
          for (const [prefer, group] of [
            ["ours", "$1"],
            ["theirs", "$2"],
          ] as const) {
            const ours = read(text);
            merge(ours, read(base), read(theirs), { prefer });
            expectMeans(ours, `${side(marked.toString(), group)}\n`);
          }
        });
      }),
      RUNS,
    );
  });

  it("sets all that an overlay sets, and nothing more in a second run", () => {
    fc.assert(
      fc.property(soundTriples, ([text, overlay]) => {
        const doc = read(text);
        unlessRefused(doc, () => {
          apply(doc, read(overlay));
          const again = read(doc.toString());
          expect(apply(again, read(overlay))).toBe(false);
          const found = settings(again);
          for (const [name, values] of Object.entries(settings(read(overlay))))
            expect(found[name]).toEqual(expect.arrayContaining(values));
          for (const [name, values] of Object.entries(settings(read(text))))
            if (values.some(Boolean)) expect(found).toHaveProperty([name]);
        });
      }),
      RUNS,
    );
  });
});
