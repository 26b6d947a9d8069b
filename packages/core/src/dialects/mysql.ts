import { BACKSLASH, isEnclosed, isQuote, markerLength, trimBlanks } from "../syntax/characters.ts";
import { error, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import {
  always,
  asciiLowerCase,
  base,
  beforeNul,
  escaped,
  inspectLoneQuote,
  isOverBytes,
  unescaped,
  unquoted,
} from "./base.ts";
import { findDelimiterBeforeComment, VALUE_CUT } from "./lexical.ts";

const ESCAPES = { n: "\n", t: "\t", r: "\r", b: "\b", s: " ", "\\": "\\", '"': '"', "'": "'" };
const MAX_LINE_BYTES = 4094;

/**
 * The reader trims a final byte A0 as whitespace. In UTF-8 that is the last byte of one character in 64, such as `à`.
 */
const endsInA0 = (text: string): boolean =>
  /[^\0-\x7f]/.test(text.slice(-1)) && text.charCodeAt(text.length - 1) % 64 === 32;
/** Whether the reader misreads a key. A quote in it stays open into the value, and changes where the comment starts. */
const isMisread = (name: string): boolean => endsInA0(name) || /["']/.test(name);

/** Option files, as MariaDB reads them. */
export const mysql: Grammar = {
  ...base,
  name: "mysql",
  crEndsLine: false,
  inlineMarkers: ["#"],
  findComment(text, from, to) {
    let quote = 0;
    for (let at = from; at < to; at++) {
      const code = text.charCodeAt(at);
      if (quote !== 0 && code === BACKSLASH) at++;
      else if (isQuote(code)) quote = quote === 0 ? code : quote === code ? 0 : quote;
      else if (quote === 0 && markerLength(this.inlineMarkers, text, at) > 0) return at;
    }
    return to;
  },
  isDirective: (text, from) => text[from] === "!",
  findDelimiter: findDelimiterBeforeComment,
  bareKeys: true,

  decodeSection(raw) {
    return raw.slice(0, trimBlanks(this, raw, 0, raw.length));
  },
  foldSection: asciiLowerCase,
  foldKey: (key) => asciiLowerCase(key).replaceAll("_", "-"),

  decode: (raw) => unescaped(unquoted(beforeNul(raw)), ESCAPES),
  spellValue(value, previousRaw) {
    const double = `"${escaped(value, /[\\"\n\r]/g)}"`;
    if (isEnclosed(previousRaw))
      return [previousRaw[0] === "'" ? `'${escaped(value, /[\\'\n\r]/g)}'` : double];
    return /[^ -~]|["']/.test(value) ? [double] : [escaped(value, /\\/g), double];
  },
  spellKey: (key) => (isMisread(key) ? [] : [key]),
  spellSection: (name) => (endsInA0(name) ? [] : [name]),
  limits: `NUL, or a line over ${MAX_LINE_BYTES} bytes`,

  charset: "bytes",
  falseComment: /[ \t];[ \t]/,
  tripsOnBom: always,
  inspect(statement) {
    const { kind, raw, valueStart, valueEnd } = statement;
    if (isOverBytes(statement.indent + statement.body, MAX_LINE_BYTES)) {
      return error("line-too-long", `the reader splits a line over ${MAX_LINE_BYTES} bytes; shorten it`);
    }
    if (kind === "directive" && statement.lineEnding === "") {
      return warning("needs-newline", "this directive loses its last character; add a final newline");
    }
    if (kind === "section" ? endsInA0(statement.rawName) : kind === "entry" && isMisread(statement.rawKey))
      return warning("bad-key", "the reader misreads this name; keep to letters, digits and dashes");
    if (kind !== "entry" || isEnclosed(raw)) return;
    if (endsInA0(raw) || (statement.gap === "" && raw !== "" && statement.rawComment !== "")) {
      return { ...VALUE_CUT, at: valueEnd - Number(endsInA0(raw)) };
    }
    // A path that doubles some backslashes uses the others on purpose.
    if (/^[a-z]:\\/i.test(raw) && /\\[ntrbs]/.test(raw) && !raw.includes("\\\\")) {
      return warning(
        "bad-escape",
        "this backslash starts an escape; double it, or use /",
        valueStart + raw.search(/\\[ntrbs]/),
      );
    }
    if (
      raw.includes(" #") &&
      /["']/.test(raw) &&
      this.findComment(`${raw}#`, 0, raw.length + 1) > raw.length
    ) {
      return warning(
        "unclosed-quote",
        "an open quote makes the comment part of the value; quote it all",
        valueStart + raw.search(/["']/),
      );
    }
    return inspectLoneQuote(statement);
  },
};
