// A barrier is a line whose place among all the settings is part of the meaning: a directive, an
// include, or the header of a section that overrides those before it.
import { align } from "../../align.ts";
import { isEntry, isHeader, type Node } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import { grammarAt, isSetting } from "./meaning.ts";
import { isOrdered } from "./sections.ts";

export function isBarrier(node: Node): boolean {
  const grammar = grammarAt(node);
  if (isHeader(node)) return isOrdered(grammar, node.nameOrNull);
  return isEntry(node)
    ? (grammar.facts.isBarrier?.(node.section, node.key) ?? false)
    : node.kind === "directive";
}

/** The barriers and the settings around them, in source order; nothing if there is no barrier. */
export function placedLines(tree: Tree): Node[] {
  const { isDirective, facts } = tree.grammar;
  if (!isDirective && !facts.isBarrier && !facts.orderedSections) return [];
  const lines: Node[] = [];
  // The header of an ordered section stands for its settings.
  let isCovered = false;
  let isAny = false;
  for (let node: Node = tree.top; node !== tree.end; node = tree.contentAfter(node)) {
    const isOne = isBarrier(node);
    if (isHeader(node)) isCovered = isOne;
    if (isOne || (!isCovered && isSetting(node))) lines.push(node);
    isAny ||= isOne;
  }
  return isAny ? lines : [];
}

/** The barriers of `next` that have other lines above them than their partners in `old` have. */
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
  const oldZones = zones(old, new Set(steady.map(partnerOf)));
  // Summed up, this is how many settings crossed each steady barrier.
  const crossings = new Array<number>(steady.length + 1).fill(0);
  for (const [node, zone] of zones(next, new Set(steady))) {
    const oldZone = oldZones.get(partnerOf(node)!) ?? zone;
    crossings[Math.min(zone, oldZone)]!++;
    crossings[Math.max(zone, oldZone)]!--;
  }
  let count = 0;
  const crossed = new Set(steady.filter((_, at) => (count += crossings[at]!) > 0));
  return barriers.filter((node, at) => inOrder[at]! < 0 || crossed.has(node));
}

/** For each setting, how many of `barriers` stand above it. */
function zones(lines: readonly Node[], barriers: ReadonlySet<Node | undefined>): Map<Node, number> {
  const found = new Map<Node, number>();
  let zone = 0;
  for (const node of lines) {
    if (barriers.has(node)) zone++;
    else if (!isBarrier(node)) found.set(node, zone);
  }
  return found;
}
