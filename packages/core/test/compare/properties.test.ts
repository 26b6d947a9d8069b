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
  headerIn,
  keyName,
  messyDocument,
  plainValue,
  sectionName,
  runs,
  sectionIn,
  seeded,
  soundDocument,
} from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const COUNT = 10;

/** Every key's values, found with no help from the code under test. */
function settings(doc: Document): Record<string, (string | null)[]> {
  const found: Record<string, (string | null)[]> = {};
  for (const { section, key, value } of doc.entries())
    (found[`${section}/${key}`.toLowerCase()] ??= []).push(value?.replaceAll("\r\n", "\n") ?? null);
  for (const values of Object.values(found)) values.sort();
  return found;
}

/** A document and two that were made from it by dropping, moving and borrowing lines. `filler` mostly stays equal. */
function related(document: fc.Arbitrary<string>, filler: string): fc.Arbitrary<string[]> {
  const steps = fc.array(fc.tuple(fc.constantFrom("drop", "move", "borrow"), fc.nat(), fc.nat()), {
    maxLength: 4,
  });
  return fc.tuple(document, document, steps, steps).map(([start, other, ...scripts]) => {
    const text = start.endsWith("\n") ? start + filler : start;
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
      ({ severity, code }) => severity === "error" || /^missing-(?:delimiter|section)$/.test(code),
    );
  const filler = [..."mnop"].map((name) => `${headerIn(dialect, name)}\nk=1\n\n`).join("");
  const sound = soundDocument(dialect);
  const triples = (document: fc.Arbitrary<string>) =>
    fc.oneof(fc.tuple(document, document, document), related(document, filler)) as fc.Arbitrary<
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

  /** Whether an edit went through. Broken lines may be refused, but only with the document left whole. */
  function isDone(doc: Document, edit: () => unknown): boolean {
    const before = doc.toString();
    try {
      edit();
      return true;
    } catch (error) {
      if (!(error instanceof VerbatiniError && error.code === "unwritable")) throw error;
      expect(doc.toString()).toBe(before);
      return false;
    }
  }

  /** Checks a property that returns whether it compared anything, which a good part of its cases have to. */
  function holds<Case>(cases: fc.Arbitrary<Case>, property: (each: Case) => boolean): void {
    let compared = 0;
    fc.assert(
      fc.property(cases, (each) => void (compared += Number(property(each)))),
      seeded(COUNT),
    );
    expect(compared).toBeGreaterThan(runs(COUNT) / 3);
  }

  it("leaves no difference from b once diff(a, b) is applied to a", () => {
    const check = (a: string, b: string, doc: Document, comments: boolean): boolean => {
      expect(patch(doc, diff(read(a), read(b), { comments })).conflicts).toEqual([]);
      expectMeans(doc, b);
      return true;
    };
    holds(fc.tuple(soundTriples, fc.boolean()), ([[a, b], comments]) => check(a, b, read(a), comments));
    holds(messyTriples, ([a, b]) => {
      const doc = read(a);
      return isDone(doc, () => check(a, b, doc, false));
    });
  });

  it("gives their settings when we changed nothing", () => {
    holds(soundTriples, ([base, theirs]) => {
      const crlf = base.replace(/\r?\n/g, "\r\n");
      const ours = read(
        JSON.stringify(settings(read(crlf))) === JSON.stringify(settings(read(base))) ? crlf : base,
      );
      expect(merge(ours, read(base), read(theirs)).conflicts).toEqual([]);
      expectMeans(ours, theirs);
      return true;
    });
  });

  it("leaves ours byte for byte when they changed nothing, or the same as we did", () => {
    holds(fc.oneof(soundTriples, messyTriples), ([base, text]) => {
      for (const theirs of [base, text]) {
        const ours = read(text);
        expect(merge(ours, read(base), read(theirs))).toEqual({ changed: false, conflicts: [] });
        expect(ours.toString()).toBe(text);
      }
      return true;
    });
  });

  it("has no conflict between edits to different keys", () => {
    const edits = fc.uniqueArray(
      fc.record({
        section: sectionName.map((name) => sectionIn(dialect, name)),
        key: keyName,
        values: fc.array(plainValue, { maxLength: 2 }),
        isOurs: fc.boolean(),
      }),
      {
        selector: ({ section, key }) => `${section}/${key}`.toLowerCase(),
        minLength: 2,
        maxLength: 6,
      },
    );
    holds(fc.tuple(sound, edits), ([text, list]) => {
      const [ours, theirs, both] = [read(text), read(text), read(text)];
      for (const { section, key, values, isOurs } of list) {
        const doc = isOurs ? ours : theirs;
        if (isDone(doc, () => doc.setAll(section, key, values))) both.setAll(section, key, values);
      }
      expect(merge(ours, read(text), theirs).conflicts).toEqual([]);
      expect(settings(read(ours.toString()))).toEqual(settings(both));
      return both.toString() !== text;
    });
  });

  it("merges any three, and its markers hold both ways to settle them", () => {
    const side = (text: string, group: string): string =>
      text
        .replace(/^<{7} ours\r?\n([^]*?)^={7}\r?\n([^]*?)^>{7} theirs\r?\n/gm, group)
        .replace(/(?<!\n)$/, "\n");
    holds(soundTriples, ([base, text, theirs]) => {
      const marked = read(text);
      if (!isDone(marked, () => merge(marked, read(base), read(theirs), { markers: true }))) return false;
      for (const [prefer, group] of [
        ["ours", "$1"],
        ["theirs", "$2"],
      ] as const) {
        const ours = read(text);
        merge(ours, read(base), read(theirs), { prefer });
        expectMeans(ours, side(marked.toString(), group));
      }
      return true;
    });
  });

  it("sets all that an overlay sets, and nothing more in a second run", () => {
    holds(fc.tuple(soundTriples, fc.boolean()), ([[text, overlay], prune]) => {
      const doc = read(text);
      if (!isDone(doc, () => apply(doc, read(overlay), { prune }))) return false;
      const again = read(doc.toString());
      expect(apply(again, read(overlay), { prune })).toBe(false);
      const found = settings(again);
      for (const [name, values] of Object.entries(settings(read(overlay))))
        expect(found[name]).toEqual(expect.arrayContaining(values));
      for (const [name, values] of Object.entries(settings(read(text))))
        if (!prune && values.some(Boolean)) expect(found).toHaveProperty([name]);
      return true;
    });
  });
});
