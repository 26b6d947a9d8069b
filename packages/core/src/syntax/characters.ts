import type { Grammar } from "./grammar.ts";

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const DOUBLE_QUOTE = 34;
export const SINGLE_QUOTE = 39;
export const EQUALS = 61;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const BOM = "\ufeff";
export const CTRL_Z = "\x1a";

/** Whether a character is whitespace within a line. */
export function isBlank(grammar: Grammar, code: number): boolean {
  if (code > SPACE) return code > 126 && grammar.isSpace(code);
  return code === SPACE || code === TAB || (code !== LF && grammar.isSpace(code));
}

/** Moves `from` forward past whitespace, and returns it. */
export function skipBlanks(grammar: Grammar, text: string, from: number, to: number): number {
  while (from < to && isBlank(grammar, text.charCodeAt(from))) from++;
  return from;
}

/** Moves `to` backward past whitespace, and returns it. */
export function trimBlanks(grammar: Grammar, text: string, from: number, to: number): number {
  while (to > from && isBlank(grammar, text.charCodeAt(to - 1))) to--;
  return to;
}

export function trimmed(grammar: Grammar, text: string): string {
  const from = skipBlanks(grammar, text, 0, text.length);
  return text.slice(from, trimBlanks(grammar, text, from, text.length));
}

/** The length of the first of `markers` that occurs at offset `at`, or 0 if none does. */
export function markerLength(markers: readonly string[], text: string, at: number): number {
  const code = text.charCodeAt(at);
  for (let index = 0; index < markers.length; index++) {
    const marker = markers[index]!;
    if (marker.charCodeAt(0) === code && (marker.length === 1 || text.startsWith(marker, at))) {
      return marker.length;
    }
  }
  return 0;
}

/** Like `indexOf`, but it stops at `to`, so that searching each of many lines takes linear time in all. */
export function indexWithin(text: string, character: string, from: number, to: number): number {
  const code = character.charCodeAt(0);
  for (let at = from; at < to; at++) if (text.charCodeAt(at) === code) return at;
  return -1;
}

export function isQuote(code: number): boolean {
  return code === DOUBLE_QUOTE || code === SINGLE_QUOTE;
}

/** Whether the text starts and ends with the same quote. */
export function isEnclosed(text: string): boolean {
  const first = text.charCodeAt(0);
  return text.length > 1 && isQuote(first) && text.charCodeAt(text.length - 1) === first;
}

export function endsWithOddBackslashes(text: string, from: number, to: number): boolean {
  let at = to;
  while (at > from && text.charCodeAt(at - 1) === BACKSLASH) at--;
  return (to - at) % 2 === 1;
}

/** Splits a text into lines, each with its line ending. */
export function splitLines(grammar: Grammar, text: string): string[] {
  return text.split(grammar.crEndsLine ? /(?<=\n|\r(?!\n))/ : /(?<=\n)/);
}

export function hasLoneCr(text: string): boolean {
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 2))
    if (text.charCodeAt(at + 1) !== LF) return true;
  return false;
}

/** How many line endings lie between two offsets. */
export function countLines(grammar: Grammar, text: string, from: number, to: number): number {
  // Without the slice, `indexOf` would search on past `to`.
  const part = text.slice(from, to);
  let count = 0;
  for (let at = part.indexOf("\n"); at >= 0; at = part.indexOf("\n", at + 1)) count++;
  for (let at = grammar.crEndsLine ? part.indexOf("\r") : -1; at >= 0; at = part.indexOf("\r", at + 1))
    if (text.charCodeAt(from + at + 1) !== LF) count++;
  return count;
}

/** The offset at which the line that holds `at` starts, or `from` if that is later. */
export function lineStart(grammar: Grammar, text: string, from: number, at: number): number {
  for (; at > from; at--) {
    const code = text.charCodeAt(at - 1);
    if (code === LF || (code === CR && grammar.crEndsLine)) break;
  }
  return at;
}

/** The range of a source that holds statements. It excludes a byte-order mark and a final Ctrl-Z. */
export function contentRange(source: string): [from: number, to: number] {
  return [source.startsWith(BOM) ? 1 : 0, source.length - (source.endsWith(CTRL_Z) ? 1 : 0)];
}
