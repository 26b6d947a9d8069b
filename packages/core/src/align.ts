/**
 * Pairs equal items of two lists, in order. The result has, for each item of `next`, the index of
 * its partner in `old`, or -1. It takes O(n log n), and pairs as many as can be where items are unique.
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

  // The longest rising run of places: `tails[n]` ends the best run of length n + 1.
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

/** Also pairs what `align` left over with what stands in its place and `isFree`, so that it can be reused. */
export function pairRest(
  partners: readonly number[],
  oldLength: number,
  isFree: (old: number, next: number) => boolean = () => true,
): number[] {
  const taken = new Set(partners);
  let place = 0;
  return partners.map((partner, at) => {
    if (partner >= 0) place = partner + 1;
    return partner < 0 && place < oldLength && !taken.has(place) && isFree(place, at) ? place++ : partner;
  });
}

/** Adds an item to the list that a map holds under a name. */
export function append<Name, Item>(lists: Map<Name, Item[]>, name: Name, item: Item): void {
  const list = lists.get(name);
  if (list) list.push(item);
  else lists.set(name, [item]);
}
