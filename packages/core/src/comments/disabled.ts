// Finds the keys that are commented out ("disabled"), and the comment lines that each of them takes up.
import { looseKey } from "../meaning/keys.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { isDangling, scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { commentMarker } from "../syntax/values.ts";
import { type EntryNode, isHeader, type Node, openerAt, scanAll, type SectionNode } from "../tree/nodes.ts";
import type { Naming, Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import { linesDescribing } from "./below.ts";
import { disabledByEdit, roleOf } from "./classify.ts";
import { habitsOf } from "./habits.ts";
import { commentLine, isIndentedSentence, readComment } from "./line.ts";

/** A key that is commented out. */
export interface Disabled {
  readonly block: SectionNode;
  /** A comment line, or a header whose inline comment is the key. */
  readonly first: Node;
  readonly last: Node;
  /** The lines without their markers. */
  readonly text: string;
  /** The entry of which it would be a subkey. */
  readonly opener: EntryNode | undefined;
}

/** The name under which the index holds commented-out headers. No key contains a line feed. */
const HEADERS = "\n";
/** The most lines that a commented-out value is searched for, down from its start or up from its middle. */
const MAX_VALUE_LINES = 500;
/** A search for a closing quote gives up after this many lines that open one themselves. That keeps it linear. */
const MAX_OPEN_QUOTES = 3;

/** Whether a node is a comment line, or a header after which the dialect allows a key, and so a commented-out one. */
export const canHoldKey = (node: Node, grammar: Grammar): boolean =>
  node.kind === "comment" ||
  (isHeader(node) && grammar.afterHeader === "statement" && node.commentStart < node.eolStart);

/** Indexes comment lines by the key that they would set. Roles depend on other lines, so they are checked afterwards. */
const byPossibleKey: Naming = (node, grammar) => {
  if (!canHoldKey(node, grammar)) return undefined;
  const { form, key } = readComment(node, grammar);
  if (form === "assignment" || form === "flag") return looseKey(key, grammar);
  return form === "header" ? HEADERS : undefined;
};

/** A comment line without its marker. `first` is the first line of the same statement. */
export function withoutMarker(line: Node, first = line): string {
  const { indent, padding, text } = commentLine(line);
  // One space belongs to the marker. More than that, or a tab, is the line's own indent.
  const isSpaced = /^ (?! )/.test(commentLine(first).padding) && padding.startsWith(" ");
  return indent + padding.slice(Number(isSpaced)) + text + line.lineEnding;
}

/** Whether a line leaves a quote or a bracket open, or ends in a backslash. */
function isOpen(line: Node, grammar: Grammar): boolean {
  const { form, text } = commentLine(line);
  return (
    (form === "assignment" || form === "flag") && /["'`\\({]/.test(text) && isDangling(`${text}\n`, grammar)
  );
}

/** The last line of a value that continues until a quote closes, or for as long as lines end in a backslash. */
function endOfOpenValue(first: Node, grammar: Grammar): Node {
  const lines = [first];
  let text = withoutMarker(first);
  for (let line = first.next, quotes = 0; line.kind === "comment"; line = line.next) {
    lines.push(line);
    text += withoutMarker(line, first);
    if (!commentLine(line).text.endsWith("\\") && isOpen(line, grammar)) quotes++;
    if (quotes === MAX_OPEN_QUOTES || lines.length === MAX_VALUE_LINES) break;
    // Scanning each time that the number of lines has doubled keeps a short value cheap, and a long one linear.
    if ((lines.length & (lines.length - 1)) === 0 && !isDangling(text, grammar)) break;
  }
  // A quote that never closes does not make the lines below it part of the value.
  if (isDangling(text, grammar) && !commentLine(first).text.endsWith("\\")) return first;
  let left = scanFirst(text, grammar).end;
  return lines.find((line) => (left -= withoutMarker(line, first).length) <= 0) ?? lines.at(-1)!;
}

/** Whether the indented comment below a key describes it, as in Klipper's files, rather than continuing its value. */
function isDescribedBelow(first: Node): boolean {
  const { separator, value } = commentLine(first);
  if (first.next.kind !== "comment" || !isIndentedSentence(commentLine(first.next))) return false;
  return (separator.includes(":") && /^\S+$/.test(value)) || habitsOf(first.block.tree).sentencesBelow > 1;
}

/** The last line of a value that continues on the lines which are indented deeper than its key. */
function endOfIndentedValue(first: Node, grammar: Grammar): Node {
  const start = commentLine(first);
  let last = first;
  if (start.form === "flag" || isDescribedBelow(first)) return last;
  for (let line = first.next; line.kind === "comment"; line = line.next) {
    const { indent, padding, text } = commentLine(line);
    if (text === "" || commentMarker(text, grammar) !== "") continue;
    const isDeeper =
      indent === start.indent
        ? /^(?:\t| {2}| \t)/.test(padding.slice(start.padding.length)) ||
          (start.padding === " " && padding.startsWith("\t"))
        : indent.length === start.indent.length + 1 && padding === "";
    if (!isDeeper) break;
    last = line;
  }
  return last;
}

function lastLineOf(first: Node, grammar: Grammar): Node {
  const known = disabledByEdit.get(first);
  if (known?.linked) return known;
  if (isHeader(first)) return first;
  if (grammar.continuation?.followsIndent) return endOfIndentedValue(first, grammar);
  return isOpen(first, grammar) ? endOfOpenValue(first, grammar) : first;
}

/** Reads the disabled key that starts at `first`, with the lines that continue it. */
export function readDisabled(tree: Tree, first: Node): Disabled {
  const { grammar } = tree;
  const end = lastLineOf(first, grammar);
  let last = first;
  let text = withoutMarker(first);
  while (last !== end && last.next.kind === "comment") text += withoutMarker((last = last.next), first);
  const opener = grammar.subkeys ? openerAt(tree.contentAt(first)) : undefined;
  const isNested = opener?.value === "" && text.search(/[^ \t]/) > opener.indentWidth;
  return { block: first.block, first, last, text, opener: isNested ? opener : undefined };
}

/** The last line of the disabled key that starts at `first`, or of the comment below it that describes it. */
export function lastLineWithNotes(tree: Tree, first: Node): Node {
  const { last, text } = readDisabled(tree, first);
  return linesDescribing(last, scanFirst(text, tree.grammar)).at(-1) ?? last;
}

/** Whether a comment line continues the value of a disabled key above it. */
function continuesValue(node: Node, grammar: Grammar): boolean {
  const { continuation } = grammar;
  const depthOf = (line: Node): number => commentLine(line).indent.length + commentLine(line).padding.length;
  if (!continuation || disabledByEdit.has(node) || (continuation.followsIndent && depthOf(node) === 0))
    return false;
  const passed = new Set([node]);
  for (let line = node.prev; line.kind === "comment" && passed.size < MAX_VALUE_LINES; line = line.prev) {
    const mayReach = continuation.followsIndent
      ? commentLine(line).form === "assignment" && depthOf(line) < depthOf(node)
      : isOpen(line, grammar);
    if (mayReach && roleOf(line) === "setting") {
      const last = lastLineOf(line, grammar);
      return last === node || (last !== line && !passed.has(last));
    }
    passed.add(line);
  }
  return false;
}

/**
 * Whether a commented-out header takes in a key further down. One that is written like prose (`# [name]`) is only an
 * illustration to the keys that are not (`#key=1`), unless they follow it directly.
 */
export function reaches(header: Node, key: Node): boolean {
  if (commentLine(header).padding === "" || commentLine(key).padding !== "") return true;
  let line = key.prev;
  for (let left = MAX_VALUE_LINES; left > 0 && line !== header; left--, line = line.prev)
    if (line.kind !== "comment" || commentLine(line).padding !== "") break;
  return line === header;
}

/** The commented-out header above a line. `known` holds earlier answers, so that no line is passed twice. */
function disabledHeaderAbove(node: Node, known: Map<Node, Node | undefined>): Node | undefined {
  const isHeaderLine = (line: Node): boolean =>
    line.kind === "comment" && /header|closer/.test(commentLine(line).form) && roleOf(line) === "header";
  let line = node;
  while (!line.isContent && !known.has(line) && !isHeaderLine(line)) line = line.prev;
  const isOpening = line.kind === "comment" && commentLine(line).form === "header";
  known.set(node, isOpening ? line : known.get(line));
  return known.get(node);
}

/** The comment lines of a scope that would set a key, leaving out those below a commented-out header. */
function linesWithKey(tree: Tree, scope: Scope, key: string): Node[] {
  const { grammar } = tree;
  const named = (name: string): readonly Node[] => scope.named(byPossibleKey, looseKey(name, grammar));
  const subkey = grammar.subkeys?.split(key)?.[1];
  const lines = [...(key === HEADERS ? [] : named(key)), ...(subkey ? named(subkey) : [])];
  if (lines.length === 0 || scope.named(byPossibleKey, HEADERS).length === 0) return lines;
  const headers = new Map<Node, Node | undefined>();
  return lines.filter((line) => {
    const header = disabledByEdit.has(line) ? undefined : disabledHeaderAbove(line, headers);
    return !header || !reaches(header, line);
  });
}

/** The commented-out occurrences of a key that have a role, in source order. */
export function findDisabled(tree: Tree, scope: Scope, key: string, role: "setting" | "example"): Disabled[] {
  const { grammar } = tree;
  const wanted = looseKey(key, grammar).toLowerCase();
  return linesWithKey(tree, scope, key)
    .filter((line) => roleOf(line) === role && !continuesValue(line, grammar))
    .map((line) => readDisabled(tree, line))
    .filter((disabled) => looseKey(keyOf(disabled, grammar), grammar).toLowerCase() === wanted);
}

/** Of several occurrences, those without a space after the marker if there are any. The others are often examples. */
export function likeliest(occurrences: readonly Disabled[]): readonly Disabled[] {
  const tight = occurrences.filter(({ first }) => commentLine(first).padding === "");
  return tight.length > 0 ? tight : occurrences;
}

/** The key that a disabled one would be. That of a subkey includes its opener's. */
export function keyOf({ first, opener }: Disabled, grammar: Grammar): string {
  const { key } = commentLine(first);
  return opener ? grammar.subkeys!.join(opener.key, key) : key;
}

/** The statements that `text` would be in the place of a disabled key, if they are one valid entry with its subkeys. */
export function asEntry({ opener }: Disabled, text: string, grammar: Grammar): Statement[] | undefined {
  const statements = scanAll(text, grammar, opener);
  const [entry, ...rest] = statements;
  const isOne = entry!.kind === "entry" && rest.every((line) => !line.isContent || (line.nested && !opener));
  return isOne ? statements : undefined;
}
