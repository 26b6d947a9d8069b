import { hangingLines } from "../../comments/hanging.ts";
import { isEntry, type Node } from "../../tree/nodes.ts";
import { needRoomToCompare } from "../inputs.ts";
import { rowsOf } from "../pair/documents.ts";
import { meaning } from "../pair/meaning.ts";
import { orderedGroups } from "../pair/order.ts";
import type { OverlayPairing } from "../pair/overlay.ts";
import { itemsOf } from "../pair/rows.ts";
import { readSection } from "../pair/sections.ts";
import type { ApplyOptions } from "../types.ts";
import { emptyPlan, type Plan } from "./plan.ts";

/** Plans to set every key of an overlay in a document. Nothing can conflict, since the overlay always wins. */
export function planApply(
  { sections, directives, rowOf }: OverlayPairing,
  { existing, prune }: ApplyOptions,
  emptied?: ReadonlyMap<Node, readonly string[]>,
): Plan {
  const plan = emptyPlan(rowOf);
  const remove = (entry: Node): void =>
    [entry, ...hangingLines(entry)].forEach((line) => plan.removals.add(line));
  let count = rowOf.size;
  for (const { theirs, scope, model, keys } of sections) {
    const isSetElsewhere = keys.length > 0 && keys.every(({ base }) => base.length > 0);
    if (!scope && !existing && !isSetElsewhere) plan.additions.add(theirs.blocks[0]!);
    if (model) plan.spellings.set(theirs.blocks[0]!, model);
    for (const rows of keys) {
      const { base: own, theirs: wanted } = itemsOf(rows);
      if (!wanted[0] || (existing && own.length === 0 && (!scope || isEntry(wanted[0])))) continue;
      const known = new Set(own.map(meaning));
      for (const node of wanted) if (!known.has(meaning(node))) checkReadable(node);
      if (isEntry(wanted[0])) plan.lists.add(rows);
    }
    for (const group of orderedGroups({ base: [], ours: [], theirs: theirs.settings }, true))
      if (group.theirs.length > 1) plan.orders.push(rowsOf(group, rowOf).theirs);
    for (const key of emptied?.get(theirs.blocks[0]!) ?? [])
      for (const node of scope?.find(key) ?? []) remove(node);
    const present = prune && scope ? readSection(scope.blocks).nodes.filter(isEntry) : [];
    needRoomToCompare((count += present.length));
    for (const node of present) {
      if (node.opensBlock) plan.removalsIfEmpty.push(node);
      else if (!rowOf.has(node)) remove(node);
    }
  }

  const known = new Set(directives.base.map(meaning));
  for (const node of existing ? [] : directives.theirs) {
    if (!known.has(meaning(node))) plan.additions.add(node);
    known.add(meaning(node));
  }
  return plan;
}

/** Refuses a line of the overlay that the reader cannot read or would reject. */
function checkReadable(node: Node): void {
  const { tree } = node.block;
  const { grammar } = tree;
  if (node.kind === "invalid")
    throw tree.error(
      "malformed",
      `the ${grammar.name} dialect cannot read this line; correct it, or comment it out`,
      node,
    );
  const fault = grammar.inspect?.(node);
  if (fault?.severity === "error") throw tree.error("malformed", fault.message, node);
}
