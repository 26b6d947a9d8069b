// Removes entries and sections.
import { lastLineWithNotes } from "../comments/disabled.ts";
import { lastLineOfEntry } from "../comments/hanging.ts";
import { commentLine, isCompound } from "../comments/line.ts";
import { isClosingMarker, isModeLine, partnerOf } from "../comments/markers.ts";
import { splitRun } from "../comments/own.ts";
import { roleOf } from "../comments/roles.ts";
import { commentRun } from "../tree/comments.ts";
import { closerOf, lastBlockOf } from "../tree/nesting.ts";
import { type EntryNode, isEntry, isHeader, type Node, type SectionNode } from "../tree/nodes.ts";
import { select } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { RemoveOptions, RemoveSectionOptions, Selection } from "../types.ts";
import { checkNotSetByDirective } from "./directives.ts";
import type { Editor } from "./editor.ts";
import { selectSections } from "./headers.ts";
import { endOfSection, lastEntry } from "./placement.ts";
import { sharesLine } from "./style.ts";

/**
 * Leaves out the comments that have to stay: an editor's mode line, and a marker such as `# BEGIN x` or `# END x` whose
 * partner is not being removed too.
 */
function withoutLoneMarkers(tree: Tree, lines: readonly Node[]): Node[] {
  const removed = new Set(lines);
  return lines.filter((line) => {
    const partner = partnerOf(tree, line);
    return !isModeLine(line) && (partner ? removed.has(partner) : !isClosingMarker(tree, line));
  });
}

/** Removes entries with their nested blocks and, if `comments` is set, with the comments above them. */
export function removeEntries(
  editor: Editor,
  entries: readonly EntryNode[],
  comments: boolean | undefined,
): void {
  for (const entry of entries) {
    const { opener } = entry;
    editor.markTouched(entry);
    const above = comments ? withoutLoneMarkers(editor.tree, splitRun(editor.tree, entry).prose) : [];
    editor.remove(entry, lastLineOfEntry(entry));
    for (const line of above.toReversed()) editor.remove(line);
    // Without its block an opener would read as a setting with an empty value.
    if (opener && !opener.opensBlock) removeEntries(editor, [opener], comments);
  }
}

/**
 * The entries to remove, rename or comment out. Without a selection the caller wants the key to be unset afterwards, so
 * this refuses if a directive would still set it.
 */
export function selectToUnset(tree: Tree, section: unknown, key: string, selection: Selection): EntryNode[] {
  const scope = tree.lookup.keyScope(section, key);
  const entries = select(tree, scope, key, selection);
  if (selection.matching === undefined && selection.nth === undefined) checkNotSetByDirective(scope, key);
  return entries;
}

export function remove(editor: Editor, section: unknown, key: string, options: RemoveOptions): number {
  const { tree, grammar } = editor;
  const entries = selectToUnset(tree, section, key, options);
  const { comments, matching, nth } = options;
  // In krb5.conf the header `REALM = {` looks like a key, so it can be removed as one.
  const outer = grammar.nesting?.closer && entries.length === 0 ? tree.lookup.headers(section)[0] : undefined;
  if (outer && outer !== tree.top && matching === undefined)
    return removeSection(editor, [...outer.path, key], { comments, nth });
  const parents = new Set(options.prune ? entries.map((entry) => tree.parentOf(entry)) : []);
  removeEntries(editor, entries, comments);
  for (const header of parents) prune(editor, header, comments);
  return entries.length;
}

/** Whether a commented-out setting could as well be a heading: it has a space after its marker, or is one plain word. */
function mayBeHeading(line: Node): boolean {
  const { padding, form, key } = commentLine(line);
  return padding !== "" || (form === "flag" && !isCompound(key));
}

/**
 * The last line of a block's settings, live or commented out. The keys below a commented-out header are not the
 * block's. Nor is a line such as `# Name = laptop` that is written like prose and belongs to the next header's comment.
 */
