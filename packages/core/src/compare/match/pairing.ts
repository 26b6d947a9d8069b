// Every pairing here has, for each item of the second list, the index of its partner in the first, or -1.
import { align, append } from "../../align.ts";

type Names = readonly (string | undefined)[];

/** What tells the items of a list apart. */
export interface Traits<Item> {
  id(item: Item): string;
  /** What stays of an item when it is changed, such as the name in `name>=2`. */
  stem?(item: Item): string | undefined;
  /** Whether the item is only ever added or removed, and never moved or changed. */
  isFixed?(item: Item): boolean;
}

export const unpaired = (items: readonly unknown[]): number[] => items.map(() => -1);

/** The place of each name that occurs once; -1 for the others. */
function places(names: readonly string[]): Map<string, number> {
  const found = new Map<string, number>();
  names.forEach((name, at) => found.set(name, found.has(name) ? -1 : at));
  return found;
}

/** Pairs equal names in order. Those that occur once go first, so that blank lines cannot mislead. */
export function pairInOrder(old: readonly string[], next: readonly string[]): number[] {
  if (old.length < 2 || next.length < 2 || isSameList(old, next)) return align(old, next);
  const [inOld, inNext] = [places(old), places(next)];
  const anchors = align<string | undefined>(
    old,
    next.map((name) => (inNext.get(name)! >= 0 && inOld.get(name) !== -1 ? name : undefined)),
  );
  return pairBetween(anchors, old.length, (from, to, start, end) =>
    align(old.slice(from, to), next.slice(start, end)),
  );
}

/** Fills the gaps of a pairing that is in order. `pair` gets each gap's bounds in both lists. */
export function pairBetween(
  partners: number[],
  oldLength: number,
  pair: (from: number, to: number, start: number, end: number) => number[],
): number[] {
  for (let from = 0, start = 0, end = 0; end <= partners.length; end++) {
    const to = partners[end] ?? oldLength;
    if (to < 0) continue;
    if (from < to && start < end)
      pair(from, to, start, end).forEach(
        (partner, at) => partner >= 0 && (partners[start + at] = from + partner),
      );
    from = to + 1;
    start = end + 1;
  }
  return partners;
}

/** Also pairs what is left over and has the same name, wherever it stands. */
export function pairAnywhere(partners: readonly number[], old: Names, next: Names): number[] {
  const taken = new Set(partners);
  const spare = new Map<string | undefined, number[]>();
  for (let at = old.length - 1; at >= 0; at--)
    if (old[at] !== undefined && !taken.has(at)) append(spare, old[at], at);
  return partners.map((partner, at) => (partner >= 0 ? partner : (spare.get(next[at])?.pop() ?? -1)));
}

/** Also pairs what is left over in one gap of `inOrder`, first with first, where `fits` agrees. */
export function pairInPlace(
  partners: readonly number[],
  inOrder: readonly number[],
  isFree: readonly [old: readonly boolean[], next: readonly boolean[]],
  fits: (old: number, next: number) => boolean = () => true,
): number[] {
  const taken = new Set(partners);
  const bounds = new Set(inOrder);
  const [isOldFree, isNextFree] = isFree;
  let place = 0;
  return partners.map((partner, at) => {
    if (inOrder[at]! >= 0) place = inOrder[at]! + 1;
    if (partner >= 0 || !isNextFree[at]) return partner;
    while (place < isOldFree.length && !bounds.has(place) && (taken.has(place) || !isOldFree[place])) place++;
    return place < isOldFree.length && !bounds.has(place) && fits(place, at) ? place++ : -1;
  });
}

/** Pairs each item with what it was: the same item, one of its stem, or the one that it replaces. */
export function pairItems<Item>(old: readonly Item[], next: readonly Item[], traits: Traits<Item>): number[] {
  if (old.length === 1 && next.length === 1 && !traits.isFixed) return [0];
  const ids = [old.map(traits.id), next.map(traits.id)] as const;
  const inOrder = pairInOrder(...ids);
  if (old.length === 0 || !inOrder.includes(-1)) return inOrder;
  const isFree = (item: Item): boolean => !traits.isFixed?.(item);
  const movable = ids[0].map((id, at) => (isFree(old[at]!) ? id : undefined));
  const partners = pairByStem(pairAnywhere(inOrder, movable, ids[1]), old, next, traits);
  return pairInPlace(partners, inOrder, [old.map(isFree), next.map(isFree)]);
}

/** Pairs what two sides added to a list, where it is the same item or one of the same stem. */
export function pairAdditions<Item>(
  ours: readonly Item[],
  theirs: readonly Item[],
  traits: Traits<Item>,
): number[] {
  return pairByStem(
    pairAnywhere(unpaired(theirs), ours.map(traits.id), theirs.map(traits.id)),
    ours,
    theirs,
    traits,
  );
}

function pairByStem<Item>(
  partners: number[],
  old: readonly Item[],
  next: readonly Item[],
  { stem, isFixed }: Traits<Item>,
): number[] {
  const stems = (items: readonly Item[]): Names =>
    items.map((item) => (isFixed?.(item) ? undefined : stem?.(item)));
  return pairAnywhere(partners, stems(old), stems(next));
}

/** The name in `name`, `name=value` or `name>=version`. */
export function stemOf(item: string): string | undefined {
  return /^[\w.-]+(?= ?[=<>~![]|$)/.exec(item.slice(0, 200))?.[0];
}

export function isSameList<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, at) => item === b[at]);
}

/** Whether what two lists share stands in different orders. Neither may hold an item twice. */
export function isReordered<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  if (a.length < 2 || b.length < 2 || isSameList(a, b)) return false;
  const [inA, inB] = [new Set(a), new Set(b)];
  return !isSameList(
    a.filter((item) => inB.has(item)),
    b.filter((item) => inA.has(item)),
  );
}
