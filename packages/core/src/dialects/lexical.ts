// Helpers for dialects that scan a value character by character, across line endings.
import {
  CR,
  endsWithOddBackslashes,
  LF,
  markerLength,
  skipBlanks,
  splitLines,
} from "../syntax/characters.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import type { Cursor, Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { base } from "./base.ts";

/**
 * The offset of the line ending at or after `stop`, where a value stops. If `stop` is past the end of the text, as for
 * an unclosed quote, it is the line ending of the last line.
 */
export function lastLineEnd(cursor: Cursor, stop: number): number {
  const { source, limit, eolStart, grammar } = cursor;
  if (stop <= eolStart) return eolStart;
  let end = cursor.lineEnd(Math.min(stop, limit));
  const last = source.charCodeAt(limit - 1);
  if (end === limit && (last === LF || (last === CR && grammar.crEndsLine))) end--;
  return source.charCodeAt(end) === LF && source.charCodeAt(end - 1) === CR ? end - 1 : end;
}

/**
 * If `part` ends in a backslash, appends the escaped character. The scanner has trimmed that off if it is whitespace.
 */
export function withEscapedEnd(part: string, following: string): string {
  return endsWithOddBackslashes(part, 0, part.length) ? part + following.charAt(0) : part;
}

/** Where a sticky pattern's match at `from` ends, or -1. */
export function matchEnd(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Warns of a final backslash that continues the value onto a line which looks like a statement of its own. */
export function inspectSwallowed(entry: Statement, grammar: Grammar): Finding | undefined {
  if (!entry.continued) return;
  const lines = splitLines(grammar, entry.raw);
  let offset = entry.valueStart;
  for (const [at, line] of lines.entries()) {
    const backslash = line.search(/\\\s*$/);
    const next = lines[at + 1] ?? "";
    const isDeeper = next.length - next.trimStart().length > entry.indentWidth;
    if (backslash >= 0 && !isDeeper && /^\s*(?:\[\w.*\]\s*$|[a-z][\w.-]* *=|#)/i.test(next)) {
      const message = "this backslash swallows the next line; remove it, or indent that line";
      return warning("swallowed-line", message, offset + backslash);
    }
    offset += line.length;
  }
}

/**
 * The offset of the first inline comment marker, or `to`. It serves readers that need no whitespace before a marker.
 */
export function firstMarker(grammar: Grammar, text: string, from: number, to: number): number {
  while (from < to && markerLength(grammar.inlineMarkers, text, from) === 0) from++;
  return from;
}

export const VALUE_CUT = warning("value-cut", "the value is cut short here; quote it");

/** Decodes as UTF-8 the bytes that a run of escapes gives, such as `\xc3\xa9`. */
export function fromBytes(bytes: readonly number[]): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes));
}

/** The code of a UTF-16 unit, in at least `width` hexadecimal digits. */
export const hex = (unit: string, width: number): string =>
  unit.charCodeAt(0).toString(16).padStart(width, "0");

/** A `findDelimiter` for formats that allow both `key value` and `key = value`. In the second, it finds the `=`. */
export function findSpacedDelimiter(this: Grammar, text: string, from: number, to: number): number {
  for (let at = from; at < to; at++) {
    if (markerLength(this.delimiters, text, at) === 0) continue;
    const next = skipBlanks(this, text, at, to);
    return next < to && markerLength(this.delimiters, text, next) > 0 ? next : at;
  }
  return -1;
}

/** The offset after the quoted string that starts at `open`, or -1 if it is not closed before `to`. */
export function stringEnd(text: string, open: number, to: number): number {
  for (let at = open + 1; at < to; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === text[open]) return at + 1;
  }
  return -1;
}

/** Whether a raw value is one string in double quotes, in which a backslash escapes. */
export const isOneString = (raw: string): boolean =>
  raw[0] === '"' && stringEnd(raw, 0, raw.length) === raw.length;

/** For a syntax whose `findComment` can stop inside a key. */
export function findDelimiterBeforeComment(this: Grammar, text: string, from: number, to: number): number {
  return base.findDelimiter.call(this, text, from, this.findComment(text, from, to));
}
