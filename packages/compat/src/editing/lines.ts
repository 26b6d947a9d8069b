import { besideEntry, type EntryNode, type Place, withComment } from "@verbatini/core/internal";
import { standsFor, tokenOf } from "../values.ts";
import type { Draft } from "./draft.ts";
import { type Identity, pairUp } from "./pairing.ts";

/** A line that is wanted. An array's item has `[]` in its name. */
export interface Item {
  readonly name: string;
  readonly value: unknown;
}

/** A line that is there. */
interface Line extends Item {
  readonly node: EntryNode;
}

export const identify = ({ name, value }: Item): Identity => ({
  id: `${tokenOf(value)}\n${name}`,
  kind: name,
});

/** Gives a line a value. A number or structure in single quotes stays one. */
export function setLine(draft: Draft, line: Line, value: unknown): void {
  if (standsFor(line.value, value)) return;
  const isJsonNumber =
    typeof line.value === "number" && line.node.raw.startsWith("'") && Number.isFinite(value);
  draft.setValue(line.node, isJsonNumber ? JSON.stringify(value) : tokenOf(value));
}

/**
 * Turns some lines into `items`, and returns the node of each item. A value that stays keeps its line,
 * and one that moves takes its line and comment along. `placeOfFirst` serves when there is no line yet.
 */
export function rewriteLines(
  draft: Draft,
  lines: readonly Line[],
  items: readonly Item[],
  placeOfFirst: () => Place,
): EntryNode[] {
  const { editor } = draft;
  const { tree } = editor;
  const partners = pairUp(lines.map(identify), items.map(identify));
  const firstStaying = lines[partners.find(({ at, hasMoved }) => at >= 0 && !hasMoved)?.at ?? 0]?.node;
  let previous: EntryNode | undefined;
  const place = (): Place =>
    previous || firstStaying ? besideEntry(tree, previous ?? firstStaying!, !previous) : placeOfFirst();

  const nodes = items.map(({ name, value }, index) => {
    const { at, hasMoved } = partners[index]!;
    const line = lines[at];
    if (!line) return (previous = draft.addEntry(place(), name, tokenOf(value)));
    if (hasMoved) {
      const cut = editor.cut(withComment(tree, line.node), line.node);
      const { after, block } = place();
      editor.paste(cut, after, block);
    }
    setLine(draft, line, value);
    return (previous = line.node);
  });
  const kept = new Set(nodes);
  for (const { node } of lines) if (!kept.has(node)) editor.remove(node);
  return nodes;
}
