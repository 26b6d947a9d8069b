import { indexWithin, skipBlanks } from "../syntax/characters.ts";
import { error, TEXT_AFTER_HEADER, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { always, ANY_NOTE, base, beforeNul, escaped, isOverBytes } from "./base.ts";
import { matchEnd } from "./lexical.ts";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", b: "\b" };
const MAX_LINE_BYTES = 2046;
const INCLUDE = /(?<=^|\n)include(?:dir)?[ \t]/y;
/** The header of a nested group, `name = {`. The brace may also stand alone on the next line. */
const GROUP = /[^\0-\x20=]+[ \t]*=[ \t\r]*(?:\n[ \t]*)?\{(?=[ \t-\r]*?(?:\n|$))/y;
const STRING = /^"((?:\\[^]?|[^"\\])*)"?/;

const isGroup = ({ rawKey }: Statement): boolean => rawKey[0] !== "[";
/** A `*` after a name makes its value final: later files cannot change it. */
const beforeStar = (name: string): string => name.split("*", 1)[0]!;
const starOf = (name: string): string => (name.includes("*") ? "*" : "");

/** The profiles of MIT Kerberos. `name = {` is the header of a nested section. */
export const krb5: Grammar = {
  ...base,
  name: "krb5",
  crEndsLine: false,
  isDirective: (text, from) => matchEnd(INCLUDE, text, from) >= 0,
  findBareHeader(text, from, to) {
    if (text[from] === "}") return from + (text[from + 1] === "*" ? 2 : 1);
    return text[from] === "[" || indexWithin(text, "=", from, to) < 0 ? -1 : matchEnd(GROUP, text, from);
  },
  findHeaderEnd(text, open, to) {
    const close = indexWithin(text, "]", open, to);
    return close >= 0 && text[close + 1] === "*" ? close + 1 : close;
  },
  spellHeader: (path) => [path.length === 1 ? `[${path[0]}]` : `${path.at(-1)} = {`],
  nesting: {
    isRelative: true,
    closer: "}",
    path: (header, open, grammar) =>
      isGroup(header)
        ? [...open, beforeStar(/^[^\0-\x20=]*/.exec(header.rawKey)![0])]
        : [grammar.decodeSection(header.rawName)],
    misplaced(header, open) {
      if (open.length === 0 && (isGroup(header) || header.indentWidth > 0))
        return warning(
          "missing-section",
          "all is ignored until a [header] in the first column; put one above",
        );
      if (header.rawKey[0] === "}")
        return open.length > 1 ? undefined : error("bad-header", "this brace closes nothing; remove it");
      if (!isGroup(header) && open.length > 1)
        return error("bad-header", "a group above is still open; close it with }");
    },
  },
  topKeys: "warning",
  reject(statement) {
    const { kind, rawKey, source, keyEnd, eolStart } = statement;
    if (kind === "section")
      return !isGroup(statement) && skipBlanks(this, source, keyEnd, eolStart) < eolStart
        ? TEXT_AFTER_HEADER
        : undefined;
    if (/[ \t-\r]/.test(rawKey)) return error("bad-key", "a key cannot hold a space; remove it");
  },

  decodeSection: (raw) => raw.replace(/\]$/, ""),
  decodeKey: beforeStar,
  keyMarks: starOf,
  spellKey: (key, model = "", isRenamed) => [key + (isRenamed ? starOf(model) : "")],

  decode(raw, { source, valueStart, eolStart }) {
    if (raw[0] !== '"') return beforeNul(raw);
    // A quote that is never closed takes the whitespace at the end of the line too.
    const inner = STRING.exec(source.slice(valueStart, eolStart).replace(/(?<!\r)\r+$/, ""))![1]!;
    return beforeNul(inner.replace(/\\([^])/g, (_, letter: string) => ESCAPES[letter] ?? letter));
  },
  spellValue(value, previousRaw) {
    const quoted = `"${escaped(value, /[\\"\n\t]/g)}"`;
    return previousRaw.startsWith('"') || /^(?:["{]|$)|\s[#;]/.test(value) ? [quoted] : [value, quoted];
  },
  limits: `NUL, or a line over ${MAX_LINE_BYTES} bytes`,

  facts: { ...base.facts, winner: "first", otherKeys: "unknown", listSeparator: " " },
  charset: "bytes",
  style: { ...base.style, indent: "    " },
  falseComment: ANY_NOTE,
  tripsOnBom: always,
  inspect({ kind, isBare, indent, body, raw, valueStart }) {
    if (isOverBytes(indent + body, MAX_LINE_BYTES))
      return error("line-too-long", `the reader splits a line over ${MAX_LINE_BYTES} bytes; shorten it`);
    if (kind !== "entry" || isBare) return;
    if (raw === "")
      return error("missing-value", 'the reader expects { on the next line; write ""', valueStart);
    const { length } = STRING.exec(raw)?.[0] ?? raw;
    if (/^\s*[^\s#;]/.test(raw.slice(length)))
      return warning(
        "value-cut",
        "the reader drops the text after this quote; quote it all",
        valueStart + length,
      );
  },
};
