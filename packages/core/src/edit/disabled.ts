import { looseKey } from "../meaning/keys.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { isCloser } from "../syntax/nesting.ts";
import { isDangling, scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { commentMarker } from "../syntax/values.ts";
import { type EntryNode, isHeader, type Node, openerAt, scanAll, type SectionNode } from "../tree/nodes.ts";
import type { Naming, Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import { isDescribedBy, isProse } from "./prose.ts";

/** A key that is commented out. */
export interface Disabled {
  readonly block: SectionNode;
  /** A comment line, or a header whose inline comment is the key. */
  readonly first: Node;
  readonly last: Node;
  /** The lines without their markers. */
  readonly text: string;
  /** The entry whose nested block it would be in. */
  readonly opener: EntryNode | undefined;
}

/** What `commentOut` made: the last line, by the first. Needs none of the guesses below. */
export const madeHere = new WeakMap<Node, Node>();

/** The name under which commented-out headers are filed. No key holds a line feed. */
const HEADERS = "\n";
const CLOSERS = "\n}";
/** How many lines an open quote may take before the comments are deemed prose. */
const MAX_OPEN_LINES = 500;

/** A comment as what precedes its marker, the whitespace after the marker, and the rest. */
export function splitComment(node: Node, grammar: Grammar): [indent: string, padding: string, rest: string] {
  const text = node.rawComment.slice(commentMarker(node.rawComment, grammar).length);
  const rest = text.replace(/^[ \t]+/, "");
  return [isHeader(node) ? node.gap : node.indent, text.slice(0, text.length - rest.length), rest];
}

const byDisabledKey: Naming = (node, grammar) => {
  const canHoldKey = node.kind === "comment" || (isHeader(node) && grammar.afterHeader === "statement");
  if (!canHoldKey || node.commentStart === node.eolStart) return undefined;
  const [indent, padding, rest] = splitComment(node, grammar);
  // A quote or backslash can leave the first line unreadable by itself.
  const read = scanFirst(indent + rest, grammar);
  if (read.kind === "section") return isCloser(read, grammar) ? CLOSERS : HEADERS;
  const isOpen =
    read.kind === "invalid" && !read.isBare && read.rawKey !== "" && isDangling(`${rest}\n`, grammar);
  if ((read.kind !== "entry" && !isOpen) || isProse(read, padding, node.block.tree)) return undefined;
  return looseKey(grammar.decodeKey(read.rawKey, read), grammar);
};

/** The key, in its loosest form, that a comment line would set. */
export function disabledKeyOf(node: Node, grammar: Grammar): string | undefined {
  const name = byDisabledKey(node, grammar);
  return name === HEADERS || name === CLOSERS ? undefined : name;
}

/** `known` holds the answers for lines that were asked about before, so that no line is passed twice. */
function isBelowDisabledHeader(node: Node, known: Map<Node, boolean>, grammar: Grammar): boolean {
  let line = node;
  const isBorder = (each: Node): boolean => byDisabledKey(each, grammar)?.startsWith(HEADERS) === true;
  while (!line.isContent && !known.has(line) && !isBorder(line)) line = line.prev;
  known.set(node, known.get(line) ?? (!line.isContent && byDisabledKey(line, grammar) === HEADERS));
  return known.get(node)!;
}

/** Reads the disabled key that starts at `first`, with the lines that continue it. */
export function readDisabled(tree: Tree, first: Node): Disabled {
  const { grammar } = tree;
  const [indent, padding] = splitComment(first, grammar);
  // One space belongs to the marker; more, or a tab, is the line's own indent.
  const skipped = /^ (?! )/.test(padding) ? 1 : 0;
  const enabled = (line: Node): string => {
    const [before, space, rest] = splitComment(line, grammar);
    return before + space.slice(space.startsWith(" ") ? skipped : 0) + rest + line.lineEnding;
  };
  let last = first;
  let text = enabled(first);
  const known = madeHere.get(first);
  const head = grammar.continuation?.followsIndent ? scanFirst(text, grammar) : undefined;
  const continuesByIndent = head !== undefined && !head.isBare && !isDescribedBy(head, first.next);
  let passed = text;
  for (
    let line = first, count = 0;
    line !== known && line.next.kind === "comment" && !isHeader(first);
    count++
  ) {
    line = line.next;
    const [before, space, rest] = splitComment(line, grammar);
    const deeper = space.slice(padding.length);
    const isDeeper =
      before === indent
        ? /^(?:\t| {2}| \t)/.test(deeper)
        : before.length === indent.length + 1 && space === "";
    const isGap = rest === "" || commentMarker(rest, grammar) !== "";
    if (
      !known &&
      !(continuesByIndent ? isDeeper || isGap : count < MAX_OPEN_LINES && isDangling(passed, grammar))
    )
      break;
    passed += enabled(line);
    if (known || !continuesByIndent || !isGap) [last, text] = [line, passed];
  }
  const opener = grammar.subkeys ? openerAt(tree.contentAt(first)) : undefined;
  const isNested = opener?.value === "" && indent.length + padding.length - skipped > opener.indentWidth;
  return { block: first.block, first, last, text, opener: isNested ? opener : undefined };
}

/** The commented-out occurrences of a key. Examples inside prose count only where there are no others. */
export function findDisabled(tree: Tree, scope: Scope, key: string): Disabled[] {
  const { grammar } = tree;
  const named = (name: string): readonly Node[] => scope.named(byDisabledKey, looseKey(name, grammar));
  const hasHeaders = scope.named(byDisabledKey, HEADERS).length > 0;
  const inner = grammar.subkeys?.split(key)?.[1];
  const found: Disabled[] = [];
  const belowHeader = new Map<Node, boolean>();
  // A line that continues one disabled key starts no other.
  const continuing = new Set<Node>();
  for (const first of [...(key.startsWith(HEADERS) ? [] : named(key)), ...(inner ? named(inner) : [])]) {
    if (continuing.has(first)) continue;
    if (hasHeaders && !madeHere.has(first) && isBelowDisabledHeader(first, belowHeader, grammar)) continue;
    const disabled = readDisabled(tree, first);
    for (let line = disabled.last; line !== first; line = line.prev) continuing.add(line);
    const own = byDisabledKey(first, grammar)!;
    const name = disabled.opener ? grammar.subkeys!.join(disabled.opener.key, own) : own;
    if (name.toLowerCase() === looseKey(key, grammar).toLowerCase()) found.push(disabled);
  }
  const tight = found.filter(({ first }) => splitComment(first, grammar)[1] === "");
  return tight.length > 0 ? tight : found;
}

/** The statements that a disabled key stands for, if they are one sound entry. */
export function revived({ opener }: Disabled, text: string, grammar: Grammar): Statement[] | undefined {
  const statements = scanAll(text, grammar, opener);
  const [entry, ...rest] = statements;
  const isOne = entry!.kind === "entry" && rest.every((line) => !line.isContent || (line.nested && !opener));
  return isOne ? statements : undefined;
}
