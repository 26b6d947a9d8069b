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

/** The entries whose diagnostics depend on these: those of the same settings, and those of a key that they control. */
function relatedEntries(tree: Tree, entries: readonly EntryNode[]): (readonly EntryNode[])[] {
  const keys = keyRules(tree.grammar);
  const everywhere = sectionRules(tree.grammar).hasSharedSections
    ? new Scope(tree, tree.blocks())
    : undefined;
  const families = new Set<readonly EntryNode[]>();
  for (const entry of entries) {
    const scope = everywhere ?? scopeAround(tree, entry);
    for (const key of scope ? [entry.key, ...keys.controlledBy(entry.key)] : [])
      families.add(scope!.family(key));
  }
  return [...families];
}

/** The changed nodes, those whose diagnostics depend on them, and the lines that the checks need for context. */
function affectedNodes({ tree, grammar, changedNodes, touchedEntries }: Editor): Set<Node> {
  const nodes = new Set<Node>(touchedEntries);
  // Whether an indent or a final backslash is in doubt depends on the neighbours.
  for (const node of changedNodes) nodes.add(node).add(node.prevContent).add(node.nextContent);
  const edited = new Set([...touchedEntries, ...[...changedNodes].filter(isEntry)]);
  for (const family of relatedEntries(tree, [...edited])) for (const entry of family) nodes.add(entry);

  // A set's loop also visits what is added to it on the way.
  for (const node of nodes) {
    if (!node.linked || !node.isContent || node === tree.end) continue;
    nodes.add(node.block);
    if (node.nested) nodes.add(node.prevContent);
    // Of the keys that lack a section, only the first is reported.
    if (node.block === tree.top) nodes.add(tree.contentAfter(tree.top));
  }
  const needsAllHeaders = grammar.nesting ?? grammar.facts.sectionsAreKeys;
  if (needsAllHeaders || [...changedNodes].some(isHeader))
    for (const header of tree.blocks()) nodes.add(header);
  // The sections below this one do not join the top.
  else if (sectionRules(grammar).hasTopSections) nodes.add(tree.lookup.firstOfLast() ?? tree.top);
  return nodes;
}

/** A directive can set any key. A header that was renamed, removed or put above old lines moves those to another section. */
function affectsAll({ tree, changedNodes }: Editor, node: Node): boolean {
  if (!isHeader(node)) return node.kind === "directive";
  return !node.linked || entriesOf(tree, [node]).some((entry) => !changedNodes.has(entry));
}

/** The spans of the current text to diagnose, in order; `undefined` if that is all of it. */
export function affectedSpans(editor: Editor): Span[] | undefined {
  const { tree } = editor;
  if ([...editor.changedNodes].some((node) => affectsAll(editor, node))) return undefined;
  const nodes = affectedNodes(editor);
  const spans: [from: number, to: number][] = [];
  let [offset] = contentRange(tree.source);
  for (let node: Node = tree.top; node !== tree.end; node = node.below) {
    const end = offset + node.end - node.start;
    if (nodes.has(node) && end > offset) {
      const last = spans.at(-1);
      // A nested line is scanned in one go with the entry that heads it.
      if (last && (last[1] === offset || node.nested)) last[1] = end;
      else spans.push([offset, end]);
    }
    offset =
      end + node.triviaEnd - node.triviaStart + (isHeader(node) ? node.unreadEnd - node.unreadStart : 0);
  }
  return spans;
}
