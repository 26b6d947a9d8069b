// Moves an entry or a section, with its comment, next to another.
import { lastLineOfEntry } from "../comments/hanging.ts";
import { quoted } from "../errors.ts";
import { withComment } from "../tree/comments.ts";
import { Handle } from "../tree/handle.ts";
import { blocksWithin, lastBlockOf } from "../tree/nesting.ts";
import { EntryNode, type Node, SectionNode } from "../tree/nodes.ts";
import type { Position } from "../types.ts";
import type { Editor } from "./editor.ts";
import { aboveSection, anchorOf, besideEntry, endOfBlock, endOfSection } from "./placement.ts";
import { checkNewKey, checkRepeat } from "./rules.ts";
import { splice } from "./splice.ts";

function moveEntry(editor: Editor, entry: EntryNode, anchor: EntryNode, isBefore: boolean): void {
  const { tree } = editor;
  const first = withComment(tree, entry);
  if (
    anchor === entry ||
    (anchor.block === entry.block &&
      [first.prev, lastLineOfEntry(entry)].includes(besideEntry(tree, anchor, isBefore).after))
  )
    return;
  if (anchor.opener !== entry.opener) {
    throw tree.error(
      "unwritable",
      `${quoted(entry.key)} cannot move into or out of a nested block; set it there instead`,
      entry,
    );
  }
  if (anchor.block !== entry.block) {
    checkRepeat(tree, tree.lookup.scope(anchor.block)!.find(entry.key));
    checkNewKey(tree, anchor.block, entry.key);
  }
  const nodes = editor.cut(first, lastLineOfEntry(entry));
  const { after, block } = besideEntry(tree, anchor, isBefore);
  editor.paste(nodes, after, block);
}

/** Moves a nested section. The blank line that sets it apart from the one above goes along. */
function moveNested(editor: Editor, header: SectionNode, anchor: SectionNode, isBefore: boolean): void {
  const { tree } = editor;
  const { version } = tree;
  const above = withComment(tree, header).prev;
  const after = isBefore ? withComment(tree, anchor).prev : endOfSection(tree, anchor);
  const [from, to] = isBefore ? [header, anchor] : [anchor, header];
  if (lastBlockOf(from).nextSection === to && tree.parentOf(from) === tree.parentOf(to)) return;
  const placed = splice(editor, header, after);
  if (above.kind === "blank" && above !== after && tree.version !== version)
    splice(editor, above, isBefore ? placed.at(-1)! : after);
}

function moveSection(editor: Editor, header: SectionNode, anchor: SectionNode, isBefore: boolean): void {
  const { tree, grammar } = editor;
  const below = (section: SectionNode): SectionNode => lastBlockOf(section).nextSection;
  if (anchor === header) return;
  if (blocksWithin(header).includes(anchor))
    throw tree.error(
      "invalid-argument",
      "a section cannot move into itself; choose a place outside it",
      header,
    );
  if (grammar.nesting?.isRelative && header.path.length + anchor.path.length > 2) {
    if (header.path.length !== anchor.path.length)
      throw tree.error(
        "unwritable",
        "a section can only move next to one of its own depth; choose such a place",
        header,
      );
    return moveNested(editor, header, anchor, isBefore);
  }
  const fault = grammar.nesting?.misplaced?.(header, header.prevSection.path, grammar);
  if (fault) throw tree.error("unwritable", fault.message, header);
  const following = isBefore ? anchor : below(anchor);
  if (following === header || following === below(header)) return;
  const first = withComment(tree, header);
  const last = endOfSection(tree, header);
  // The blank lines that separate it from the others move with it: those below it or, for the last section, those
  // above.
  const isLast = below(header) === tree.end;
  const blanks: Node[] = [];
  for (
    let node = isLast ? tree.before(first) : last.next;
    node.kind === "blank";
    node = isLast ? node.prev : node.next
  )
    blanks.push(node);
  if (isLast) blanks.reverse();
  const nodes = editor.cut(first, last);
  if (blanks.length > 0) editor.cut(blanks[0]!, blanks.at(-1)!);
  const previous = following.prevSection;
  if (following === tree.end) editor.paste(blanks.concat(nodes), endOfBlock(tree, previous), previous);
  else editor.paste(nodes.concat(blanks), aboveSection(tree, following), previous);
}

export function move(editor: Editor, handle: unknown, position: Position<unknown>): void {
  const { tree } = editor;
  const node = Handle.unwrap(handle);
  const entrySide = node instanceof EntryNode && anchorOf(tree, position, EntryNode);
  const sectionSide = node instanceof SectionNode && anchorOf(tree, position, SectionNode);
  if (entrySide) moveEntry(editor, tree.lookup.own(node), ...entrySide);
  else if (sectionSide) moveSection(editor, tree.lookup.own(node), ...sectionSide);
  else throw tree.error("invalid-argument", "move takes an Entry or a Section, and before or after");
}
