// Matches the items of an old list with those of a new one, as a diff does. A pairing is an array that holds, for each
// item of `next`, the index of its partner in `old`, or -1. Pairing ["a", "b"] with ["b", "c"] gives [1, -1].

/** A name for each item of a list. An item without one is left unpaired. */
type Names = readonly (string | undefined)[];

/** How `pairItems` compares items. */
export interface Traits<Item> {
  /** A string that is the same for two items exactly when they are equal. */
  id(item: Item): string;
  /** The part that identifies an item even after a change, such as the name in `name>=2`. */
  stem?(item: Item): string | undefined;
  /** An item can replace only one of the same kind. An item whose kind is `undefined` is never moved or changed. */
  kind?(item: Item): string | undefined;
}

/** The old item that a new item corresponds to. */
export interface Partner {
  /** The index in the old list, or -1. */
  readonly at: number;
  /** Whether its order has changed relative to the items that did not move. */
  readonly hasMoved: boolean;
}

/**
 * Pairs each new item with an old one: an equal one, else one with the same stem, else the one whose position it took.
 */
export function pairItems<Item>(
  old: readonly Item[],
  next: readonly Item[],
  traits: Traits<Item>,
): Partner[] {
  const { id, stem, kind = () => "" } = traits;
  const [oldIds, nextIds] = [old.map(id), next.map(id)];
  const staying = pairInOrder(oldIds, nextIds);
  if (old.length === 0 || !staying.includes(-1)) return staying.map((at) => ({ at, hasMoved: false }));

  const [oldKinds, nextKinds] = [old.map(kind), next.map(kind)];
  const ifChangeable = (names: Names, kinds: Names): Names =>
    names.map((name, at) => (kinds[at] === undefined ? undefined : name));
  let named = pairAnywhere(ifChangeable(oldIds, oldKinds), nextIds, staying);
  if (stem)
    named = pairAnywhere(
      ifChangeable(old.map(stem), oldKinds),
      ifChangeable(next.map(stem), nextKinds),
      named,
    );

  const taken = new Set(named);
  const unpairedOld = oldKinds.map((name, at) => (taken.has(at) ? undefined : name));
  const replaced = [...staying];
  eachGap(staying, old.length, (from, to, start, end) => {
    const unpairedNext = nextKinds
      .slice(start, end)
      .map((name, at) => (named[start + at]! < 0 ? name : undefined));
    copyGapPairing(replaced, from, start, pairAnywhere(unpairedOld.slice(from, to), unpairedNext));
  });
  const partners = named.map((partner, at) => (partner < 0 ? replaced[at]! : partner));
  // If an unchanged item swapped places with a changed one, the unchanged item counts as the one that moved.
  const unmoved = align(
    [...old.keys()],
    partners.map((partner, at) => (isMovedUnchanged(at) ? -1 : partner)),
  );
  return partners.map((at, index) => ({ at, hasMoved: at >= 0 && unmoved[index]! < 0 }));

  function isMovedUnchanged(at: number): boolean {
    return staying[at]! < 0 && oldIds[named[at]!] === nextIds[at];
  }
}

/**
 * Pairs equal names, keeping their order. Unique names are paired first, so that repeated ones like blank lines cannot
 * mislead.
 */
export function pairInOrder(old: readonly string[], next: readonly string[]): number[] {
  if (old.length < 2 || next.length < 2 || isSameList(old, next)) return align(old, next);
  const [inOld, inNext] = [repeatsIn(old), repeatsIn(next)];
  const single = next.map((name) => (inOld.has(name) || inNext.has(name) ? undefined : name));
  const partners = align<string | undefined>(old, single);
  eachGap(partners, old.length, (from, to, start, end) =>
    copyGapPairing(partners, from, start, align(old.slice(from, to), next.slice(start, end))),
  );
  return partners;
}

