// Most of two versions is equal text, which is compared as text and never becomes nodes.
import { align } from "../../align.ts";
import type { SectionNode } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import { needRoomForLines } from "../inputs.ts";
import { canHaveBarriers } from "./barriers.ts";
import { eachVersion, groupBy, type Versions } from "./rows.ts";
import { directivesOf, exactNameOf, looseNameOf, textOf } from "./sections.ts";

type Blocks = Versions<SectionNode[]>;

/**
 * The blocks that have to be compared line by line: those that differ, their neighbours, which show where new ones go,
 * and all others of their names. What is left out is the same, and in the same order, in every version.
 */
export function changedBlocks(trees: Versions<Tree | undefined>): Blocks {
  const all = eachVersion(trees, (tree) => tree?.blocks() ?? []);
  const equals = eachVersion(all, (blocks) => equalBlocks(all.base, blocks));
  const names = new Set([looseNameOf(all.base[0]!)]);
  for (const side of ["ours", "theirs"] as const) {
    if (!trees[side]) continue;
    const partners = equals[side];
    const isSettled = all.base.map(() => false);
    partners.forEach((partner, at) => {
      const [above, below] = [partners[at - 1] ?? -1, partners[at + 1] ?? all.base.length];
      if (partner < 0) names.add(looseNameOf(all[side][at]!));
      else isSettled[partner] = above === partner - 1 && below === partner + 1;
    });
    all.base.forEach((block, at) => isSettled[at] || names.add(looseNameOf(block)));
  }
  const isWanted = all.base.map((block) => names.has(looseNameOf(block)));
  const changed = eachVersion(all, (blocks, version) =>
    blocks.filter((_, at) => isWanted[equals[version][at]!] ?? true),
  );
  needRoomFor(changed);
  if (!canHaveBarriers(trees.base!.grammar) || !mayCrossTheRest(all, changed)) return changed;
  needRoomFor(all);
  return all;
}

/** Pairs the blocks whose text is equal, in order. */
function equalBlocks(old: readonly SectionNode[], next: readonly SectionNode[]): number[] {
  if (old === next) return [...old.keys()];
  // The text of a nested header does not say what it lies in.
  const idOf = (block: SectionNode): string =>
    block.tree.grammar.nesting ? exactNameOf(block) : block.rawKey;
  return align(old.map(idOf), next.map(idOf)).map((partner, at) =>
    partner >= 0 && textOf(old[partner]!) === textOf(next[at]!) ? partner : -1,
  );
}

/** Whether a line of the changed blocks may have moved past one of the others, which could be a barrier. */
function mayCrossTheRest(all: Blocks, changed: Blocks): boolean {
  const othersAbove = new Map<SectionNode, number>();
  eachVersion(changed, (blocks, version) => {
    let place = 0;
    blocks.forEach((block, at) => othersAbove.set(block, (place = all[version].indexOf(block, place)) - at));
  });
  const isSpread = ({ base, ours, theirs }: Blocks): boolean =>
    new Set([...base, ...ours, ...theirs].map((block) => othersAbove.get(block))).size > 1;
  return groupBy(changed, looseNameOf).some(isSpread) || directivesOf([...othersAbove.keys()]).length > 0;
}

function needRoomFor({ base, ours, theirs }: Blocks): void {
  needRoomForLines([...base, ...ours, ...theirs].map(textOf), (ours[0] ?? base[0])!.tree);
}
