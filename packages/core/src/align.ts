// Which item of one list stands for which of another. A pairing has, for each item of `next`, the index of its
// partner in `old`, or -1.

/** A name for each item of a list. An item without one is left unpaired. */
type Names = readonly (string | undefined)[];

/** What tells the items of a list apart. */
export interface Traits<Item> {
  /** Equal for equal items. */
  id(item: Item): string;
  /** What stays of an item when it is changed, such as the name in `name>=2`. */
  stem?(item: Item): string | undefined;
  /** An item replaces only one of its kind. One whose kind is `undefined` is never moved or changed. */
  kind?(item: Item): string | undefined;
}

/** Which old item a new one was. */
export interface Partner {
  /** The index in the old list, or -1. */
  readonly at: number;
  /** Whether it has to change its place among those that stay. */
  readonly hasMoved: boolean;
}

/** Pairs each item with what it was: an equal one, else one of its stem, else the one in whose place it stands. */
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
  const ifFree = (names: Names, kinds: Names): Names =>
    names.map((name, at) => (kinds[at] === undefined ? undefined : name));
  let named = pairAnywhere(ifFree(oldIds, oldKinds), nextIds, staying);
  if (stem) named = pairAnywhere(ifFree(old.map(stem), oldKinds), ifFree(next.map(stem), nextKinds), named);

  const taken = new Set(named);
  const vacancies = oldKinds.map((name, at) => (taken.has(at) ? undefined : name));
  const replaced = [...staying];
  eachGap(staying, old.length, (from, to, start, end) => {
    const newcomers = nextKinds
      .slice(start, end)
      .map((name, at) => (named[start + at]! < 0 ? name : undefined));
    fill(replaced, from, start, pairAnywhere(vacancies.slice(from, to), newcomers));
  });
  const partners = named.map((partner, at) => (partner < 0 ? replaced[at]! : partner));
  // Of an item that moved and one that was changed where it stood, the first gives way.
  const steady = align(
    [...old.keys()],
    partners.map((partner, at) => (isMover(at) ? -1 : partner)),
  );
  return partners.map((at, index) => ({ at, hasMoved: at >= 0 && steady[index]! < 0 }));

  function isMover(at: number): boolean {
    return staying[at]! < 0 && oldIds[named[at]!] === nextIds[at];
  }
}

/** Pairs equal names in order. Those that occur once go first, so that blank lines cannot mislead. */
export function pairInOrder(old: readonly string[], next: readonly string[]): number[] {
  if (old.length < 2 || next.length < 2 || isSameList(old, next)) return align(old, next);
  const [inOld, inNext] = [repeatsIn(old), repeatsIn(next)];
  const single = next.map((name) => (inOld.has(name) || inNext.has(name) ? undefined : name));
  const partners = align<string | undefined>(old, single);
  eachGap(partners, old.length, (from, to, start, end) =>
    fill(partners, from, start, align(old.slice(from, to), next.slice(start, end))),
  );
  return partners;
}

/** Pairs equal names wherever they stand, first with first, among those that `partners` leaves over. */
export function pairAnywhere(old: Names, next: Names, partners: readonly number[] = []): number[] {
  const taken = new Set(partners);
  const spare = new Map<string | undefined, number[]>();
  for (let at = old.length - 1; at >= 0; at--)
    if (old[at] !== undefined && !taken.has(at)) append(spare, old[at], at);
  return next.map((name, at) => (partners[at]! >= 0 ? partners[at]! : (spare.get(name)?.pop() ?? -1)));
}

/** Also pairs what is left over with what stands in its place and `fits`. `inOrder` is the pairs that mark the places. */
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

/** Visits each place between the pairs of a pairing in order where both lists have items, with its bounds in both. */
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

/** Enters the pairing of a gap in that of the whole lists. */
function fill(partners: number[], from: number, start: number, inGap: readonly number[]): void {
  for (const [at, partner] of inGap.entries()) if (partner >= 0) partners[start + at] = from + partner;
}

function repeatsIn(names: readonly string[]): Set<string> {
  const seen = new Set<string>();
  const repeats = new Set<string>();
  for (const name of names) (seen.has(name) ? repeats : seen).add(name);
  return repeats;
}

/** Pairs equal items in order. It takes O(n log n), and pairs as many as can be where items are unique. */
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

export function isSameList<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, at) => item === b[at]);
}

/** Adds an item to the list that a map holds under a name. */
export function append<Name, Item>(lists: Map<Name, Item[]>, name: Name, item: Item): void {
  const list = lists.get(name);
  if (list) list.push(item);
  else lists.set(name, [item]);
}
