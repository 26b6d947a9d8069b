import { type DialectName, parseDocument } from "@verbatini/core";
import { GRAMMARS } from "@verbatini/core/internal";
import fc from "fast-check";

export const DIALECTS = Object.keys(GRAMMARS) as DialectName[];

const joined = (pieces: readonly string[], maxLength: number): fc.Arbitrary<string> =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));

const PUNCTUATION = [..."#;=:\"'\\[]$%,.! \t", "  ", " #", " ; "];
const BREAKS = ["\n", "\n", "\r\n", "\r", "\n  ", "\\\n"];
const WORDS = ["a", "b", "k", "1", "on", "é", "日", "😀"];

/** Short texts full of what some dialect takes for syntax. */
export const awkwardText = joined([...WORDS, ...WORDS, ...PUNCTUATION, ...BREAKS.slice(1, 4)], 6);

/** Any mixture of syntax, most of it broken. */
export const syntaxSoup = joined(
  [
    ...WORDS,
    ...PUNCTUATION,
    ...BREAKS,
    ...BREAKS,
    "[a]",
    '[a "b"]',
    "k=",
    "!include ",
    "\ufeff",
    "\x1a",
    "\0",
    "\u2028",
  ],
  40,
);

/** Few names, so that edits meet them often. */
export const keyName = fc.constantFrom("a", "b", "key", "Key", "long-name");
export const sectionName = fc.constantFrom("s", "t", "S", "u.v");
export const plainValue = fc.constantFrom("1", "2", "x", "two words", "a, b, c", "");

function line(dialect: DialectName): fc.Arbitrary<string> {
  const { commentMarkers, inlineMarkers, continuation, delimiters, subkeys } = GRAMMARS[dialect];
  const marker = fc.constantFrom(...commentMarkers);
  const inline = fc.constantFrom("", "", ...inlineMarkers.map((each) => `  ${each} why`));
  const separator = fc.constantFrom(" = ", "=", "   = ", `${delimiters.at(-1)} `);
  const continued = continuation?.followsIndent
    ? subkeys
      ? ["\n    in = 1\n    # inner\n    out = 2", "x\n    y"]
      : ["\n    x\n    # inner\n    y", "x\n\n    y"]
    : continuation
      ? [continuation.trigger ? "x \\\n    y" : '"x\n y"']
      : [];
  const value = fc.oneof({ weight: 4, arbitrary: plainValue }, fc.constantFrom('"q r"', ...continued));
  const header = sectionName.map((name) => `[${GRAMMARS[dialect].spellSection(name)[0]}]`);
  return fc.oneof(
    { weight: 8, arbitrary: fc.tuple(keyName, separator, value, inline).map((parts) => parts.join("")) },
    { weight: 3, arbitrary: header },
    { weight: 2, arbitrary: marker.map((each) => `${each} a note`) },
    { weight: 1, arbitrary: fc.tuple(marker, keyName).map(([each, key]) => `${each}${key} = off`) },
    { weight: 2, arbitrary: fc.constant("") },
    { weight: 1, arbitrary: keyName },
  );
}

function document(lines: fc.Arbitrary<string[]>): fc.Arbitrary<string> {
  return fc
    .tuple(lines, fc.constantFrom("\n", "\n", "\r\n"), fc.constantFrom("\n", "\n", "\n", ""))
    .map(([all, ending, last]) => (all.join("\n") + (all.length > 0 ? last : "")).replaceAll("\n", ending));
}

/** Documents as people write them, with comments, repeats and continued values, and no line that is an error. */
export function soundDocument(dialect: DialectName): fc.Arbitrary<string> {
  const isSound = (text: string): boolean =>
    !parseDocument(text, { dialect }).diagnostics.some(
      ({ severity, code }) => severity === "error" || code === "missing-delimiter",
    );
  const soundLine = line(dialect).filter((text) => isSound(`[x]\n${text}\n`));
  const first = GRAMMARS[dialect].topKeys === true ? fc.constantFrom([], ["[s]"]) : fc.constant(["[s]"]);
  const lines = fc
    .tuple(first, fc.array(soundLine, { maxLength: 14, size: "max" }))
    .map((parts) => parts.flat());
  return document(lines).filter(isSound);
}

/** Documents with uneven indents, shared and broken lines, and mixed line endings. */
export function messyDocument(dialect: DialectName): fc.Arbitrary<string> {
  const indented = fc
    .tuple(fc.constantFrom("", "", " ", "  ", "\t"), line(dialect))
    .map((parts) => parts.join(""));
  const odd = fc.constantFrom(
    "[s] a = 1",
    "[t] ; why",
    "[s][t]",
    "a = x\\",
    "b = 1  ",
    "a = 1\r",
    "\r",
    "!include x",
    ";?>",
    "[s",
    "= 1",
  );
  return document(
    fc.array(fc.oneof({ weight: 6, arbitrary: indented }, { weight: 2, arbitrary: odd }, awkwardText), {
      maxLength: 12,
      size: "max",
    }),
  );
}
