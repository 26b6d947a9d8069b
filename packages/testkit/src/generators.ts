import { type DialectName, parseDocument } from "@verbatini/core";
import { GRAMMARS, grammarOf } from "@verbatini/core/internal";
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

/** A section's name as a dialect can have it: none where there are no sections, and a host's in `ssh`. */
export function sectionIn(dialect: DialectName, name: string): string | null {
  return grammarOf(dialect).hasNoSections ? null : dialect === "ssh" ? `Host ${name}` : name;
}

/** The header of that section, or else a comment. */
export function headerIn(dialect: DialectName, name: string): string {
  const grammar = grammarOf(dialect);
  const section = sectionIn(dialect, name);
  if (section === null) return `# ${name}`;
  return grammar.spellHeader?.([section])[0] ?? `[${grammar.spellSection(section)[0]}]`;
}

/** Lines that only one dialect has. */
const OWN_LINES: Partial<Record<DialectName, string[]>> = {
  shell: ["a=1", "b='x y'", "export key=2", 'b="$a x"', "if true; then\n  in=1\nfi"],
  dotenv: ["export key=2", "b='x\n# y'"],
  postgresql: ["a = 'x y'", "include 'x'"],
  ssh: ["a 1", "SendEnv a b", "Host *"],
  go: ['a = """x\n; y"""', "b = x \\\n    y"],
  properties: ["b = x \\\n    y", "key 1"],
  kde: ["[s][t]", "[s][t][u]", "a[$e]=1"],
  configobj: ["[[t]]", "  [[u]]", "b = '''x\n# y'''"],
  krb5: ["t = {\n  a = 1\n}", "  u = {\n    # why\n    t = {\n      b = 2\n    }\n    a = 3\n  }"],
};

function line(dialect: DialectName): fc.Arbitrary<string> {
  const { commentMarkers, inlineMarkers, continuation, delimiters, subkeys } = grammarOf(dialect);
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
  const header = sectionName.map((name) => headerIn(dialect, name));
  return fc.oneof(
    { weight: 8, arbitrary: fc.tuple(keyName, separator, value, inline).map((parts) => parts.join("")) },
    { weight: 3, arbitrary: header },
    ...(OWN_LINES[dialect] ? [{ weight: 4, arbitrary: fc.constantFrom(...OWN_LINES[dialect]) }] : []),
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
      ({ severity, code }) =>
        severity === "error" ||
        code === "missing-delimiter" ||
        (code === "needs-quotes" && dialect === "shell"),
    );
  const soundLine = line(dialect).filter((text) => isSound(`${headerIn(dialect, "x")}\n${text}\n`));
  const head = [headerIn(dialect, "s")];
  const first = grammarOf(dialect).topKeys === true ? fc.constantFrom([], head) : fc.constant(head);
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
