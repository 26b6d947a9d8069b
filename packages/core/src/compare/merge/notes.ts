import type { Node } from "../../tree/nodes.ts";
import { commentOf, pairNotes } from "../match/notes.ts";
import { eachVersion, type Row, type Three } from "../match/rows.ts";
import type { Part } from "../match/sections.ts";
import type { Plan } from "./plan.ts";

/** Plans the comments and blank lines of a section. Where both sides reworded a line, both wordings stay. */
export function planNotes(plan: Plan, parts: Three<Part>, rows: readonly Row<Node>[], gone: Set<Node>): void {
  const { base, ours, theirs } = eachVersion(parts, ({ nodes }) => nodes);
  const originOf = (node: Node): Node | undefined => plan.origins.get(node);
  const [ourPairs, theirPairs] = [pairNotes(base, ours, originOf), pairNotes(base, theirs, originOf)];
  const ourCopies = new Map(Array.from(ourPairs, ([node, origin]) => [origin, node]));
  const twins = pairNotes(
    ours.filter((node) => !ourPairs.has(node)),
    theirs.filter((node) => !theirPairs.has(node)),
    (node) => plan.links.get(node),
  );
  for (const [node, origin] of ourPairs) plan.origins.set(node, origin);
  for (const node of theirs) {
    if (node.isContent) continue;
    const partner = ourCopies.get(theirPairs.get(node)!) ?? twins.get(node);
    if (partner) plan.links.set(node, partner);
    else if (!theirPairs.has(node) && (node.kind === "blank" || plan.choice.takes(node)))
      plan.additions.add(node);
  }

  // A comment follows the fate of its setting where the two sides disagree on that.
  const kept = new Set(theirPairs.values());
  for (const row of rows) {
    const old = row.base && !(row.ours && row.theirs) ? commentOf(row.base) : [];
    if (row.ours && !gone.has(row.ours)) for (const line of old) kept.add(line);
    if (!row.theirs || old.length === 0 || old.some((line) => ourCopies.has(line))) continue;
    const isBack = plan.additions.has(row.theirs);
    for (const line of commentOf(row.theirs)) plan.additions[isBack ? "add" : "delete"](line);
  }
  dropNotes(plan, base, rows, kept, ourCopies, gone);
}

/** Drops the comments that they dropped, and the blank lines that went with those or with a setting. */
function dropNotes(
  plan: Plan,
  base: readonly Node[],
  rows: readonly Row<Node>[],
  kept: ReadonlySet<Node>,
  ourCopies: ReadonlyMap<Node, Node>,
  gone: Set<Node>,
): void {
  const dropped = new Set(rows.flatMap((row) => (row.ours && gone.has(row.ours) ? [row.base] : [])));
  let blanks: Node[] = [];
  let isAfterDropped = false;
  for (const node of base) {
    const copy = kept.has(node) ? undefined : ourCopies.get(node);
    if (node.kind === "blank" && !kept.has(node)) {
      if (copy) blanks.push(copy);
    } else {
      isAfterDropped = copy ? plan.choice.takes(node) : dropped.has(node);
      if (isAfterDropped && copy) gone.add(copy);
      if (!isAfterDropped) blanks = [];
    }
    if (isAfterDropped) for (const blank of blanks.splice(0)) gone.add(blank);
  }
}
