// A row holds the corresponding versions of one thing, such as a section or a line: the base's, ours and theirs. A
// version that lacks the thing has `undefined` in its place.
import { append, isSameList, pairAnywhere, pairItems, type Traits } from "../../align.ts";

export type Side = "ours" | "theirs";

/** One value for each version. Where only two documents are compared, they are `base` and `theirs`. */
export type Versions<Thing> = Record<"base" | Side, Thing>;

export type Row<Item> = Versions<Item | undefined>;

/** The rows of a list, in the order of each version. */
export type Rows<Item> = Versions<Row<Item>[]>;

type Lists<Item> = Versions<readonly Item[]>;
/** Gives for each item of `next` the index of its partner in `old`, or -1. */
type Pair<Item> = (old: readonly Item[], next: readonly Item[]) => number[];

const VERSIONS = ["base", "ours", "theirs"] as const;

export function eachVersion<From, To>(
  { base, ours, theirs }: Versions<From>,
  map: (thing: From, version: keyof Versions<From>) => To,
): Versions<To> {
  return { base: map(base, "base"), ours: map(ours, "ours"), theirs: map(theirs, "theirs") };
}

export const emptyRow = <Item>(): Row<Item> => ({ base: undefined, ours: undefined, theirs: undefined });

export const itemsOf = <Item>(rows: Rows<Item>): Versions<Item[]> =>
  eachVersion(rows, (list, version) => list.map((row) => row[version]!));

/** The rows of all versions, each listed once. */
export function allRows<Item>({ base, ours, theirs }: Rows<Item>): Row<Item>[] {
  const gone = base.filter((row) => !row.ours && !row.theirs);
  return [...ours, ...theirs.filter((row) => !row.ours), ...gone];
}

/** Splits lists by the names of their items, in the order in which the names first occur. */
export function groupBy<Item>(lists: Lists<Item>, nameOf: (item: Item) => string): Versions<Item[]>[] {
  const groups = new Map<string, Versions<Item[]>>();
  for (const version of VERSIONS) {
    for (const item of lists[version]) {
      const name = nameOf(item);
      let group = groups.get(name);
      if (!group) groups.set(name, (group = { base: [], ours: [], theirs: [] }));
      group[version].push(item);
    }
  }
  return [...groups.values()];
}

/**
 * Groups by the loose name, such as the lower-case one. If one version has several spellings of it, groups by the exact
 * name.
 */
export function groupByName<Item>(
  lists: Lists<Item>,
  loose: (item: Item) => string,
  exact: (item: Item) => string,
): Versions<Item[]>[] {
  const isMixed = (items: Item[]): boolean => items.length > 1 && new Set(items.map(exact)).size > 1;
  return groupBy(lists, loose).flatMap((group) =>
    VERSIONS.some((version) => isMixed(group[version])) ? groupBy(group, exact) : group,
  );
}

/** Makes rows by pairing each side with the base, and then what we added with what they added. */
export function joinRows<Item>(lists: Lists<Item>, pair: Pair<Item>, pairAdded: Pair<Item>): Rows<Item> {
  const base = lists.base.map((item): Row<Item> => ({ base: item, ours: undefined, theirs: undefined }));
  const ours = pair(lists.base, lists.ours).map((partner) => base[partner] ?? emptyRow<Item>());
  const theirs = pair(lists.base, lists.theirs).map((partner) => base[partner] ?? emptyRow<Item>());
  ours.forEach((row, at) => (row.ours = lists.ours[at]));
  theirs.forEach((row, at) => (row.theirs = lists.theirs[at]));

  const ourNew = ours.filter((row) => !row.base);
  const theirNew = ourNew.length === 0 ? [] : [...theirs.keys()].filter((at) => !theirs[at]!.base);
  if (theirNew.length === 0) return { base, ours, theirs };
  const twins = pairAdded(
    ourNew.map((row) => row.ours!),
    theirNew.map((at) => lists.theirs[at]!),
  );
  theirNew.forEach((at, index) => {
    const twin = ourNew[twins[index]!];
    if (twin) (theirs[at] = twin).theirs = lists.theirs[at];
  });
  return { base, ours, theirs };
}

/** Pairs two lists that have at most one item each. */
export const pairOnly: Pair<unknown> = (old, next) => next.map(() => old.length - 1);

/**
 * Makes rows of the items of a list. An item that both sides added is one addition, whichever old items it replaced.
 */
export function joinItems<Item>(lists: Lists<Item>, { id, stem, kind = () => "" }: Traits<Item>): Rows<Item> {
  const ids = eachVersion(lists, (list) => list.map(id));
  const shared = new Set<string>();
  if (ids.ours.length > 0 && !isSameList(ids.ours, ids.theirs)) {
    const [inBase, inOurs] = [new Set(ids.base), new Set(ids.ours)];
    for (const name of ids.theirs) if (inOurs.has(name) && !inBase.has(name)) shared.add(name);
  }
  const traits = {
    id,
    kind: (item: Item) => (shared.has(id(item)) ? undefined : kind(item)),
    ...(stem && { stem }),
  };
  const stems = (items: readonly Item[]) => items.map((item) => stem?.(item));
  return joinRows(
    lists,
    (old, next) => pairItems(old, next, traits).map(({ at }) => at),
    (ours, theirs) => pairAnywhere(stems(ours), stems(theirs), pairAnywhere(ours.map(id), theirs.map(id))),
  );
}

/** The side whose version wins, or `undefined` if both changed it in different ways. */
export function decide<Thing>({ base, ours, theirs }: Versions<Thing>): Side | undefined {
  return theirs === base || theirs === ours ? "ours" : ours === base ? "theirs" : undefined;
}

/** The side whose order wins, or `undefined` if both reordered the rows in different ways. */
export function decideOrder<Item>({ base, ours, theirs }: Rows<Item>): Side | undefined {
  if (!isReordered(base, theirs) || !isReordered(ours, theirs)) return "ours";
  return isReordered(base, ours) ? undefined : "theirs";
}

/** Whether the items that two lists share are in a different order. Neither list may hold an item twice. */
export function isReordered<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  if (a.length < 2 || b.length < 2 || isSameList(a, b)) return false;
  const [inA, inB] = [new Set(a), new Set(b)];
  return !isSameList(
    a.filter((item) => inB.has(item)),
    b.filter((item) => inA.has(item)),
  );
}

/** The rows of both sides in the order of `lead`. Where both added at one place, ours come first. */
export function mergedOrder<Item>(rows: Rows<Item>, lead: Side): Row<Item>[] {
  // The rows that only the other side has, keyed by the nearest shared row above them.
  const followers = new Map<Row<Item> | undefined, Row<Item>[]>();
  let above: Row<Item> | undefined;
  for (const row of rows[lead === "ours" ? "theirs" : "ours"]) {
    if (row[lead]) above = row;
    else append(followers, above, row);
  }
  const merged: Row<Item>[] = [];
  let waiting = followers.get(undefined) ?? [];
  for (const row of rows[lead]) {
    if (row.base || row.theirs) for (const follower of waiting.splice(0)) merged.push(follower);
    merged.push(row);
    waiting = followers.get(row) ?? waiting;
  }
  return merged.concat(waiting);
}
