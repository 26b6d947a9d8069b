// Finds where order is part of the meaning: among some keys of a section, and around barriers. A barrier is a line that
// settings cannot cross without a possible change of meaning: a directive, an include, or the header of a section that
// overrides others, such as ssh's `Host *`.
import { align } from "../../align.ts";
import { keyRules } from "../../meaning/keys.ts";
import { sectionRules } from "../../meaning/sections.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import { isEntry, isHeader, type Node, type SectionNode } from "../../tree/nodes.ts";
import { familyOf, grammarAt, isSetting, keyOf } from "./meaning.ts";
import { groupBy, type Versions } from "./rows.ts";
import { contentIn, isOrdered } from "./sections.ts";

/** The keys that a value uses, as in `$NAME`. */
export function keysUsedBy(node: Node): string[] {
  const isExpanded = node.raw.includes("$") && grammarAt(node).evaluates?.(node.raw) !== undefined;
  return isExpanded ? (node.raw.match(/(?<=\$\{?)\w+/g) ?? []) : [];
}

/** The settings that expand another of these settings, and the ones that they expand. */
export function linkedByExpansion(settings: readonly Node[]): Node[] {
  if (!settings[0] || !grammarAt(settings[0]).facts.expandsKeys) return [];
  const [keys, used] = [new Set(settings.map(keyOf)), new Set(settings.flatMap(keysUsedBy))];
  return settings.filter((node) => used.has(keyOf(node)!) || keysUsedBy(node).some((key) => keys.has(key)));
}

/**
 * Splits the settings of a section into groups within which the order matters. `isPart` says that these are only some
 * of the section's settings, as in an overlay.
 */
export function orderedGroups(settings: Versions<readonly Node[]>, isPart = false): Versions<Node[]>[] {
  const all = Object.values(settings).flat();
  if (!isPart && all[0] && sectionRules(grammarAt(all[0])).ordersKeys(all[0].block.nameOrNull))
    return groupBy(settings, () => "");
  const linked = new Set(linkedByExpansion(all).map(familyOf));
  return groupBy(settings, (node) => (linked.has(familyOf(node)) ? "" : `=${familyOf(node)}`));
}

export const canHaveBarriers = (grammar: Grammar): boolean =>
  grammar.isDirective !== undefined || sectionRules(grammar).hasBarriers;

export function isBarrier(node: Node): boolean {
  const grammar = grammarAt(node);
  if (isHeader(node)) return isOrdered(grammar, node.nameOrNull);
  return isEntry(node) ? keyRules(grammar).isBarrier(node.key, node.section) : node.kind === "directive";
}

/** The barriers and settings of some blocks, in order. The list is empty if there is no barrier. */
export function aroundBarriers(blocks: readonly SectionNode[]): Node[] {
  if (!blocks[0] || !canHaveBarriers(blocks[0].tree.grammar)) return [];
  const lines = blocks.flatMap((block) => {
    // The header of an ordered section stands for its settings.
    const hasSettings = !isBarrier(block);
    return contentIn(block).filter((node) => (hasSettings && isSetting(node)) || isBarrier(node));
  });
  return lines.some(isBarrier) ? lines : [];
}

/** The barriers of `next` that have moved since `old`, or that a setting has crossed. */
export function movedBarriers(
  old: readonly Node[],
  next: readonly Node[],
  partnerOf: (node: Node) => Node | undefined,
): Node[] {
  const inOld = new Set(old);
  const barriers = next.filter((node) => inOld.has(partnerOf(node)!) && isBarrier(node));
  if (barriers.length === 0) return [];
  const inOrder = align(old.filter(isBarrier), barriers.map(partnerOf));
  const steady = barriers.filter((_, at) => inOrder[at]! >= 0);
  const oldCounts = barriersAbove(old, new Set(steady.map(partnerOf)));
  // This is a difference array. Its running sum is the number of settings that crossed each barrier that stayed in
  // order.
  const crossings = new Array<number>(steady.length + 1).fill(0);
  for (const [node, count] of barriersAbove(next, new Set(steady))) {
    const oldCount = oldCounts.get(partnerOf(node)!) ?? count;
    crossings[Math.min(count, oldCount)]!++;
    crossings[Math.max(count, oldCount)]!--;
  }
  let sum = 0;
  const crossed = new Set(steady.filter((_, at) => (sum += crossings[at]!) > 0));
  return barriers.filter((node, at) => inOrder[at]! < 0 || crossed.has(node));
}

/** For each setting, how many of `barriers` stand above it. */
function barriersAbove(lines: readonly Node[], barriers: ReadonlySet<Node | undefined>): Map<Node, number> {
  const counts = new Map<Node, number>();
  let count = 0;
  for (const node of lines) {
    if (barriers.has(node)) count++;
    else if (!isBarrier(node)) counts.set(node, count);
  }
  return counts;
}
