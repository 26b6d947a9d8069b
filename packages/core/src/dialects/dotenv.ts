import { BACKSLASH } from "../syntax/characters.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { type EnvFormat, envValues, inspectSpacedValue, interpretedParts } from "./env-values.ts";
import { exportedKeys, flat } from "./flat.ts";
import { firstMarker, lastLineEnd, matchEnd, VALUE_CUT } from "./lexical.ts";

const QUOTE = /^["'`]/;
/** The reader treats these as line breaks, so the text after one in a comment can set a key. */
const ENDS_COMMENT = /[\u2028\u2029]/;
const AFTER_QUOTE = /[^\S\r\n]*(?:[#\r\n]|$)/y;

/**
 * The offset of the quote that closes a value, or -1. Only a quote at the end of a line, or before a comment, can close
 * it. The reader takes the first unescaped quote if that qualifies, and otherwise the last escaped one before it that
 * does.
 */
function closingQuote(text: string, open: number): number {
  const quote = text.charAt(open);
  let close = -1;
  for (let at = open; QUOTE.test(quote) && (at = text.indexOf(quote, at + 1)) >= 0;) {
    if (matchEnd(AFTER_QUOTE, text, at + 1) >= 0) close = at;
    if (text.charCodeAt(at - 1) !== BACKSLASH) break;
  }
  return close;
}

/** Whether a value starts with a quote and has no unescaped second one, so that a later line could close it. */
const isOpen = (text: string): boolean => QUOTE.test(text) && !new RegExp(`[^\\\\]${text[0]}`).test(text);

const DISPUTED_ESCAPE = warning(
  "readers-differ",
  "dotenv keeps the backslash of this escape, while sh, Compose and phpdotenv drop it; use single quotes and no escapes",
);

/**
 * Found by running Node 20, python-dotenv 0.21 and 1.2, Compose 5 and phpdotenv 5.4. `docker run --env-file` is left out,
 * because it reads every value without quotes correctly and none with them.
 */
const ENV_FILE: EnvFormat = {
  keepsEscapes: true,
  quoted(value) {
    const double = `"${value.replaceAll("\r", "\\r")}"`;
    return [double, `'${value}'`, `\`${value}\``, double.replaceAll("\n", "\\n")];
  },
  readers: {
    "node --env-file": { "'": /'/, '"': /"|\\r/, "`": /`/ },
    Compose: {
      expandsLikeShell: true,
      bare: /\$[a-z_{$]/i,
      "'": /'|\\$/,
      '"': /"|\$[a-z_{$]|\\(?:[\\$abcftv0]|$)/i,
      "`": /^/,
    },
    "python-dotenv": {
      bare: /\$\{[^]*\}/,
      "'": /'|\\\\|\\$|\$\{[^]*\}/,
      '"': /"|\\(?:[\\'abftv]|$)|\$\{[^]*\}/,
      "`": /^/,
    },
    phpdotenv: {
      expandsLikeShell: true,
      bare: /\s|\$\{|="[^"]*$/,
      "'": /['\n]|="[^"]*$/,
      '"': /"|\$\{|\\(?![nr])/,
      "`": /^/,
    },
  },
};

/** `.env` files, as npm's dotenv reads them. */
export const dotenv: Grammar = {
  ...flat,
  ...exportedKeys,
  name: "dotenv",
  isSpace: (code) => /\s/.test(String.fromCharCode(code)),
  inlineMarkers: ["#"],
  findComment(text, from, to) {
    return firstMarker(this, text, Math.min(Math.max(from, closingQuote(text, from)), to), to);
  },
  isDirective: (text, from, to) => text[from] === "#" && ENDS_COMMENT.test(text.slice(from, to)),
  delimiters: ["=", ":"],
  bareKeys: "warning",
  continuation: {
    reach(cursor) {
      const { source, valueStart, eolStart, isBare, separator } = cursor;
      // The reader wants whitespace after a colon. A line ending counts, and the value is then on the next line.
      if (separator === ":" && valueStart === eolStart) return lastLineEnd(cursor, cursor.end);
      return isBare ? eolStart : lastLineEnd(cursor, closingQuote(source, valueStart));
    },
    isUnsettled: ({ source, valueStart, eolStart }) => isOpen(source.slice(valueStart, eolStart)),
  },
  reject({ rawKey, separator }) {
    if (!/^(?:export[ \t]+)?[\w.-]+$/.test(rawKey))
      return warning("bad-key", "the reader skips this line; keep the key to letters, digits, _ . and -");
    if (this.delimiters.includes("=") && separator.includes(":") && !/^:\s/.test(separator))
      return warning("missing-delimiter", "the reader misreads this colon; write KEY=value");
  },

  decode(raw) {
    if (!QUOTE.test(raw)) return raw;
    const text = raw.replace(/\r\n?/g, "\n").replace(/^(["'`])([^]*)\1$/, "$2");
    return raw[0] === '"' ? text.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : text;
  },
  ...envValues(ENV_FILE),
  mayKeepQuotes: true,
  evaluates(raw) {
    const controls = raw.startsWith('"') ? (raw.match(/\\[abftv]/g) ?? []) : [];
    return [...interpretedParts(raw), ...controls].join("\n") || undefined;
  },
  limits: "NUL, # and all three kinds of quote, or a CR together with \\n or \\r as two characters",

  facts: { ...flat.facts, expandsKeys: true },
  inspect(statement) {
    const { kind, raw, gap, separator, rawComment, valueStart, valueEnd } = statement;
    if (kind === "directive" || ENDS_COMMENT.test(rawComment))
      return warning("bad-key", "U+2028 or U+2029 ends this comment, and the rest can set a key; remove it");
    if (kind !== "entry") return;
    if (QUOTE.test(raw) && closingQuote(raw, 0) < 0 && isOpen(raw))
      return warning("unclosed-quote", "this quote is never closed, so it is part of the value", valueStart);
    if (raw.startsWith('"') && /\\[\\"$]/.test(raw)) return { ...DISPUTED_ESCAPE, at: valueStart };
    const commentTouchesValue = raw === "" ? separator.endsWith("=") : gap === "" && closingQuote(raw, 0) < 0;
    return commentTouchesValue && rawComment !== ""
      ? { ...VALUE_CUT, at: valueEnd }
      : inspectSpacedValue(statement);
  },
};
