import { endsWithOddBackslashes, markerLength } from "../syntax/characters.ts";
import { error, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { always, escaped, HASH_NOTE } from "./base.ts";
import { flat } from "./flat.ts";
import { findSpacedDelimiter, hex, inspectSwallowed, matchEnd, withEscapedEnd } from "./lexical.ts";

const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", f: "\f" };
/** A final backslash, with the line ending and the next line's indent. */
const LINE_CONTINUATION = /\\(?:\r\n?|\n)[ \t\f]*/y;

const joinLines = (raw: string): string =>
  raw.replace(/\\(?:(?:\r\n?|\n)[ \t\f]*|$|([^]))/g, (escape, letter?: string) => (letter ? escape : ""));

const unescape = (text: string): string =>
  text.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );

/** Escapes a text to pure ASCII, so that it reads the same as Latin-1 and as UTF-8. */
const escape = (text: string, special: RegExp): string =>
  escaped(text, /[\\\n\r\t]/g)
    .replace(special, "\\$&")
    .replace(/[^ -~]/g, (unit) => `\\u${hex(unit, 4).toUpperCase()}`);

/** Java's `Properties`. */
export const properties: Grammar = {
  ...flat,
  name: "properties",
  isSpace: (code) => code === 12,
  commentMarkers: ["#", "!"],
  delimiters: ["=", ":", " ", "\t", "\f"],
  findDelimiter(text, from, to) {
    for (let at = from; at < to; at++) {
      if (text[at] === "\\") {
        at = Math.max(at + 1, matchEnd(LINE_CONTINUATION, text, at) - 1);
      } else if (markerLength(this.delimiters, text, at) > 0) {
        return findSpacedDelimiter.call(this, text, at, to);
      }
    }
    return -1;
  },
  quotesKeys: true,
  bareKeys: true,
  bareValue: "",
  emptyKeys: true,
  continuation: {
    reach(cursor) {
      let start = cursor.bodyStart;
      let end = cursor.eolStart;
      while (endsWithOddBackslashes(cursor.source, start, end) && cursor.nextLine(end) < cursor.limit) {
        start = cursor.nextLine(end);
        end = cursor.lineEnd(start);
      }
      return end;
    },
  },
  keepsTrailingSpace: always,

  decodeKey: (raw, { separator, gap }) => unescape(joinLines(withEscapedEnd(raw, separator + gap))),
  spellKey: (key) => [escape(key, /^[#!]|[ =:]/g).replace(/ $/, "u0020")],
  decode(raw, { separator }) {
    if (!raw.includes("\\")) return raw;
    const text = joinLines(raw);
    // If the line is continued before its delimiter, the delimiter ends up at the start of the raw value.
    return unescape(separator.trim() === "" ? text.replace(/^[=:][ \t\f]*/, "") : text);
  },
  spellValue: (value) => [escape(value, /^ /), escape(value, /^[ =:]/)],
  forbidden: undefined,
  limits: "a character that is not text",

  falseComment: HASH_NOTE,
  tripsOnBom: always,
  inspect(statement) {
    const { body, bodyStart, rawKey } = statement;
    if (/\\u(?![\da-fA-F]{4})/.test(joinLines(body).replace(/\\[^u]/g, "-")))
      return error("bad-escape", "\\u needs four hexadecimal digits; write a backslash as \\\\", bodyStart);
    if (matchEnd(LINE_CONTINUATION, `${body}\n`, 0) >= 0)
      return warning("swallowed-line", "this backslash continues nothing; remove it");
    if (/^[a-z]\\?:\\[^\\\r\n]/i.test(statement.raw))
      return warning(
        "bad-escape",
        "this backslash starts an escape; double it, or use /",
        statement.valueStart,
      );
    if (/^(?:;|\/\/)/.test(rawKey))
      return warning("not-a-comment", "this marker starts no comment here, so the line sets a key; use #");
    return inspectSwallowed(statement, this);
  },
};
