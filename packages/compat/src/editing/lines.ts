import { type EntryNode, pairItems, type Place, reconcile } from "@verbatini/core/internal";
import { standsFor, tokenOf } from "../values.ts";
import type { Draft } from "./draft.ts";

/** A line that is wanted. An array's item has `[]` in its name. */
export interface Item {
  readonly name: string;
  readonly value: unknown;
}

/** A line that is there. */
interface Line extends Item {
  readonly node: EntryNode;
}

/** Gives a line a value. A number or structure in single quotes stays one. */
export function setLine(draft: Draft, line: Line, value: unknown): void {
  if (standsFor(line.value, value)) return;
  const isJsonNumber =
    typeof line.value === "number" && line.node.raw.startsWith("'") && Number.isFinite(value);
  draft.setValue(line.node, isJsonNumber ? JSON.stringify(value) : tokenOf(value));
}

/** Turns some lines into `items`, and returns the node of each item. `placeOfFirst` serves when there is no line yet. */
export function rewriteLines(
  draft: Draft,
  lines: readonly Line[],
  items: readonly Item[],
  placeOfFirst: () => Place,
): EntryNode[] {
  const create = (place: Place, at: number): EntryNode =>
    draft.addEntry(place, items[at]!.name, tokenOf(items[at]!.value));
  const old =
    lines.length > 0
      ? lines
      : items.slice(0, 1).map((item) => ({ ...item, node: create(placeOfFirst(), 0) }));
  const partners = pairItems<Item>(old, items, {
    id: ({ name, value }) => `${tokenOf(value)}\n${name}`,
    kind: ({ name }) => name,
  });
  function update(node: EntryNode, at: number): EntryNode {
    if (lines.length > 0) setLine(draft, lines[partners[at]!.at]!, items[at]!.value);
    return node;
  }
  return reconcile(
    draft.editor,
    old.map(({ node }) => node),
    partners,
    { create, update },
  );
}
