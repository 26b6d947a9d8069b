import { markerLength, skipBlanks } from "../syntax/characters.ts";
import { error, type Finding, unclosedQuote, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { always } from "./base.ts";
import { exportedKeys, flat } from "./flat.ts";
import { firstMarker, inspectSwallowed, lastLineEnd, matchEnd, withEscapedEnd } from "./lexical.ts";
import { readCommand, wordEnd } from "./shell-syntax.ts";
import { pieces, spellWord } from "./shell-values.ts";

const KEY = /(?:export[ \t]+)?[a-z_]\w*/iy;
const LINE_END = /\r?\n|$/y;

/** The offset of the value if the line starts with an assignment, or else -1. */
function valueStart(grammar: Grammar, text: string, from: number): number {
  const keyEnd = matchEnd(KEY, text, from);
  const length = keyEnd < 0 ? 0 : markerLength(grammar.delimiters, text, keyEnd);
  return length > 0 ? keyEnd + length : -1;
}

/** Whether a line assigns one word to one variable, and does nothing else. */
function isAssignment(grammar: Grammar, text: string, from: number): boolean {
  const start = valueStart(grammar, text, from);
  if (start < 0) return false;
  const end = wordEnd(text, start);
  if (end < 0) return true;
  const rest = skipBlanks(grammar, text, end, text.length);
  return matchEnd(LINE_END, text, rest) >= 0 || markerLength(grammar.inlineMarkers, text, rest) > 0;
}

/** Finds the mistakes that make the shell run an intended assignment as a command, as in `K = v`. */
function inspectCommand(grammar: Grammar, { body, bodyStart }: Statement): Finding | undefined {
  if (readCommand(body, 0).end < 0)
    return error("unclosed-command", "this command never ends; close its quote, bracket or block");
  if (body[0] === ";") return error("not-a-comment", "the shell takes no ; here; start a comment with #");
  if (/^\[[\w.-]/.test(body)) return error("bad-header", "a shell file has no sections; remove this line");
  if (/^(?:export[ \t]+)?\w+[ \t]+=(?!=)/.test(body))
    return error("spaced-assignment", "the shell runs this as a command; remove the spaces around =");
  const start = valueStart(grammar, body, 0);
  if (start < 0) return;
  // Two things are no mistake: `export K=a L` exports a second name, and `K=(a b)` is an array.
  const cut = body.startsWith("export")
    ? /^(?:[ \t]+-|&(?!&))/
    : /^(?:[ \t]+(?![ \t]|\w+=|[;&|\\#])|&(?!&)|\|(?!\|)|[<>)])/;
  if (!cut.test(body.slice(wordEnd(body, start)))) return;
  const message = "the shell runs the rest of this line as a command; put the value in quotes";
  return warning("needs-quotes", message, bodyStart + start);
}

/** Files of variables that a shell script reads with `.`. Any other command in them is a directive. */
export const shell: Grammar = {
  ...flat,
  ...exportedKeys,
  name: "shell",
  isSpace: () => false,
  crEndsLine: false,
  inlineMarkers: ["#"],
  findComment(text, from, to) {
    const end = skipBlanks(this, text, from - 1, from) === from ? from : wordEnd(text, from);
    return end < 0 ? to : firstMarker(this, text, Math.min(end, to), to);
  },
  isDirective(text, from) {
    return markerLength(this.commentMarkers, text, from) === 0 && !isAssignment(this, text, from);
  },
  directiveEnd: (cursor) => lastLineEnd(cursor, readCommand(cursor.source, cursor.bodyStart).end >>> 0),
  assigns: ({ body }) => readCommand(body, 0).assigned,
  continuation: {
    reach: (cursor) => lastLineEnd(cursor, wordEnd(cursor.source, cursor.keyEnd) >>> 0),
  },
  reject: ({ raw, valueStart }) => (wordEnd(raw, 0) < 0 ? unclosedQuote(valueStart) : undefined),

  decode(raw, { gap, lineEnding }) {
    if (!/["'\\]/.test(raw)) return raw;
    const word = withEscapedEnd(raw, gap + lineEnding);
    return pieces(word).reduce((value, { text }) => value + text, "");
  },
  spellValue: spellWord,
  evaluates(raw) {
    const parts = /[$`~]/.test(raw) ? pieces(raw) : [];
    if (!parts.some(({ expands }) => expands)) return undefined;
    return JSON.stringify(parts.map(({ text, expands }) => (expands ? text : text.length)));
  },
  limits: "NUL",

  facts: { ...flat.facts, listSeparator: " ", expandsKeys: true },
  charset: "bytes",
  tripsOnBom: always,
  inspect(statement) {
    const { kind, lineEnding, rawComment, eolStart, raw } = statement;
    if (lineEnding === "\r\n" && rawComment === "")
      return warning("carriage-return", "the shell takes this CR for text; save the file with LF", eolStart);
    if (kind === "directive") return inspectCommand(this, statement);
    return /^["']/.test(raw) ? undefined : inspectSwallowed(statement, this);
  },
};
