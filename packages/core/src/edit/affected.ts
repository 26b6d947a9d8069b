// Finds the parts of a text whose diagnostics the edits can have changed, so that the cost of warnings follows the edit.
import type { Span } from "../diagnostics.ts";
import { keyRules } from "../meaning/keys.ts";
import { sectionRules } from "../meaning/sections.ts";
import { contentRange } from "../syntax/characters.ts";
import { type EntryNode, isEntry, isHeader, type Node } from "../tree/nodes.ts";
import { entriesOf, Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import type { Editor } from "./editor.ts";

/** The blocks whose keys are one set with an entry's. */
export function scopeAround({ lookup, grammar }: Tree, { block, section }: EntryNode): Scope | undefined {
  if (block.linked && sectionRules(grammar).isSeparate(section)) return lookup.scopeOf(block);
  return lookup.sharedScope(section) ?? lookup.scope(section);
}

/** What the edits can have affected. */
export interface Affected {
  /** The edited entries that share their setting with another line, and so may be overridden. */
  readonly contested: readonly EntryNode[];
  /** The nodes to diagnose, with the lines that the checks need for context; `undefined` if that is all of them. */
  readonly nodes: ReadonlySet<Node> | undefined;
}

/**
 * Whether a changed node makes it necessary to diagnose the whole file. A directive does, because it can set any key. So
 * does a header that was renamed, removed or inserted above existing entries, because those are now in another section.
 */
function affectsAll({ tree, changedNodes }: Editor, node: Node): boolean {
  if (!isHeader(node)) return node.kind === "directive";
  return !node.linked || entriesOf(tree, [node]).some((entry) => !changedNodes.has(entry));
}

/** Adds the lines without which the checks would misjudge some nodes. */
function addContext(tree: Tree, nodes: Set<Node>, hasNewHeader: boolean): void {
  const { grammar } = tree;
  // A loop over a set also visits what is added on the way.
  for (const node of nodes) {
    if (!node.isContent || isHeader(node)) continue;
    nodes.add(node.block);
    if (node.nested) nodes.add(node.prevContent);
    // Of the keys that lack a section, only the first is reported.
    if (node.block === tree.top && grammar.topKeys !== true) nodes.add(tree.contentAfter(tree.top));
  }
  const mayClash = grammar.facts.sectionsAreKeys && nodes.has(tree.top);
  if (hasNewHeader || mayClash || grammar.nesting) for (const header of tree.blocks()) nodes.add(header);
  // The sections below this one do not join the top.
  else if (sectionRules(grammar).hasTopSections) nodes.add(tree.lookup.firstOfLast() ?? tree.top);
}

/** Finds the changed lines, the other lines of their settings, and the headers that are needed to diagnose them. */
export function findAffected(editor: Editor): Affected {
  const { tree, grammar, changedNodes, touchedEntries } = editor;
  const keys = keyRules(grammar);
  const everywhere = sectionRules(grammar).hasSharedSections ? new Scope(tree, tree.blocks()) : undefined;
  const touched = new Set<Node>(touchedEntries);
  const nodes = new Set(touched);
  let [isAll, hasNewHeader] = [false, false];
  for (const node of changedNodes) {
    nodes.add(node);
    isAll ||= affectsAll(editor, node);
    hasNewHeader ||= isHeader(node);
  }

  const contested: EntryNode[] = [];
  const families = new Set<readonly EntryNode[]>();
  for (const entry of [...nodes].filter(isEntry)) {
    const scope = everywhere ?? scopeAround(tree, entry);
    if (!scope) continue;
    const family = scope.family(entry.key);
    if (family.length > 1 && touched.has(entry) && keys.canBeOverridden(entry.key, entry.section))
      contested.push(entry);
    families.add(family);
    for (const key of keys.controlledBy(entry.key)) families.add(scope.family(key));
  }
  for (const family of families) for (const entry of family) nodes.add(entry);
  // Whether an unknown reader may take a line for part of a value depends on the lines around it.
  if (grammar.facts.isReaderUnknown)
    for (const node of changedNodes) nodes.add(node.prevContent).add(node.nextContent);
  addContext(tree, nodes, hasNewHeader);
  return { contested, nodes: isAll ? undefined : nodes };
}

/** Adds a node's span to a list. A nested line joins the span above, since it is scanned in one go with its opener. */
function addSpan(spans: [from: number, to: number][], node: Node, from: number, to: number): void {
  const last = spans.at(-1);
  if (last && (last[1] === from || node.nested)) last[1] = to;
  else if (from < to) spans.push([from, to]);
}

/** Where some nodes are in the current text, in order. */
export function currentSpans(tree: Tree, nodes: ReadonlySet<Node>): Span[] {
  const spans: [from: number, to: number][] = [];
  let [offset] = contentRange(tree.source);
  for (let node: Node = tree.top; node !== tree.end; node = node.below) {
    const end = offset + node.end - node.start;
    if (nodes.has(node)) addSpan(spans, node, offset, end);
    offset =
      end + node.triviaEnd - node.triviaStart + (isHeader(node) ? node.unreadEnd - node.unreadStart : 0);
  }
  return spans;
}

/** Where a node was in the original text, unless an edit wrote it. */
export function originalSpan(tree: Tree, node: Node): Span | undefined {
  return tree.origins.get(node) ?? (node.source === tree.source ? [node.start, node.end] : undefined);
}

/** Where some nodes were in the original text, in order. */
export function originalSpans(tree: Tree, nodes: ReadonlySet<Node>): Span[] {
  const placed = [...nodes].map((node) => ({ node, span: originalSpan(tree, node) ?? ([0, 0] as const) }));
  const spans: [from: number, to: number][] = [];
  for (const { node, span } of placed.sort((one, other) => one.span[0] - other.span[0]))
    if (span[1] > 0) addSpan(spans, node, ...span);
  return spans;
}
