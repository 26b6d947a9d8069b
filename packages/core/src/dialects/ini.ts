import {
  indexWithin,
  isBlank,
  isQuote,
  markerLength,
  OPEN_BRACKET,
  skipBlanks,
  SPACE,
} from "../syntax/characters.ts";
import { byIndent } from "../syntax/continuations.ts";
import { BAD_HEADER } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import {
  asWritten,
  base,
  inspectLoneQuote,
  isSpacedMarker,
  lowerCase,
  plainOrQuoted,
  unquoted,
} from "./base.ts";

const COLON = 58;

/**
 * Whether an inline comment starts here. `;` needs whitespace before it, and `#` on both sides, so `a #fff` has none.
 */
function startsComment(grammar: Grammar, text: string, at: number, to: number): boolean {
  return (
    isSpacedMarker(grammar, text, at) &&
    (text[at] !== "#" || at + 1 === to || isBlank(grammar, text.charCodeAt(at + 1)))
  );
}

/** Finds the first `]` that is followed by nothing but a comment, so that `[[x]]` and `[a][b]` are one name each. */
function findFinalBracket(grammar: Grammar, text: string, open: number, to: number): number {
  for (let at = indexWithin(text, "]", open, to); at >= 0; at = indexWithin(text, "]", at + 1, to)) {
    const rest = skipBlanks(grammar, text, at + 1, to);
    if (rest === to || markerLength(grammar.commentMarkers, text, rest) > 0) return at;
  }
  return -1;
}

/** `"a", "b"` starts and ends with a quote, but no one pair encloses it. */
function isSeveralStrings(raw: string): boolean {
  if (!isQuote(raw.charCodeAt(0))) return false;
  const close = raw.indexOf(raw[0]!, 1);
  return close > 0 && /[\s,]/.test(raw.charAt(close + 1)) && !/\s/.test(raw[close - 1]!);
}

/** The default dialect, for files whose reader is unknown. It accepts what most INI readers do. */
export const ini: Grammar = {
  ...base,
  name: "ini",
  isSpace: (code) => base.isSpace(code) || code === 0xa0 || code === 0x3000,
  commentMarkers: [";", "#"],
  inlineMarkers: [";", "#"],
  findComment(text, from, to) {
    let unclosed = "";
    for (let at = from; at < to; at++) {
      const code = text.charCodeAt(at);
      if (isQuote(code) && this.decode !== asWritten) {
        // An apostrophe inside a word, or a quote that is never closed, does not start a string.
        const quote = text[at]!;
        if (unclosed.includes(quote) || (at > from && /[\p{L}\d]/u.test(text[at - 1]!))) continue;
        const close = indexWithin(text, quote, at + 1, to);
        if (close < 0) unclosed += quote;
        else at = close;
      } else if (text.charCodeAt(at - 1) <= SPACE && startsComment(this, text, at, to)) {
        return at;
      }
    }
    return to;
  },

  findHeaderEnd(text, open, to) {
    const final = findFinalBracket(this, text, open, to);
    return final >= 0 ? final : headerBeforeText(this, text, open, to);
  },
  bracketKeys: true,
  reject: (statement) =>
    statement.kind === "entry" && statement.isBare && statement.source[statement.bodyStart] === "["
      ? BAD_HEADER
      : undefined,

  delimiters: ["=", ":"],
  findDelimiter(text, from, to) {
    let colon = -1;
    for (let at = from; at < to; at++) {
      if (markerLength(this.delimiters, text, at) > 0) {
        const isTightColon = text.charCodeAt(at) === COLON && !isBlank(this, text.charCodeAt(at + 1));
        if (!isTightColon) return at;
        // The colon of a URL on a line of its own is not a delimiter.
        if (colon < 0 && text.startsWith("//", at + 1)) colon = to;
        else if (colon < 0) colon = at;
      } else if (text.charCodeAt(at - 1) <= SPACE && startsComment(this, text, at, to)) {
        break;
      }
    }
    return colon < to ? colon : -1;
  },
  bareKeys: true,
  topKeys: true,
  continuation: byIndent({
    standsAlone({ grammar, source, valueStart, eolStart }, from, to) {
      if (source.charCodeAt(from) === OPEN_BRACKET && findFinalBracket(grammar, source, from, to) >= 0)
        return true;
      const hasValue = grammar.findComment(source, valueStart, eolStart) > valueStart;
      return hasValue && grammar.findDelimiter(source, from, to) > from;
    },
  }),

  decodeSection: (raw) => raw.trim(),
  looseSection: lowerCase,
  looseKey: lowerCase,

  decode: (raw) => (isSeveralStrings(raw) ? raw : unquoted(raw)),
  spellValue: plainOrQuoted,
  limits: "CR, NUL, or a later line that has whitespace at either end or reads as a comment, header or entry",

  facts: { ...base.facts, otherKeys: "unknown" },
  knowsCtrlZ: true,
  inspect: inspectLoneQuote,
};

/** `[s] k=v` is a header with stray text, while `[k]=v` is an entry. */
function headerBeforeText(grammar: Grammar, text: string, open: number, to: number): number {
  const close = indexWithin(text, "]", open, to);
  if (close < 0) return -1;
  const rest = skipBlanks(grammar, text, close + 1, to);
  const delimiter = grammar.findDelimiter(text, rest, to);
  return delimiter < 0 || (rest > close + 1 && delimiter > rest) ? close : -1;
}