function endOfSettings(tree: Tree, block: SectionNode, nextComment: ReadonlySet<Node>): Node {
  const entry = lastEntry(tree, block);
  let last = isEntry(entry) ? lastLineOfEntry(entry) : entry;
  let mayBeBanner = isEntry(entry);
  for (let line = last.next; !line.isContent; line = line.next) {
    if (line.kind === "blank") mayBeBanner = true;
    const role = line.kind === "comment" ? roleOf(line) : undefined;
    if (role === "header") break;
    if (role !== "setting") continue;
    if (mayBeBanner && nextComment.has(line) && mayBeHeading(line)) break;
    line = last = lastLineWithNotes(tree, line);
    mayBeBanner = false;
  }
  return last;
}

/**
 * The last node that is removed with a block. That covers its commented-out settings, the comments directly below the
 * last setting, and the blank lines below those.
 */
function endOfRemoval(tree: Tree, block: SectionNode): Node {
  const next = tree.contentAfter(lastEntry(tree, block));
  const nextComment = new Set(isHeader(next) && next !== tree.end ? commentRun(tree, next) : []);
  let last = endOfSettings(tree, block, nextComment);
  // A commented-out section stays, and so does the prose above it.
  for (
    let line = last.next, kept = last;
    line.kind === "comment" && !nextComment.has(line);
    line = line.next
  ) {
    if (roleOf(line) === "header") return kept;
    last = line;
    if (isClosingMarker(tree, line)) kept = line;
  }
  while (last.next.kind === "blank") last = last.next;
  return last;
}

/** The lines that go when a section is removed or replaced, with those of the sections nested in it. */
export function linesOfSection(tree: Tree, header: SectionNode, comments?: boolean): Node[] {
  const last = lastBlockOf(header);
  let head: Node = header;
  if (header === tree.top) {
    do head = tree.contentAfter(head);
    while (!isEntry(head) && !isHeader(head));
    if (isHeader(head)) return [];
  }
  const stop = tree.before(head);
  const above = comments ? splitRun(tree, head).prose : [];
  const start = above[0]?.prev ?? stop;
  const isClosed = last.path.length < header.path.length;
  let node = isClosed ? last : endOfRemoval(tree, last);
  // A section in braces may have blank lines on both sides. Those below it go, so that only one gap remains.
  if (isClosed && (start.kind === "blank" || isHeader(start)) && !isEndOfParent(tree, last))
    while (tree.after(node).kind === "blank") node = node.next;
  const lines: Node[] = [];
  // Directives and unreadable lines stay: nothing shows that they belong to the section.
  for (; node !== stop; node = tree.before(node)) {
    if (node.kind !== "directive" && (node.kind !== "invalid" || node.nested || sharesLine(node)))
      lines.push(node);
  }
  return withoutLoneMarkers(tree, above.concat(lines.reverse()));
}

/** Whether the section that a closer ends is the last thing in its parent. */
function isEndOfParent(tree: Tree, closer: SectionNode): boolean {
  const next = tree.contentAfter(closer);
  return isHeader(next) && next.path.length <= closer.path.length;
}

/** Removes one section, with those nested in it. Returns whether there was anything to remove. */
export function removeBlock(editor: Editor, header: SectionNode, comments?: boolean): boolean {
  const lines = linesOfSection(editor.tree, header, comments);
  for (const line of lines.toReversed()) editor.remove(line);
  return lines.length > 0;
}

export function removeSection(editor: Editor, section: unknown, options: RemoveSectionOptions = {}): number {
  const { outermost, count } = selectSections(editor.tree, section, options);
  const removed = outermost.toReversed().filter((header) => removeBlock(editor, header, options.comments));
  return removed.length > 0 ? count : 0;
}

/** Removes a section if only blank lines are left in it, and then any parent that this leaves empty. */
function prune(editor: Editor, header: SectionNode, comments: boolean | undefined): void {
  const { tree } = editor;
  if (header === tree.top || !header.linked || header.rawComment !== "") return;
  const last = closerOf(header)?.prev ?? endOfSection(tree, header);
  for (let line = last; line !== header; line = line.prev) if (line.kind !== "blank") return;
  const parent = tree.parentOf(header);
  const isLast = lastBlockOf(header).nextSection === tree.end;
  removeBlock(editor, header, comments);
  // The blank lines that set a last section apart go with it, so that a removal undoes a `set`.
  while (isLast && tree.before(tree.end).kind === "blank") editor.remove(tree.end.prev);
  prune(editor, parent, comments);
}
