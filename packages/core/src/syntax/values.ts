import { markerLength, skipBlanks, splitLines, trimBlanks } from "./characters.ts";
import type { Grammar } from "./grammar.ts";
import type { Statement } from "./statement.ts";

/** One physical line of an entry. Concatenating its strings in this order gives the line. */
export interface ValueLine {
  /** What precedes the value's text: the indent, and on the first line also the key and separator. */
  lead: string;
  text: string;
  /** The whitespace between the text and the comment or line ending. */
  gap: string;
  comment: string;
  lineEnding: string;
  /** Whether the whole line is a comment, and so no part of the value. */
  isComment: boolean;
}

/** Whether a statement has several lines that are read one by one, so that each can have a comment. */
export function hasOwnLines(statement: Statement, grammar: Grammar): boolean {
  return statement.continued && grammar.continuation?.join !== undefined;
}

/** Splits an entry into its lines. A value that is decoded as a whole, such as a quoted string, stays in one piece. */
export function valueLines(entry: Statement, grammar: Grammar): ValueLine[] {
  const lead = entry.source.slice(entry.start, entry.valueStart);
  if (!hasOwnLines(entry, grammar)) {
    const { raw: text, gap, rawComment: comment, lineEnding } = entry;
    return [{ lead, text, gap, comment, lineEnding, isComment: false }];
  }
  const [first, ...rest] = splitLines(grammar, entry.source.slice(entry.valueStart, entry.end));
  return [readLine(lead + first!, grammar, lead.length), ...rest.map((line) => readLine(line, grammar))];
}

function readLine(line: string, grammar: Grammar, valueStart?: number): ValueLine {
  const endingLength = line.endsWith("\r\n")
    ? 2
    : line.endsWith("\n") || (grammar.crEndsLine && line.endsWith("\r"))
      ? 1
      : 0;
  const eol = line.length - endingLength;
  const from = valueStart ?? skipBlanks(grammar, line, 0, eol);
  const isComment = valueStart === undefined && markerLength(grammar.commentMarkers, line, from) > 0;
  const comment = isComment ? from : grammar.findComment(line, from, eol);
  const to = trimBlanks(grammar, line, from, comment);
  return {
    lead: line.slice(0, from),
    text: line.slice(from, to),
    gap: line.slice(to, comment),
    comment: line.slice(comment, eol),
    lineEnding: line.slice(eol),
    isComment,
  };
}

export function printLines(lines: readonly ValueLine[]): string {
  return lines.map((line) => line.lead + line.text + line.gap + line.comment + line.lineEnding).join("");
}

/** The value of an entry as its reader decodes it. A key without a value gives `null` in most dialects. */
export function decodeValue(entry: Statement, grammar: Grammar): string | null {
  return entry.isBare ? (grammar.bareValue ?? null) : grammar.decode(joinedRaw(entry, grammar), entry);
}

/** The raw value with its continuation lines joined. */
export function joinedRaw(entry: Statement, grammar: Grammar): string {
  return grammar.continuation?.join?.(entry, grammar) ?? entry.raw;
}

/** A comment without its marker and the whitespace around its words. */
export function commentText(rawComment: string, grammar: Grammar): string {
  return rawComment.slice(commentMarker(rawComment, grammar).length).trim();
}

export function commentMarker(rawComment: string, grammar: Grammar): string {
  const length =
    markerLength(grammar.commentMarkers, rawComment, 0) || markerLength(grammar.inlineMarkers, rawComment, 0);
  return rawComment.slice(0, length);
}
