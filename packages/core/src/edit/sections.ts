import { quoted } from "../errors.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { withComment } from "../tree/comments.ts";
import { sectionName } from "../tree/lookup.ts";
import { isEntry, isHeader, type Node, SectionNode, scanAll } from "../tree/nodes.ts";
import { checkedText } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { Position } from "../types.ts";
import { type Editor, fitsBelow } from "./editor.ts";
import { anchorOf, endOfSections, lastEntry } from "./placement.ts";
import { checkNewSection } from "./rules.ts";
import { lineEndingAt, sharesLine } from "./style.ts";

/** How many headers near a new one decide whether it gets a blank line. */
const VOTERS = 5;

/** The first header that reads as `name`, of the texts that `frame` makes from its spellings. */
function draftHeader(
  editor: Editor,
  name: string,
  frame: (rawName: string) => string[],
  fits: (header: Statement) => boolean,
  at?: Node,
): Statement {
  const { grammar } = editor;
  const fold = (text: string): string => (grammar.sectionName ? grammar.foldSection(text) : text);
  if (name === "" && !grammar.emptyKeys) {
    throw editor.tree.error(
      "unwritable",
      "a section needs a name; null stands for the keys above the first header",
      at,
    );
  }
  for (const rawName of grammar.spellSection(name).filter((text) => editor.takes(text))) {
    for (const text of frame(rawName)) {
      const header = scanFirst(text, grammar);
      if (header.kind !== "section" || header.end < text.length || !header.rawName.includes(rawName))
        continue;
      if (fold(grammar.decodeSection(header.rawName)) === fold(name) && fits(header)) return header;
    }
  }
  throw editor.refusal(
    `the section ${quoted(name)}`,
    name,
    `the ${grammar.name} dialect would not read it back as that name; choose another`,
    at,
  );
}

/** Whether the sections up to `last` mostly have a blank line above them, or there is no telling. */
function areSpaced(tree: Tree, last: SectionNode): boolean {
  let votes = 0;
  // The first header has no section above it, so the one after it speaks for it.
  if (last.prevSection === tree.top && last.nextSection !== tree.end) last = last.nextSection;
  for (
    let header = last, left = VOTERS;
    left > 0 && header !== tree.top;
    header = header.prevSection, left--
  ) {
    if (tree.contentBefore(header) !== tree.top)
      votes += withComment(tree, header).prev.kind === "blank" ? 1 : -1;
  }
  return votes >= 0;
}

/** The node after which a section goes so as to stand directly above `following`. */
export function aboveSection(tree: Tree, following: SectionNode): Node {
  return following === tree.end ? endOfSections(tree) : withComment(tree, following).prev;
}

export function createSection(editor: Editor, input: string, position: Position<unknown>): SectionNode {
  const { tree, grammar } = editor;
  const name = sectionName(checkedText(tree, "a section name", input), grammar);
  const [anchor, isBefore] = anchorOf(tree, position, SectionNode) ?? [tree.end, true];
  const existing = grammar.facts.repeatedSection && tree.lookup.scope(name)?.blocks[0];
  if (existing) return existing;
  checkNewSection(tree, name);

  const following = isBefore ? anchor : anchor.nextSection;
  const previous = following.prevSection;
  const after = aboveSection(tree, following);
  const lineEnding = lineEndingAt(tree, after);
  const model = previous === tree.top ? following : previous;
  const indent = model === tree.end || sharesLine(model) ? "" : model.indent;
  const frame = (rawName: string): string[] => [indent, ""].map((each) => `${each}[${rawName}]${lineEnding}`);
  const header = draftHeader(editor, name, frame, (each) => fitsBelow(tree, each, after));
  const blank = areSpaced(tree, following === tree.end ? previous : following)
    ? scanAll(lineEnding, grammar)
    : [];
  const above = after === tree.top || after.kind === "blank" ? [] : blank;
  const nodes = editor.insert([...above, header, ...(following === tree.end ? [] : blank)], after, previous);
  return nodes[above.length] as SectionNode;
}

export function renameSection(editor: Editor, section: unknown, newName: string): void {
  const { tree, grammar } = editor;
  const name = sectionName(checkedText(tree, "a section name", newName), grammar);
  if (section === null)
    throw tree.error("invalid-argument", "the keys above the first header have no name to change");
  const headers = new Set(tree.lookup.scope(section)?.blocks);
  if (headers.size === 0) return;
  const clash =
    grammar.facts.repeatedSection && tree.lookup.scope(name)?.blocks.find((header) => !headers.has(header));
  if (clash) throw tree.error("exists", `the section ${quoted(name)} exists already; remove it first`, clash);
  checkNewSection(tree, name);
  for (const header of headers) {
    if (header.name === name) continue;
    const { indent, rawName: old, afterKey } = header;
    const padded = (rawName: string): string =>
      old.slice(0, old.length - old.trimStart().length) + rawName + old.slice(old.trimEnd().length);
    const frame = (rawName: string): string[] =>
      [padded(rawName), rawName].map((each) => `${indent}[${each}]${afterKey}`);
    const keepsRest = (each: Statement): boolean =>
      each.afterKey === afterKey && fitsBelow(tree, each, tree.before(header), header);
    editor.rewrite(header, draftHeader(editor, name, frame, keepsRest, header));
  }
}

/** The last node that goes with a block: past the comments directly after its entries, and the blanks after those. */
function endOfRemoval(tree: Tree, block: SectionNode): Node {
  const entry = lastEntry(tree, block);
  let last = entry;
  while (last.next.kind === "comment") last = last.next;
  if (isHeader(last.next) && last.next !== tree.end) return entry;
  while (last.next.kind === "blank") last = last.next;
  return last;
}

export function removeSection(editor: Editor, section: unknown, comments: boolean | undefined): number {
  const { tree } = editor;
  let count = 0;
  for (const block of tree.lookup.scope(section)?.blocks.toReversed() ?? []) {
    let head: Node = block;
    if (block === tree.top) {
      do head = tree.contentAfter(head);
      while (!isEntry(head) && !isHeader(head));
      if (isHeader(head)) continue;
    }
    const stop = tree.before(comments ? withComment(tree, head) : head);
    // Directives and unreadable lines stay: nothing shows that they belong to the section.
    for (let node = endOfRemoval(tree, block); node !== stop;) {
      const above = tree.before(node);
      if (node.kind !== "directive" && (node.kind !== "invalid" || node.nested || sharesLine(node)))
        editor.remove(node);
      node = above;
    }
    count++;
  }
  return count;
}
