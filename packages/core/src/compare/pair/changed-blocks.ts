// Finds the blocks that differ. Most of the text is the same in all versions, so it is compared as text and never
// parsed.
import { align } from "../../align.ts";
import { sectionRules } from "../../meaning/sections.ts";
import type { SectionNode } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import { needRoomForLines } from "../inputs.ts";
import { canHaveBarriers } from "./order.ts";
import { eachVersion, groupBy, type Versions } from "./rows.ts";
import { directivesOf, exactNameOf, looseNameOf, textOf } from "./sections.ts";

type Blocks = Versions<SectionNode[]>;

/**
 * The blocks that have to be compared line by line: those that differ, those next to a new one, and all other blocks
 * with the same names. The blocks that are left out have the same order in every version, and the same text in the base
 * and in theirs.
 */
export function changedBlocks(trees: Versions<Tree | undefined>): Blocks {
  const all = eachVersion(trees, (tree) => tree?.blocks() ?? []);
  const headers = eachVersion(all, (blocks) => blocks.map(headerOf));
  const partners = eachVersion(headers, (list) => align(headers.base, list));
  const names = new Set([looseNameOf(all.base[0]!)]);
  // A change that only we made inside a section matters only if the program reads that section together with others.
  const { hasTopSections, hasSharedSections } = sectionRules(trees.base!.grammar);
  const ours = trees.ours
    ? differing(all.base, all.ours, partners.ours, hasTopSections || hasSharedSections)
    : [];
  for (const block of ours.concat(differing(all.base, all.theirs, partners.theirs, true)))
    names.add(looseNameOf(block));
  const isWanted = all.base.map((block) => names.has(looseNameOf(block)));
  const changed = eachVersion(all, (blocks, version) =>
    blocks.filter((_, at) => isWanted[partners[version][at]!] ?? true),
  );
  needRoomFor(changed);
  if (!canHaveBarriers(trees.base!.grammar) || !mayCrossUnchangedBlocks(all, changed)) return changed;
  needRoomFor(all);
  return all;
}

/** Identifies a header. A nested one needs its path, since its text does not say which section it is in. */
const headerOf = (block: SectionNode): string =>
  block.tree.grammar.nesting ? exactNameOf(block) : block.rawKey;

/**
 * The blocks of two versions that have no partner, or whose partner has other neighbours. With `byText`, also those
 * whose text differs.
 */
function differing(
  old: SectionNode[],
  next: SectionNode[],
  partners: readonly number[],
  byText: boolean,
): SectionNode[] {
  const isUnchanged = old.map(() => false);
  let mayCommentDiffer = false;
  partners.forEach((partner, at) => {
    if (partner < 0) return;
    const hasSameNeighbours =
      (partners[at - 1] ?? -1) === partner - 1 && (partners[at + 1] ?? old.length) === partner + 1;
    const texts = byText ? [textOf(old[partner]!), textOf(next[at]!)] : [];
    const isEqual = texts[0] === texts[1];
    isUnchanged[partner] = isEqual && hasSameNeighbours && !mayCommentDiffer;
    // A block's text ends with the comment above the next header. So if it differs, the next block's comment may differ
    // too, unless the text ends with a blank line.
    mayCommentDiffer = !isEqual && !texts.every((text) => /\n\r?\n$/.test(text.slice(-3)));
  });
  return [...old.filter((_, at) => !isUnchanged[at]), ...next.filter((_, at) => partners[at]! < 0)];
}

/** Whether a line of a changed block may have moved past an unchanged block, which could hold a barrier. */
function mayCrossUnchangedBlocks(all: Blocks, changed: Blocks): boolean {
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
