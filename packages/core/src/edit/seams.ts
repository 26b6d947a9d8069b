import type { Grammar } from "../syntax/grammar.ts";
import { isDangling, scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";
import { isLinked, openerAt } from "../tree/nodes.ts";

/** Samba's final backslashes each eat a line ending. More than this many are not closed. */
const MAX_CLOSING_LINES = 8;

function readsAs(text: string, statement: Statement, grammar: Grammar): boolean {
  if (statement.nested) return true;
  const read = scanFirst(text, grammar);
  if (read.kind !== statement.kind || read.end < text.length) return false;
  return read.kind !== "entry" || decodeValue(read, grammar) === decodeValue(statement, grammar);
}

/** A statement's text such that any line can follow it and its value stays, if there is such a text. */
export function closed(statement: Statement, lineEnding: string, grammar: Grammar): string | undefined {
  let { text } = statement;
  // LF alone would turn a final CR into part of the line ending.
  if (statement.lineEnding === "") text += text.endsWith("\r") ? "\r\n" : lineEnding;
  if (!statement.isContent || statement.kind === "section") return text;
  if (text === statement.text && !isDangling(text, grammar)) return text;
  for (let count = 0; count < MAX_CLOSING_LINES && isDangling(text, grammar); count++) text += lineEnding;
  const key = statement.kind === "entry" ? grammar.decodeKey(statement.rawKey, statement) : undefined;
  const value = statement.kind === "entry" ? decodeValue(statement, grammar) : null;
  const lead = statement.source.slice(statement.start, statement.valueStart);
  const respelled =
    value === null ? [] : grammar.spellValue(value, statement.raw, key).map((raw) => lead + raw + lineEnding);
  return [text, ...respelled].find((each) => !isDangling(each, grammar) && readsAs(each, statement, grammar));
}

/** A statement's text without its line ending, if it has one and reads the same without. */
export function reopened(statement: Statement, grammar: Grammar): string | undefined {
  const text = statement.indent + statement.body;
  if (statement.lineEnding === "" || statement.kind === "directive" || /[\r\n]$/.test(text)) return undefined;
  return readsAs(text, statement, grammar) ? text : undefined;
}

/** Whether indentation leaves two pieces of content as they are. `hasGap`: comments or blanks part them. */
export function readsApart(above: Statement, below: Statement, hasGap: boolean, grammar: Grammar): boolean {
  const upper = above.nested && isLinked(above) ? (openerAt(above) ?? above) : above;
  if (below.indentWidth <= upper.indentWidth || upper.kind === "section") return !below.nested;
  const head = `${upper.indent}${upper.body}\n`;
  const scanner = scanFirst(head + (hasGap ? "\n" : "") + below.text, grammar);
  if (scanner.end > head.length) return false;
  while (scanner.next() && !scanner.isContent);
  return scanner.nested === below.nested;
}
