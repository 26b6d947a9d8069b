// The boundary between two lines: how to keep one statement from running into the next.
import type { Grammar } from "../syntax/grammar.ts";
import { isDangling, scanFirst, Scanner } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";
import { isEntry, isLinked, type Node, openerAt } from "../tree/nodes.ts";
import type { Naming } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";

/** In Samba each trailing backslash swallows one line ending. We add at most this many to end such a line. */
const MAX_CLOSING_LINES = 8;

/** Whether a text is read as one statement with the same kind and value as `statement`. */
function readsAs(text: string, statement: Statement, grammar: Grammar): boolean {
  if (statement.nested) return true;
  const read = scanFirst(text, grammar);
  if (read.kind !== statement.kind || read.end < text.length) return false;
  return read.kind !== "entry" || decodeValue(read, grammar) === decodeValue(statement, grammar);
}

/**
 * The text of a statement, ended so that any line can follow it without changing its value. Usually that only takes a
 * line ending; after a trailing backslash it takes an empty line or another spelling. The result is `undefined` if
 * nothing works.
 */
export function terminatedText(
  statement: Statement,
  lineEnding: string,
  grammar: Grammar,
): string | undefined {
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

/**
 * The text of a statement without its line ending, or `undefined` if it has none or would read differently without it.
 */
export function unterminatedText(statement: Statement, grammar: Grammar): string | undefined {
  const text = statement.indent + statement.body;
  if (statement.lineEnding === "" || statement.kind === "directive" || /[\r\n]$/.test(text)) return undefined;
  return readsAs(text, statement, grammar) ? text : undefined;
}

/**
 * Whether `below` is still read as a statement of its own, at the same depth, when it follows `above`. `hasGap` says
 * that comments or blank lines stand between the two.
 */
export function staysSeparate(
  above: Statement,
  below: Statement,
  hasGap: boolean,
  grammar: Grammar,
): boolean {
  const upper = above.nested && isLinked(above) ? (openerAt(above) ?? above) : above;
  if (below.indentWidth <= upper.indentWidth || upper.kind === "section") return !below.nested;
  const head = `${upper.indent}${upper.body}\n`;
  const scanner = scanFirst(head + (hasGap ? "\n" : "") + below.text, grammar);
  if (scanner.end > head.length) return false;
  while (scanner.next() && !scanner.isContent);
  return scanner.nested === below.nested;
}

const ifQuoteIsOpen: Naming = (node, grammar) =>
  isEntry(node) && grammar.continuation!.isUnsettled!(node) ? "" : undefined;

/**
 * Refuses an edit whose quote would close one that an earlier entry left open, which would turn all the lines between
 * them into one value.
 */
export function checkOpenQuotes(tree: Tree): void {
  if (!tree.grammar.continuation?.isUnsettled) return;
  const withOpenQuote = tree.lookup.scope(null)!.named(ifQuoteIsOpen, "");
  if (withOpenQuote.length === 0) return;
  const nodes: Node[] = [];
  for (let node = withOpenQuote[0]!; node !== tree.end; node = tree.after(node)) nodes.push(node);
  const scanner = new Scanner(nodes.map((node) => node.text).join(""), tree.grammar);
  const changed = nodes.find((node) => scanner.next() && scanner.text !== node.text);
  if (changed)
    throw tree.error("unwritable", "this quote would take in the lines below; close it first", changed);
}
