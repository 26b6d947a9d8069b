import { append } from "../../align.ts";
import { isReordered, isSameList, pairAdditions, pairItems, type Traits } from "./pairing.ts";

export type Side = "ours" | "theirs";

/** Something in each of the three versions of a merge. */
export type Three<Thing> = Record<"base" | Side, Thing>;

/** One item, as each version has it. */
export type Row<Item> = Three<Item | undefined>;

type Pair<Item> = (old: readonly Item[], next: readonly Item[]) => number[];

export function eachVersion<From, To>(
  { base, ours, theirs }: Three<From>,
  map: (version: From) => To,
): Three<To> {
  return { base: map(base), ours: map(ours), theirs: map(theirs) };
}

export function three<Thing>([base, ours, theirs]: readonly Thing[]): Three<Thing> {
  return { base: base!, ours: ours!, theirs: theirs! };
}

/** Joins three lists into rows, and gives each version's rows in its own order. */
export function joinRows<Item>(
  { base, ours, theirs }: Three<readonly Item[]>,
  pair: Pair<Item>,
  pairAdded: Pair<Item>,
): Three<Row<Item>[]> {
  const baseRows = base.map((item): Row<Item> => ({ base: item, ours: undefined, theirs: undefined }));
  const ourRows = pair(base, ours).map((partner, at) => {
    const row = baseRows[partner] ?? { base: undefined, ours: undefined, theirs: undefined };
    row.ours = ours[at];
    return row;
  });
  const partners = pair(base, theirs);
  const added = partners.includes(-1) ? ourRows.filter((row) => row.base === undefined) : [];
  const twins =
    added.length === 0
      ? []
      : pairAdded(
          added.map((row) => row.ours!),
          theirs.filter((_, at) => partners[at]! < 0),
        );
  let count = 0;
  const theirRows = partners.map((partner, at) => {
    const row = baseRows[partner] ??
      added[twins[count++] ?? -1] ?? { base: undefined, ours: undefined, theirs: undefined };
    row.theirs = theirs[at];
    return row;
  });
  return { base: baseRows, ours: ourRows, theirs: theirRows };
}

/** `joinRows` for the items of a list. What both sides brought in is one addition, whatever it displaced. */
export function joinItems<Item>(lists: Three<readonly Item[]>, traits: Traits<Item>): Three<Row<Item>[]> {
  const ids = eachVersion(lists, (list) => list.map(traits.id));
  const shared = new Set<string>();
  if (ids.ours.length + ids.theirs.length > 2 && !isSameList(ids.ours, ids.theirs)) {
    const [inBase, inOurs] = [new Set(ids.base), new Set(ids.ours)];
    for (const id of ids.theirs) if (inOurs.has(id) && !inBase.has(id)) shared.add(id);
  }
  const isFixed = (item: Item): boolean =>
    (traits.isFixed?.(item) ?? false) || (shared.size > 0 && shared.has(traits.id(item)));
  return joinRows(
    lists,
    (old, next) => pairItems(old, next, { ...traits, isFixed }),
    (ours, theirs) => pairAdditions(ours, theirs, traits),
  );
}

/** The side whose version stands, or `undefined` if both changed it, and differently. */
export function decide<Thing>({ base, ours, theirs }: Three<Thing>): Side | undefined {
  return theirs === base || theirs === ours ? "ours" : ours === base ? "theirs" : undefined;
}

/** `decide`, for the order of rows. */
export function decideOrder<Item>({ base, ours, theirs }: Three<readonly Item[]>): Side | undefined {
  if (!isReordered(base, theirs) || !isReordered(ours, theirs)) return "ours";
  return isReordered(base, ours) ? undefined : "theirs";
}

/** The rows of both sides in the order of `lead`. Where both added at one place, ours come first. */
export function mergedOrder<Item>(rows: Three<readonly Row<Item>[]>, lead: Side): Row<Item>[] {
  const other = lead === "ours" ? "theirs" : "ours";
  const followers = new Map<Row<Item> | undefined, Row<Item>[]>();
  let above: Row<Item> | undefined;
  for (const row of rows[other]) {
    if (row[lead] === undefined) append(followers, above, row);
    else above = row;
  }
  const merged: Row<Item>[] = [];
  let waiting = followers.get(undefined) ?? [];
  const flush = (): void => {
    for (const row of waiting) merged.push(row);
    waiting = [];
  };
  for (const row of rows[lead]) {
    if (lead === "theirs" || row.base !== undefined || row.theirs !== undefined) flush();
    merged.push(row);
    waiting = followers.get(row) ?? waiting;
  }
  flush();
  return merged;
}
