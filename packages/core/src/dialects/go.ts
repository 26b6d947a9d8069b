import { isEnclosed, markerLength, splitLines, trimBlanks, trimmed } from "../syntax/characters.ts";
import { error, unclosedQuote, warning } from "../syntax/findings.ts";
import type { Continuation, Cursor, Grammar } from "../syntax/grammar.ts";
import { base, lastBracket } from "./base.ts";
import { firstMarker, inspectSwallowed, lastLineEnd, VALUE_CUT } from "./lexical.ts";

const TRIPLE = '"""';

/** The quote that opens a literal string at `from`: triple quotes or a backtick. Returns "" if there is none. */
const literalQuoteAt = (text: string, from: number): string =>
  text.startsWith(TRIPLE, from) ? TRIPLE : text[from] === "`" ? "`" : "";

const keyQuoteAt = (text: string, from: number): string =>
  literalQuoteAt(text, from) || (text[from] === '"' ? '"' : "");

/** The offset of the quote that closes a literal, or -1. If its last line has several, go-ini takes the last. */
function closingQuote(text: string, open: number, to: number): number {
  const mark = literalQuoteAt(text, open);
  const at = text.lastIndexOf(mark, to - mark.length);
  return at >= open + mark.length ? at : -1;
}

function literalEnd(cursor: Cursor): number {
  const { source, valueStart } = cursor;
  const mark = cursor.isBare ? "" : literalQuoteAt(source, valueStart);
  return lastLineEnd(cursor, source.indexOf(mark, valueStart + mark.length) >>> 0);
}

const endsInBackslash = (grammar: Grammar, text: string, from: number, to: number): boolean =>
  text[trimBlanks(grammar, text, from, to) - 1] === "\\";

/** Only literals span lines, and a final backslash is data. Gitea and Forgejo configure go-ini this way. */
export const byLiteral: Continuation = { reach: literalEnd };

const byLiteralOrBackslash: Continuation = {
  reach(cursor) {
    const { source, grammar, limit } = cursor;
    let start = cursor.valueStart;
    if (cursor.isBare || literalQuoteAt(source, start)) return literalEnd(cursor);
    let end = cursor.eolStart;
    while (endsInBackslash(grammar, source, start, end) && cursor.nextLine(end) < limit) {
      start = cursor.nextLine(end);
      end = cursor.lineEnd(start);
    }
    return end;
  },
};

/** Whether a value is continued with a backslash. go-ini then keeps its quotes and comments as data. */
function isJoined(grammar: Grammar, text: string): boolean {
  return (
    grammar.continuation === byLiteralOrBackslash &&
    (text.includes("\n") || endsInBackslash(grammar, text, 0, text.length))
  );
}

/** go-ini with its default options, as in Grafana. */
export const go: Grammar = {
  ...base,
  name: "go",
  isSpace: (code) => code === 0x85 || (code !== 0xfeff && /\s/.test(String.fromCharCode(code))),
  crEndsLine: false,
  commentMarkers: [";", "#"],
  inlineMarkers: [";", "#"],
  findComment(text, from, to) {
    if (!literalQuoteAt(text, from))
      return isJoined(this, text.slice(from, to)) ? to : firstMarker(this, text, from, to);
    const close = closingQuote(text, from, to);
    return close < 0 ? to : firstMarker(this, text, close, to);
  },
  findHeaderEnd: lastBracket,
  delimiters: ["=", ":"],
  findDelimiter(text, from, to) {
    const mark = keyQuoteAt(text, from);
    const close = mark ? text.slice(from + mark.length, to).indexOf(mark) : 0;
    if (close < 0) return -1;
    for (let at = from + close + 2 * mark.length; at < to; at++)
      if (markerLength(this.delimiters, text, at) > 0) return at;
    return -1;
  },
  quotesKeys: true,
  topKeys: true,
  continuation: byLiteralOrBackslash,
  reject({ kind, raw, valueStart }) {
    const isOpen = kind === "entry" && literalQuoteAt(raw, 0) && closingQuote(raw, 0, raw.length) < 0;
    return isOpen ? unclosedQuote(valueStart) : undefined;
  },

  decodeKey(raw) {
    const { length } = keyQuoteAt(raw, 0);
    return length === 0 ? raw : trimmed(this, raw.slice(length, raw.indexOf(raw.slice(0, length), length)));
  },
  // go-ini renames each key `-` to a number, so such a key cannot be written.
  spellKey: (key) => (key === "-" ? [] : ["", '"', "`", TRIPLE].map((mark) => mark + key + mark)),
  decode(raw, { rawComment }) {
    const mark = literalQuoteAt(raw, 0);
    if (mark) return raw.slice(mark.length, closingQuote(raw, 0, raw.length));
    if (rawComment === "" && isJoined(this, raw)) {
      const lines = splitLines(this, raw).map((line) => trimmed(this, line.replace(/\n$/, "")));
      return lines.map((line) => line.replace(/\\$/, "")).join("");
    }
    return isEnclosed(raw) && raw.indexOf(raw[0]!, 1) === raw.length - 1 ? raw.slice(1, -1) : raw;
  },
  spellValue(value, previousRaw) {
    const previous = literalQuoteAt(previousRaw, 0) || (isEnclosed(previousRaw) ? previousRaw[0]! : "");
    return [previous, "", '"', TRIPLE, "`"].map((mark) => mark + value + mark);
  },
  forbidden: undefined,
  limits: 'both """ and a backtick before a line feed',

  facts: { ...base.facts, topSections: "DEFAULT" },
  inspect(statement) {
    const { kind, raw, rawKey, rawName, gap, rawComment, valueEnd } = statement;
    if (kind === "section") {
      const message = "the name runs to the last ], through the comment; put the comment above";
      return /\]\s*[#;]/.test(rawName) ? warning("text-after-header", message) : undefined;
    }
    if (kind !== "entry") return;
    if (this.decodeKey(rawKey, statement) === "") return error("missing-key", "this key is empty; name it");
    const mark = literalQuoteAt(raw, 0);
    if (mark) {
      const message = "the reader drops the text after the closing mark; move the mark to the end";
      return raw.endsWith(mark) ? undefined : warning("value-cut", message, valueEnd - 1);
    }
    const isInQuotes = /^["']/.test(raw) && !isEnclosed(raw) && rawComment.includes(raw[0]!);
    const commentTouchesValue =
      raw === "" ? /^#[^\s#]/.test(rawComment) : gap === "" && rawComment !== "" && !isEnclosed(raw);
    if (isInQuotes || commentTouchesValue)
      return { ...VALUE_CUT, message: 'the value is cut short here; put it in """', at: valueEnd };
    return inspectSwallowed(statement, this);
  },
};
