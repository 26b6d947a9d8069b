// The edits behind a node's `before`, `after`, `prepend`, `append`, `remove` and `replaceWith`.
import { lastLineOfEntry } from "../comments/hanging.ts";
import { canOwn, withComment } from "../tree/comments.ts";
import { Handle } from "../tree/handle.ts";
import { blocksWithin, closerOf, lastBlockOf } from "../tree/nesting.ts";
import { isEntry, isHeader, Node, scanAll, type SectionNode } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import type { Editor } from "./editor.ts";
import { aboveSection, endOfBlock, endOfSections, startOfFile } from "./placement.ts";
import { linesOfSection, removeBlock, removeEntries } from "./removal.ts";
import { linesWith, splice } from "./splice.ts";

/** Refuses to move or remove a closer such as `}` by itself, since it is part of its section. */
function checkMovable(tree: Tree, node: Node): void {
  if (node !== tree.end && !(isHeader(node) && node.isCloser)) return;
  const what = node === tree.end ? "the file" : "a section";
  throw tree.error("unwritable", `this marks the end of ${what}, so it has to stay where it is`, node);
}

/** The source text, or the node of this document, that a caller wants to insert. */
function checkedInsertion(tree: Tree, input: unknown): string | Node {
  const insertion = Handle.unwrap(input);
  if (typeof insertion === "string") return insertion;
  if (!(insertion instanceof Node))
    throw tree.error("invalid-argument", "give source text, or a node of this document");
  checkMovable(tree, tree.lookup.own(insertion));
  return insertion;
}

function kindsOf(tree: Tree, insertion: string | Node): Node["kind"][] {
  if (typeof insertion !== "string") return [insertion.kind];
  return insertion === "" ? [] : scanAll(insertion, tree.grammar).map(({ kind }) => kind);
}

/** Refuses to move a section to a place inside itself. */
function checkOutside(tree: Tree, insertion: string | Node, target: Node): void {
  if (typeof insertion === "string" || !isHeader(insertion) || insertion === target) return;
  if (linesWith(tree, insertion).includes(target) && target.isContent)
    throw tree.error(
      "invalid-argument",
      "a section cannot move into itself; choose a place outside it",
      insertion,
    );
}

export function insertBefore(editor: Editor, node: Node, input: unknown): Node[] {
  const { tree } = editor;
  const insertion = checkedInsertion(tree, input);
  checkOutside(tree, insertion, node);
  // Only a comment may come between a node and the comment above it.
  const isDirect = !canOwn(tree, node) || kindsOf(tree, insertion).every((kind) => kind === "comment");
  return splice(editor, insertion, tree.before(isDirect ? node : withComment(tree, node)));
}

export function insertAfter(editor: Editor, node: Node, input: unknown): Node[] {
  const { tree } = editor;
  const insertion = checkedInsertion(tree, input);
  checkOutside(tree, insertion, node);
  if (node === tree.end) checkMovable(tree, node);
  if (insertion === node) return linesWith(tree, node);
  if (!isHeader(node) || node.isCloser)
    return splice(editor, insertion, isEntry(node) ? lastLineOfEntry(node) : node);
  return splice(editor, insertion, closerOf(node) ?? aboveSection(tree, lastBlockOf(node).nextSection));
}

/** The node below which to insert something so that it is first or last in a section, or in the document. */
function edgeOf(tree: Tree, header: SectionNode, side: "start" | "end", isSection: boolean): Node {
  const isTop = header === tree.top;
  const hasChildren = isTop || lastBlockOf(header) !== header;
  if (side === "start") {
    if (isSection && hasChildren) return aboveSection(tree, header.nextSection);
    return isSection ? endOfBlock(tree, header) : isTop ? startOfFile(tree) : header;
  }
  if (isTop) return endOfSections(tree);
  const blocks = blocksWithin(header).filter(({ path }) => path.length >= header.path.length);
  // Without closers, a section's own lines stand above its first child.
  return endOfBlock(tree, isSection || tree.grammar.nesting?.closer ? blocks.at(-1)! : header);
}

export function insertInside(
  editor: Editor,
  header: SectionNode,
  input: unknown,
  side: "start" | "end",
): Node[] {
  const { tree, grammar } = editor;
  const insertion = checkedInsertion(tree, input);
  checkOutside(tree, insertion, header);
  if (insertion === header) throw tree.error("invalid-argument", "a section cannot move into itself", header);
  const isSection =
    kindsOf(tree, insertion).find((kind) => kind !== "comment" && kind !== "blank") === "section";
  const placed = splice(editor, insertion, edgeOf(tree, header, side, isSection));
  const first = placed.find(isHeader);
  if (grammar.nesting && header !== tree.top && first && tree.parentOf(first) !== header)
    throw tree.error(
      "unwritable",
      "this header would not be nested in that section; write it one level deeper",
      first,
    );
  return placed;
}

export function removeNode(editor: Editor, node: Node): void {
  checkMovable(editor.tree, node);
  if (isHeader(node)) removeBlock(editor, node);
  else if (isEntry(node)) removeEntries(editor, [node], false);
  else editor.remove(node);
}

/** The lines that a replacement takes the place of. The comment above them and the blank lines below them stay. */
function linesToReplace(tree: Tree, node: Node): Node[] {
  if (isHeader(node)) {
    const lines = linesOfSection(tree, node);
    return lines.slice(0, lines.findLastIndex((line) => line.kind !== "blank") + 1);
  }
  const lines = linesWith(tree, node);
  return lines.slice(lines.indexOf(node));
}

export function replaceNode(editor: Editor, node: Node, input: unknown): Node[] {
  const { tree } = editor;
  const insertion = checkedInsertion(tree, input);
  checkMovable(tree, node);
  checkOutside(tree, insertion, node);
  if (insertion === node) return [node];
  const staying = new Set(typeof insertion === "string" ? [] : linesWith(tree, insertion));
  // If a comment is replaced by the entry that it describes, the comment is removed and does not move along.
  staying.delete(node);
  let after = tree.before(node);
  const opener = isEntry(node) ? node.opener : undefined;
  // The old lines go first, or a key would count as a repeat of the one that it replaces.
  for (const line of linesToReplace(tree, node).toReversed()) if (!staying.has(line)) editor.remove(line);
  while (staying.has(after)) after = tree.before(after);
  const placed = splice(editor, insertion, after);
  if (opener?.linked && !opener.opensBlock) removeEntries(editor, [opener], false);
  return placed;
}
