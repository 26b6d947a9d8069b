import { BACKSLASH, isEnclosed, isQuote, markerLength } from "../syntax/characters.ts";
import { error, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { always, asciiLowerCase, base, beforeNul, escaped, unescaped, unquoted } from "./base.ts";

const ESCAPES = { n: "\n", t: "\t", r: "\r", b: "\b", s: " ", "\\": "\\", '"': '"', "'": "'" };
const LISTS =
  /^(?:loose-)?(?:replicate-|binlog-(?:do|ignore)-|plugin-load|ignore-(?:db|table|database)|performance-schema-instrument|set-variable|init-command)/;
const MAX_LINE_BYTES = 4094;

const foldKey = (key: string): string => key.replaceAll("_", "-");

/** Option files, as MariaDB reads them. */
export const mysql: Grammar = {
  ...base,
  name: "mysql",
  files:
    /(?:^|\/)(?:\.?my\.(?:cnf|ini)|(?:mariadb|mysqld?)\.cnf|(?:[^/]*conf\.d|my\.cnf\.d|mysql)\/[^/]+\.cnf)$/,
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
  findDelimiter(text, from, to) {
    return base.findDelimiter.call(this, text, from, this.findComment(text, from, to));
  },
  bareKeys: true,

  decodeSection: (raw) => raw.trimEnd(),
  foldSection: asciiLowerCase,
  foldKey,
  keyFamily: (key) => foldKey(key).replace(/^(?:loose-)?(?:skip-|enable-|disable-)?/, ""),

  decode: (raw) => unescaped(unquoted(beforeNul(raw)), ESCAPES),
  spellValue(value, previousRaw) {
    const double = `"${escaped(value, /[\\"\n\r]/g)}"`;
    if (isEnclosed(previousRaw))
      return [previousRaw[0] === "'" ? `'${escaped(value, /[\\'\n\r]/g)}'` : double];
    // The reader trims the byte A0, which ends many characters in UTF-8.
    return /[^ -~]|["']/.test(value) ? [double] : [escaped(value, /\\/g), double];
  },
  limits: `NUL, or a line over ${MAX_LINE_BYTES} bytes`,

  repeats: (key) => (LISTS.test(foldKey(key)) ? "list" : "shadows"),
  falseComment: /[ \t];(?:[ \t]|$)/,
  tripsOnBom: always,
  inspect(statement) {
    const { kind, raw, valueStart } = statement;
    if (new TextEncoder().encode(statement.indent + statement.body).length > MAX_LINE_BYTES) {
      return error("line-too-long", `the reader splits a line over ${MAX_LINE_BYTES} bytes; shorten it`);
    }
    if (kind === "directive" && statement.lineEnding === "") {
      return warning(
        "needs-newline",
        "a directive on the last line loses its last character; add a final newline",
      );
    }
    if (kind !== "entry" || isEnclosed(raw)) return;
    if (statement.gap === "" && raw !== "" && statement.rawComment !== "") {
      return warning(
        "value-cut",
        "the value ends here; quote it, or put a space before a comment",
        statement.commentStart,
      );
    }
    if (/^[a-z]:(?:\\\\|[^\\])*\\[ntrbs]/i.test(raw.slice(0, 260))) {
      return warning(
        "bad-escape",
        "a backslash in this path starts an escape; double it, or use /",
        valueStart,
      );
    }
    if (/["']/.test(raw) && raw.includes(" #")) {
      return warning(
        "unclosed-quote",
        "a quote makes the comment part of the value; quote the whole value",
        valueStart,
      );
    }
  },
};
