import type { Node } from "../../tree/nodes.ts";
import { commentOf } from "../pair/comments.ts";
import type { Row } from "../pair/rows.ts";
import { NO_SECTION, type SectionLines } from "../pair/sections.ts";
import type { ChangeFilter, Plan } from "./plan.ts";

/**
 * Plans the comments and blank lines of a section, once its settings are planned. If both sides reworded a line, both
 * versions stay.
 */
export function planComments(plan: Plan, section: Row<SectionLines>, choice: ChangeFilter): void {
  const { rowOf, additions, removals } = plan;
  const { base = NO_SECTION, theirs = NO_SECTION } = section;
  for (const node of theirs.nodes) {
    const isNew = !node.isContent && (!rowOf.has(node) || !section.ours);
    if (isNew && (node.kind === "blank" || choice.takes(node))) additions.add(node);
  }

  // If one side removed a setting and the other kept it, its comment stays or goes with the setting.
  const kept = new Set<Node>();
  for (const setting of base.settings) {
    const { ours, theirs } = rowOf.get(setting)!;
    const comment = ours && theirs ? [] : commentOf(setting);
    if (ours && !removals.has(ours)) for (const line of comment) kept.add(line);
    if (!theirs || comment.length === 0 || comment.some((line) => rowOf.get(line)?.ours)) continue;
    for (const line of commentOf(theirs)) additions[additions.has(theirs) ? "add" : "delete"](line);
  }

  // The comments that they removed go, and so do the blank lines that they removed next to a line that goes.
  let blanks: Node[] = [];
  let isAfterRemoval = false;
  for (const node of base.nodes) {
    const { ours, theirs } = rowOf.get(node) ?? {};
    const isDropped = !node.isContent && !theirs && !kept.has(node);
    if (isDropped && node.kind === "blank") {
      if (ours) blanks.push(ours);
    } else {
      if (isDropped && ours && choice.takes(node)) removals.add(ours);
      isAfterRemoval = node.kind !== "directive" && removals.has(ours!);
      if (!isAfterRemoval) blanks = [];
    }
    if (isAfterRemoval) for (const blank of blanks.splice(0)) removals.add(blank);
  }
}
