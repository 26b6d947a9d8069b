import { BACKSLASH } from "../syntax/characters.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { exportedKeys, flat, NEEDS_NO_QUOTES } from "./flat.ts";
import { firstMarker, lastLineEnd, matchEnd, VALUE_CUT } from "./lexical.ts";

const QUOTE = /^["'`]/;
/** The reader treats these as line breaks, so the text after one in a comment can set a key. */
const ENDS_COMMENT = /[\u2028\u2029]/;
const AFTER_QUOTE = /[^\S\r\n]*(?:[#\r\n]|$)/y;
/** What Compose, dotenv-expand and the shell expand outside single quotes. dotenv itself expands nothing. */
const VARIABLE = /\$(?:\w+|\{(?:[^}$]|\$\w|\$\{[^}$]*\})*\}|\([^()]*\))/g;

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

const variablesOf = (raw: string): string[] => (raw.startsWith("'") ? [] : (raw.match(VARIABLE) ?? []));

/**
 * Prefers spellings that dotenv, `node --env-file` and the shell all read alike. The old value's variables still
 * expand.
 */
function spellValue(value: string, previousRaw: string): string[] {
  const known = new Set(variablesOf(previousRaw));
  const literal = value.replace(VARIABLE, (variable) => (known.has(variable) ? "" : variable));
  const double = `"${value.replaceAll("\r", "\\r")}"`;
  const single = `'${value}'`;
  const suitsDouble = !/["$`]|\\[\\\n]|\\$/.test(literal);
  const spellings = [
    ...(NEEDS_NO_QUOTES.test(literal) && !QUOTE.test(previousRaw) ? [value] : []),
    ...(previousRaw.startsWith("'") && !value.includes("'") ? [single] : []),
    ...(suitsDouble ? [double] : []),
    ...["'", '"', "`"].flatMap((quote) =>
      value.includes(quote) ? [] : [quote === '"' ? double : quote + value + quote],
    ),
    ...[value, single, double, `\`${value}\``, double.replaceAll("\n", "\\n")],
  ];
  // Spellings such as `"a\"` go last, because a quote on a later line would change where they end.
  return [...spellings.filter((each) => !isOpen(each)), ...spellings.filter(isOpen)];
}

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
  spellValue,
  evaluates: (raw) => variablesOf(raw).join("\n") || undefined,
  limits: "NUL, # and all three kinds of quote, or a CR together with \\n or \\r as two characters",

  facts: { ...flat.facts, expandsKeys: true },
  inspect({ kind, raw, gap, separator, rawComment, valueStart, valueEnd }) {
    if (kind === "directive" || ENDS_COMMENT.test(rawComment))
      return warning("bad-key", "U+2028 or U+2029 ends this comment, and the rest can set a key; remove it");
    if (kind !== "entry") return;
    if (QUOTE.test(raw) && closingQuote(raw, 0) < 0 && isOpen(raw))
      return warning("unclosed-quote", "this quote is never closed, so it is part of the value", valueStart);
    const commentTouchesValue = raw === "" ? separator.endsWith("=") : gap === "" && closingQuote(raw, 0) < 0;
    return commentTouchesValue && rawComment !== "" ? { ...VALUE_CUT, at: valueEnd } : undefined;
  },
};
