// Finds the keys that are commented out ("disabled"), and the comment lines that each of them takes up.
import { cachedUntilEdit } from "../cached.ts";
import { needRoom } from "../limits.ts";
import { looseKey } from "../meaning/keys.ts";
import { CLASSIFIED_LINE_COST } from "../memory-costs.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { type EntryNode, isHeader, type Node, openerAt, scanAll, type SectionNode } from "../tree/nodes.ts";
import type { Naming, Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import { linesDescribing } from "./below.ts";
import { commentLine, readComment, withoutMarker } from "./line.ts";
import { disabledByEdit, roleOf } from "./roles.ts";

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
/** How far `reaches` looks up from a key for its header. */
const MAX_DIRECT_KEYS = 500;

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

const knownContent = cachedUntilEdit<Tree, Map<Node, Node>>(() => new Map());

/** Like `contentAt`, but it keeps its answers, so that a walk down a long run of comments passes each line once. */
export function contentAbove(tree: Tree, line: Node): Node {
  const known = knownContent(tree);
  const content = tree.contentAt(line, known);
  known.set(line, content);
  return content;
}

/** Reads the disabled key that starts at `first`, with the lines that continue it. */
export function readDisabled(tree: Tree, first: Node): Disabled {
  const { grammar } = tree;
  const end = tree.classifier.lastLineOf(first);
  let last = first;
  let text = withoutMarker(first);
  while (last !== end && last.next.kind === "comment") text += withoutMarker((last = last.next), first);
  const opener = grammar.subkeys ? openerAt(contentAbove(tree, first)) : undefined;
  const isNested = opener?.value === "" && text.search(/[^ \t]/) > opener.indentWidth;
  return { block: first.block, first, last, text, opener: isNested ? opener : undefined };
}

/** The last line of the disabled key that starts at `first`, or of the comment below it that describes it. */
export function lastLineWithNotes(tree: Tree, first: Node): Node {
  const { last, text } = readDisabled(tree, first);
  return linesDescribing(last, scanFirst(text, tree.grammar)).at(-1) ?? last;
}

/**
 * Whether a commented-out header takes in a key further down. One that is written like prose (`# [name]`) is only an
 * illustration to the keys that are not (`#key=1`), unless they follow it directly.
 */
export function reaches(header: Node, key: Node): boolean {
  if (commentLine(header).padding === "" || commentLine(key).padding !== "") return true;
  let line = key.prev;
  let count = 0;
  while (
    line !== header &&
    line.kind === "comment" &&
    commentLine(line).padding === "" &&
    ++count < MAX_DIRECT_KEYS
  )
    line = line.prev;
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
  needRoom(lines.length, CLASSIFIED_LINE_COST, tree.filename);
  if (lines.length === 0 || grammar.hasNoSections || scope.named(byPossibleKey, HEADERS).length === 0)
    return lines;
  const headers = new Map<Node, Node | undefined>();
  return lines.filter((line) => {
    const header = disabledByEdit.has(line) ? undefined : disabledHeaderAbove(line, headers);
    return !header || !reaches(header, line);
  });
}

/** The commented-out occurrences of a key, in source order. The `examples` are those that more likely belong to prose. */
export function findDisabled(
  tree: Tree,
  scope: Scope,
  key: string,
): Record<"settings" | "examples", Disabled[]> {
  const { grammar } = tree;
  const wanted = looseKey(key, grammar).toLowerCase();
  const found = { settings: [] as Disabled[], examples: [] as Disabled[] };
  for (const line of linesWithKey(tree, scope, key)) {
    const role = roleOf(line);
    if (role === "prose" || tree.classifier.continuesValue(line)) continue;
    const disabled = readDisabled(tree, line);
    if (looseKey(keyOf(disabled, grammar), grammar).toLowerCase() === wanted)
      found[role === "setting" ? "settings" : "examples"].push(disabled);
  }
  return found;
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
