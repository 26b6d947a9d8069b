import { BACKSLASH, SINGLE_QUOTE } from "../syntax/characters.ts";
import { error, unclosedQuote } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { always, asciiLowerCase, base, beforeNul, escaped } from "./base.ts";
import { flat } from "./flat.ts";
import { findSpacedDelimiter, firstMarker, fromBytes, matchEnd } from "./lexical.ts";

const NAME = /^[a-z_\x80-\uffff][\w\x80-\uffff]*(\.[a-z_\x80-\uffff][\w\x80-\uffff]*)?$/i;
const WORD = /^[a-z_\x80-\uffff][\w\x80-\uffff.:/-]*$/i;
const NUMBER = /^[+-]?(?:(?:\d+|0x[\da-fA-F]+)[a-zA-Z]*|\d*\.\d*(?:[eE][+-]?\d+)?)$/;
/** An include line without `=`. One that has `=` looks like a setting, and is edited as one. */
const DIRECTIVE = /include(?:_if_exists|_dir)?(?:[ \t]+(?![ \t=])|(?='))/iy;
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** Whether a value is valid without quotes. `a.b` is not, because the reader scans it as a qualified name. */
const isValidUnquoted = (raw: string): boolean =>
  NUMBER.test(raw) || (WORD.test(raw) && !NAME.exec(raw)?.[1]);

/** The offset after the string that starts at `open`, or -1 if it is never closed. */
function stringEnd(text: string, open: number, to: number): number {
  for (let at = open + 1; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (code === SINGLE_QUOTE && text.charCodeAt(++at) !== SINGLE_QUOTE) return at;
  }
  return -1;
}

function unescape(escape: string, octal: string | undefined): string {
  if (!octal) return ESCAPES[escape[1]!] ?? escape[1]!;
  return fromBytes(octal.match(/\d+/g)!.map((digits) => parseInt(digits, 8)));
}

/** `postgresql.conf`. */
export const postgresql: Grammar = {
  ...flat,
  name: "postgresql",
  isSpace: (code) => code === 13,
  crEndsLine: false,
  inlineMarkers: ["#"],
  findComment(text, from, to) {
    const end = text[from] === "'" ? stringEnd(text, from, to) : from;
    return end < 0 ? to : firstMarker(this, text, end, to);
  },
  isDirective: (text, from) => matchEnd(DIRECTIVE, text, from) >= 0,
  delimiters: ["=", " ", "\t"],
  findDelimiter(text, from, to) {
    return findSpacedDelimiter.call(this, text, from, firstMarker(this, text, from, to));
  },
  reject({ rawKey }) {
    if (!NAME.test(rawKey)) return error("bad-key", "this is no name of a setting; write name = value");
  },
  foldKey: asciiLowerCase,

  decode(raw) {
    if (!/^'.*'$/s.test(raw)) return raw;
    return beforeNul(raw.slice(1, -1).replace(/((?:\\[0-7]{1,3})+)|\\[^]|''/g, unescape));
  },
  spellValue(value, previousRaw) {
    const quoted = `'${escaped(value, /[\\\n\r]/g).replaceAll("'", "''")}'`;
    // By convention only numbers and simple words, such as `on` or `warning`, go without quotes.
    const isUsual = /^(?:[a-z]\w*|-?\d[\d.]*[a-z]*)$/i.test(value);
    return isUsual && !previousRaw.startsWith("'") ? [value, quoted] : [quoted];
  },
  limits: "NUL",

  charset: "bytes",
  style: base.style,
  tripsOnBom: always,
  inspect({ kind, isBare, raw, valueStart }) {
    if (kind !== "entry" || isBare || isValidUnquoted(raw)) return;
    const end = raw[0] === "'" ? stringEnd(raw, 0, raw.length) : 0;
    if (end < 0) return unclosedQuote(valueStart);
    if (end === 0 || end < raw.length)
      return error("needs-quotes", "PostgreSQL cannot read this value; put it in single quotes", valueStart);
  },
};