/** Extends `partners` by pairing equal names regardless of position. Repeated names are paired in their order. */
export function pairAnywhere(old: Names, next: Names, partners: readonly number[] = []): number[] {
  const taken = new Set(partners);
  const available = new Map<string | undefined, number[]>();
  for (let at = old.length - 1; at >= 0; at--)
    if (old[at] !== undefined && !taken.has(at)) append(available, old[at], at);
  return next.map((name, at) => (partners[at]! >= 0 ? partners[at]! : (available.get(name)?.pop() ?? -1)));
}

/**
 * Extends `partners` by pairing the remaining items that lie in the same gap, if `fits` accepts them. `inOrder` is the
 * order-preserving pairing whose pairs delimit the gaps.
 */
export function pairRest(
  partners: readonly number[],
  oldLength: number,
  fits: (old: number, next: number) => boolean = () => true,
  inOrder = partners,
): number[] {
  const taken = new Set(partners);
  const result = [...partners];
  eachGap(inOrder, oldLength, (from, to, start, end) => {
    for (let at = start; at < end; at++) {
      while (taken.has(from) && from < to) from++;
      if (result[at]! < 0 && from < to && fits(from, at)) result[at] = from++;
    }
  });
  return result;
}

/**
 * Visits each gap between the pairs of an order-preserving pairing in which both lists have unpaired items. The gap is
 * `from` to `to` in the old list, and `start` to `end` in the new one.
 */
export function eachGap(
  partners: readonly number[],
  oldLength: number,
  visit: (from: number, to: number, start: number, end: number) => void,
): void {
  for (let from = 0, start = 0, end = 0; end <= partners.length; end++) {
    const to = partners[end] ?? oldLength;
    if (to < 0) continue;
    if (from < to && start < end) visit(from, to, start, end);
    from = to + 1;
    start = end + 1;
  }
}

/** Copies the pairing of one gap into the pairing of the whole lists. */
function copyGapPairing(partners: number[], from: number, start: number, inGap: readonly number[]): void {
  for (const [at, partner] of inGap.entries()) if (partner >= 0) partners[start + at] = from + partner;
}

function repeatsIn(names: readonly string[]): Set<string> {
  const seen = new Set<string>();
  const repeats = new Set<string>();
  for (const name of names) (seen.has(name) ? repeats : seen).add(name);
  return repeats;
}

/**
 * Pairs equal items, keeping their order, in O(n log n). If the items are unique, it finds a longest common
 * subsequence.
 */
export function align<Item>(old: readonly Item[], next: readonly Item[]): number[] {
  const partners = next.map(() => -1);
  let from = 0;
  let oldEnd = old.length;
  let nextEnd = next.length;
  for (; from < oldEnd && from < nextEnd && old[from] === next[from]; from++) partners[from] = from;
  while (from < oldEnd && from < nextEnd && old[oldEnd - 1] === next[nextEnd - 1])
    partners[--nextEnd] = --oldEnd;

  const places = new Map<Item, number[]>();
  for (let at = oldEnd - 1; at >= from; at--) append(places, old[at]!, at);

  // Find the longest increasing subsequence of old indexes. `tails[n]` ends the best one of length n + 1.
  const tails: Link[] = [];
  for (let at = from; at < nextEnd; at++) {
    const place = places.get(next[at]!)?.pop();
    if (place === undefined) continue;
    let low = 0;
    for (let high = tails.length; low < high;) {
      const middle = (low + high) >> 1;
      if (tails[middle]!.place < place) low = middle + 1;
      else high = middle;
    }
    tails[low] = { at, place, before: tails[low - 1] };
  }
  for (let link = tails.at(-1); link; link = link.before) partners[link.at] = link.place;
  return partners;
}

interface Link {
  at: number;
  place: number;
  before: Link | undefined;
}

export function isSameList<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, at) => item === b[at]);
}

/** Adds an item to the list that a map holds under a name. */
export function append<Name, Item>(lists: Map<Name, Item[]>, name: Name, item: Item): void {
  const list = lists.get(name);
  if (list) list.push(item);
  else lists.set(name, [item]);
}
