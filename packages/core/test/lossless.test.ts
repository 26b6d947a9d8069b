import { parseDocument, tokenize } from "@verbatini/core";
import { grammarOf, Scanner } from "@verbatini/core/internal";
import { corpus, describeCorpus, DIALECTS, seeded, syntaxSoup } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const RUNS = seeded(100);
const anyText = fc.oneof({ weight: 4, arbitrary: syntaxSoup }, fc.string({ unit: "binary" }));

/** Prints from the nodes themselves, as `toString` may take the short cut of slicing the source. */
function printNodes({ tree }) {
  let text = "";
  for (let node = tree.after(tree.top); node !== tree.end; node = tree.after(node)) text += node.text;
  return text;
}

function visit(doc) {
  JSON.stringify([doc.sections(), doc.entries(), doc.comments(), doc.diagnostics]);
  return doc;
}

const partsOf = ({ kind, text, indent, rawKey, raw, gap, rawComment, continued }) => [
  kind,
  text,
  indent,
  rawKey,
  raw,
  gap,
  rawComment,
  continued,
];

const withoutMarks = (text) => text.replace(/^\ufeff|\x1a$/g, "");

describe.each(DIALECTS)("%s", (dialect) => {
  test("any text prints back, from its tokens and from its nodes", () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const tokens = [...tokenize(text, { dialect })];
        expect(tokens.map((token) => token.text).join("")).toBe(text);
        expect(
          tokens.every(({ text: piece, offset }) => piece !== "" && text.startsWith(piece, offset)),
        ).toBe(true);
        const doc = visit(parseDocument(text, { dialect }));
        expect(doc.toString()).toBe(text);
        expect(printNodes(doc)).toBe(withoutMarks(text));
      }),
      RUNS,
    );
  });

  test("reading block by block finds what one scan of the whole text finds", () => {
    fc.assert(
      fc.property(
        syntaxSoup.map(withoutMarks).filter((text) => text === withoutMarks(text)),
        (text) => {
          const scanned = [];
          for (const scanner = new Scanner(text, grammarOf(dialect)); scanner.next();)
            scanned.push(partsOf(scanner));
          const { tree } = parseDocument(text, { dialect });
          const read = [];
          for (let node = tree.before(tree.end); node !== tree.top; node = tree.before(node))
            read.unshift(partsOf(node));
          expect(read).toEqual(scanned);
        },
      ),
      RUNS,
    );
  });
});

test("any bytes print back", () => {
  const start = fc.constantFrom([], [], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const byte = fc.oneof(
    fc.nat(255),
    fc.constantFrom(0, 10, 13, 61, 91, 93, 97, 0xc3, 0xa9, 0xd8, 0xdc, 0xed),
  );
  const encoding = fc.constantFrom(
    undefined,
    undefined,
    "utf-8",
    "utf-16le",
    "utf-16be",
    "latin1",
    "windows-1252",
  );
  fc.assert(
    fc.property(
      start,
      fc.array(byte, { maxLength: 40 }),
      encoding,
      fc.constantFrom(...DIALECTS),
      (mark, rest, encoding, dialect) => {
        const bytes = new Uint8Array([...mark, ...rest]);
        expect(visit(parseDocument(bytes, { dialect, encoding })).toBytes()).toEqual(bytes);
      },
    ),
    { ...RUNS, numRuns: RUNS.numRuns * 10 },
  );
});

describeCorpus("the corpus", () => {
  test.each(DIALECTS)("prints back byte for byte as %s, after every node has been visited", (dialect) => {
    const changed = corpus().filter(({ bytes }) => {
      const doc = visit(parseDocument(bytes, { dialect }));
      return Buffer.compare(doc.toBytes(), bytes) !== 0 || printNodes(doc) !== withoutMarks(doc.toString());
    });
    expect(changed.map(({ path }) => path)).toEqual([]);
  });

  test("setting each value to itself changes nothing, and uncomment undoes commentOut", () => {
    for (const { dialect, bytes, path } of corpus()) {
      const doc = parseDocument(bytes, { dialect });
      const text = doc.toString();
      for (const entry of doc.entries()) Object.assign(entry, { value: entry.value, comment: entry.comment });
      expect(doc.textEdits(), path).toEqual([]);
      for (const { section, key } of doc.entries().slice(0, 60)) {
        doc.commentOut(section, key);
        doc.uncomment(section, key);
      }
      expect(doc.toString(), path).toBe(text);
    }
  });
});
