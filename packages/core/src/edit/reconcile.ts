// Replaces all occurrences of a repeated key, and changes as few lines as it can.
import type { Partner } from "../align.ts";
import { lastLineOfEntry } from "../comments/hanging.ts";
import { withComment } from "../tree/comments.ts";
import type { EntryNode } from "../tree/nodes.ts";
import type { Editor } from "./editor.ts";
import { besideEntry, type Place } from "./placement.ts";
import { removeEntries } from "./removal.ts";

/** How one item of the new list is written. */
export interface ItemWriter {
  /** Gives an old line the item's value. Returns the line, or the one that took its place. */
  update(entry: EntryNode, index: number): EntryNode;
  /** Writes a new line. `model` is the occurrence next to it. */
  create(place: Place, index: number, model: EntryNode): EntryNode;
}

/**
 * Turns the occurrences of a key, of which there must be at least one, into a new list, and returns its entries.
 * `partners` says for each new item which old entry it reuses, if any. An entry that moves takes its comment along. One
 * that is removed leaves its comment behind, as with `remove`.
 */
export function reconcile(
  editor: Editor,
  old: readonly EntryNode[],
  partners: readonly Partner[],
  writer: ItemWriter,
): EntryNode[] {
  const { tree } = editor;
  const firstStaying = old[partners.find(({ at, hasMoved }) => at >= 0 && !hasMoved)?.at ?? 0]!;
  let previous: EntryNode | undefined;
  const place = (): Place => besideEntry(tree, previous ?? firstStaying, !previous);
  const lines = partners.map(({ at, hasMoved }, index) => {
    const line = old[at];
    if (!line) return (previous = writer.create(place(), index, previous ?? firstStaying));
    if (hasMoved) {
      const nodes = editor.cut(withComment(tree, line), lastLineOfEntry(line));
      const { after, block } = place();
      editor.paste(nodes, after, block);
    }
    return (previous = writer.update(line, index));
  });
  const used = new Set(partners.map(({ at }) => at));
  removeEntries(
    editor,
    old.filter((_, at) => !used.has(at)),
    false,
  );
  return lines;
}
