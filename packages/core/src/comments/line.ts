// Reads one comment line by itself: what it would be without its marker, and what its words look like. Whether it is
// meant that way is for `classify.ts` to decide.
import type { Grammar } from "../syntax/grammar.ts";
import { isCloser } from "../syntax/nesting.ts";
import { isDangling, scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { commentMarker } from "../syntax/values.ts";
import type { Node } from "../tree/nodes.ts";

/** The parts of a comment line. In `  #  port = 80` they are two spaces, `#`, two spaces and `port = 80`. */
export interface CommentParts {
  readonly indent: string;
  readonly marker: string;
  readonly padding: string;
  readonly text: string;
}

export interface CommentLine extends CommentParts {
  /** What the dialect reads the text as. A `flag` is a key without a value, and `text` is anything unreadable. */
  readonly form: "empty" | "text" | "header" | "closer" | "assignment" | "flag";
  /** The decoded key of an assignment or a flag. */
  readonly key: string;
  /** What stands between key and value, whitespace included. */
  readonly separator: string;
  /** The raw value, without any comment after it. For a header it is the name. */
  readonly value: string;
}

/** The tests on words look at no more than this many characters, so that a very long line costs no more than others. */
const SAMPLE_LENGTH = 200;

function splitComment(comment: Statement, grammar: Grammar): CommentParts {
  const { rawComment } = comment;
  const marker = commentMarker(rawComment, grammar);
  const text = rawComment.slice(marker.length).replace(/^[ \t]+/, "");
  const padding = rawComment.slice(marker.length, rawComment.length - text.length);
  return { indent: comment.kind === "section" ? comment.gap : comment.indent, marker, padding, text };
}

function formOf(read: Statement, text: string, grammar: Grammar): CommentLine["form"] {
  if (read.kind === "blank") return "empty";
  if (read.kind === "section")
    return read.raw !== "" ? "text" : isCloser(read, grammar) ? "closer" : "header";
  if (read.kind === "entry") return read.isBare ? "flag" : "assignment";
  // An open quote or a final backslash can make the first line of a value unreadable by itself.
  const isStart = read.kind === "invalid" && !read.isBare && read.rawKey !== "";
  return isStart && isDangling(`${text}\n`, grammar) ? "assignment" : "text";
}

export function readComment(comment: Statement, grammar: Grammar): CommentLine {
  const { indent, marker, padding, text } = splitComment(comment, grammar);
  const read = scanFirst(indent + text, grammar);
  const form = formOf(read, text, grammar);
  const key = form === "assignment" || form === "flag" ? grammar.decodeKey(read.rawKey, read) : "";
  // People write a remark after a commented-out value even where the dialect has no inline comments.
  const raw = form === "assignment" ? read.raw.slice(0, SAMPLE_LENGTH) : "";
  const value = form === "header" ? read.rawName : /[#;]/.test(raw) ? raw.replace(/\s+[#;]\s.*/, "") : raw;
  return { indent, marker, padding, text, form, key, separator: read.separator, value };
}

const cache = new WeakMap<Node, readonly [source: string, start: number, line: CommentLine]>();

/** Like `readComment`, but cached, since each line is also looked at as the neighbour of others. */
export function commentLine(node: Node): CommentLine {
  const { source, start } = node;
  let cached = cache.get(node);
  if (cached?.[1] !== start || cached[0] !== source)
    cache.set(node, (cached = [source, start, readComment(node, node.block.tree.grammar)]));
  return cached[2];
}

/** How far the text stands from its marker: `#a` is tight, `# a` is spaced, and more than that is indented. */
export function spacingOf({ padding }: CommentParts): "tight" | "spaced" | "indented" {
  return padding === "" ? "tight" : padding === " " ? "spaced" : "indented";
}

/** The marker with its spacing. A file usually marks all its commented-out settings alike. */
export const markingOf = (line: CommentParts): string => line.marker + spacingOf(line);

/** The delimiter in a separator, or a space if whitespace alone separates key and value. */
export const delimiterOf = (separator: string): string => separator.trim() || " ";

/** Whether a key is one word of the kind that programs use, such as `port`, `a.b-c`, `+Paths` or `env[HOME]`. */
export const isName = (key: string): boolean =>
  /^[-+!.@$%_]{0,2}[\p{L}\d](?:[\p{L}\d_.:/@*+$-]*[\p{L}\d_*+])?(?:\[\S*\])*$/u.test(
    key.slice(0, SAMPLE_LENGTH),
  );

/** Whether a name is joined from several words, as `max_size` and `MaxSize` are. Few words of a sentence look so. */
export const isCompound = (key: string): boolean =>
  /[a-z\d][-_.]+[a-z\d]/i.test(key) || /[a-z\d][A-Z]/.test(key);

/** Whether a text ends like a sentence or a clause. */
export const endsInPunctuation = (text: string): boolean => /[\p{L})"'][.:,?!]$/u.test(text.slice(-3));

/** Whether a value reads like part of a sentence: it has three plain words in a row, or two and final punctuation. */
export function isWordy(value: string): boolean {
  const unquoted = value.slice(0, SAMPLE_LENGTH).replace(/"[^"]*"|^'.*'/g, '""');
  return (
    /(?:^| )\p{L}+,? \p{L}+,? \p{L}+(?:[ ,.;:]|$)/u.test(unquoted) ||
    (/(?:^| )\p{L}+ /u.test(unquoted) && endsInPunctuation(unquoted))
  );
}

/** Whether a line is indented after its marker and starts a sentence, as the descriptions in Klipper's files do. */
export const isIndentedSentence = (line: CommentParts): boolean =>
  spacingOf(line) === "indented" &&
  /^(?=(?:\S+ ){2}|.*\.$)\p{Lu}[\p{L}\d-]*,? (?:\S+ ){0,3}\p{Ll}{2}/u.test(line.text.slice(0, SAMPLE_LENGTH));

/** Whether a comment line has a key behind any number of markers, as `##port=80` has after two rounds of commenting out. */
export function hasKeyBehindMarkers(comment: Statement, grammar: Grammar): boolean {
  let text = comment.rawComment;
  for (let marker; (marker = commentMarker(text, grammar)) !== "";) text = text.slice(marker.length);
  const read = scanFirst(text.trim(), grammar);
  return read.kind === "entry" && (!read.isBare || /^(?:\S+| \S*[-_]\S*)$/.test(text));
}

/** Whether a line is a commented-out setting in any file: one name, `=`, and a value that is no sentence. */
export const isPlainAssignment = ({ key, separator, value, padding }: CommentLine): boolean =>
  separator.includes("=") &&
  isName(key) &&
  !/^[=>]/.test(value) &&
  !isWordy(value) &&
  (padding.length < 2 || isCompound(key));

/** A comment line without its marker. `first` is the first line of the same statement. */
export function withoutMarker(line: Node, first = line): string {
  const { indent, padding, text } = commentLine(line);
  // One space belongs to the marker. More than that, or a tab, is the line's own indent.
  const isSpaced = /^ (?! )/.test(commentLine(first).padding) && padding.startsWith(" ");
  return indent + padding.slice(Number(isSpaced)) + text + line.lineEnding;
}

/** Values that are plain words, and yet seldom the second word of a heading. */
const KEYWORD_VALUE = /^(?:yes|no|on|off|true|false|none|auto|any)$/i;

/** Whether a value is one that no sentence would have there, such as a number, a path or `yes`. */
export const isLiteral = (value: string): boolean =>
  KEYWORD_VALUE.test(value) || !/^\(?\p{L}[\p{L}']*(?:[-/]\p{L}+)?[.,:;)]*(?:\s|$)/u.test(value);

/** Whether what parsed as a key of several words has punctuation or is too long to be one. */
export const isSentence = (key: string): boolean =>
  /[,('"`]|[.:] \p{L}| \[|^[-*>] |^(?:\S+ +){6}|^\p{Lu}\p{Ll}* (?:\S+ +){2}/u.test(
    key.slice(0, SAMPLE_LENGTH),
  );
