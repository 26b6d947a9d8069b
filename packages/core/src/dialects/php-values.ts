// How PHP's scanner splits a value, a section name or an array index into quoted and unquoted parts.
import { BACKSLASH, CR, DOUBLE_QUOTE, isQuote, LF, markerLength } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { escaped, unescaped } from "./base.ts";

const DOLLAR = 36;
const CLOSE_BRACKET = 93;
const ESCAPES = { "\\": "\\", '"': '"', $: "$" };
export const KEYWORD = /^(?:on|off|yes|no|true|false|none|null)$/i;

/** The offset of the quote that closes the one at `open`, or -1. */
function closingQuote(text: string, open: number, to: number): number {
  const quote = text.charCodeAt(open);
  for (let at = open + 1; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at;
    if (code !== BACKSLASH || quote !== DOUBLE_QUOTE) continue;
    // `\"` at the end of a line is a backslash and a closing quote, for the sake of "C:\dir\".
    const after = text.charCodeAt(at + 2);
    if (text.charCodeAt(++at) === DOUBLE_QUOTE && (at + 1 === to || after === LF || after === CR)) return at;
  }
  return -1;
}

/**
 * Returns where a value ends: at a comment or line break outside quotes. A name in brackets (`isName`) also ends at
 * `]`. `onString` is called with the offsets of each string's quotes; the second is -1 if the string is never closed.
 */
export function scanValue(
  grammar: Grammar,
  text: string,
  from: number,
  to: number,
  isName?: boolean,
  onString?: (open: number, close: number) => void,
): number {
  let isEscaped = false;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === LF || code === CR) return at;
    if (isEscaped) {
      // `$` makes the next character literal, and `$\` the next two.
      isEscaped = code === BACKSLASH && text.charCodeAt(at - 1) === DOLLAR;
    } else if (code === DOLLAR || (isName && code === BACKSLASH)) {
      isEscaped = true;
    } else if (isQuote(code)) {
      const close = closingQuote(text, at, to);
      onString?.(at, close);
      if (close < 0) break;
      at = close;
    } else if ((isName && code === CLOSE_BRACKET) || markerLength(grammar.inlineMarkers, text, at) > 0) {
      return at;
    }
  }
  return to;
}

/** Splits raw text into unquoted parts, at the even indexes, and strings with their quotes, at the odd ones. */
export function pieces(grammar: Grammar, raw: string, isName?: boolean): string[] {
  const found: string[] = [];
  let from = 0;
  scanValue(grammar, raw, 0, raw.length, isName, (open, close) => {
    found.push(raw.slice(from, open), raw.slice(open, (from = close < 0 ? raw.length : close + 1)));
  });
  found.push(raw.slice(from));
  return found;
}

export function decode(grammar: Grammar, raw: string, isName?: boolean): string {
  if (!/["']/.test(raw)) return raw;
  const read = pieces(grammar, raw, isName).map((piece, index, all) => {
    if (index % 2 === 1) return unescaped(piece.slice(1, -1), piece[0] === '"' ? ESCAPES : {});
    // PHP drops the whitespace around a double-quoted string.
    if (all[index - 1]?.[0] === '"') piece = piece.replace(/^[ \t]+/, "");
    return all[index + 1]?.[0] === '"' && !isName ? piece.replace(/(?<![ \t$])[ \t]+$/, "") : piece;
  });
  return read.join("");
}

export function doubleQuoted(text: string): string {
  return `"${escaped(text, /[\\"$]/g).replace(/"(?=[\r\n])/g, '"""')}"`;
}

/** Whether PHP's parser accepts a value. The caller has replaced each string and variable in it with `"`. */
export function isWellFormed(bare: string): boolean {
  const words = bare.split(/([ \t"|&^~!()])/).filter((word) => word.trim() !== "");
  // Reduce the value to its operators, with `x` for each operand. Whitespace is an operand unless it follows an
  // operator.
  const shape = bare.replace(/([|&^~!()=$])[ \t]*|[^|&^~!()=$]+/g, (_, mark?: string) => mark ?? "x");
  let depth = 0;
  for (const mark of shape) if (depth >= 0) depth += Number(mark === "(") - Number(mark === ")");
  return (
    depth === 0 &&
    !/[=$]|[x)][~!(]|\)x|(?:^|[|&^~!(])[|&^)]|[|&^~!]$/.test(shape) &&
    (words.length < 2 || !words.some((word) => KEYWORD.test(word)))
  );
}
