import type { Source } from "../reader.ts";
import { isObject } from "../members.ts";
import { readBlocks, type Tuple } from "./read.ts";

/** The block that a list or a tuple was read from. The keys above the first header are block 0. */
export interface Origin {
  readonly source: Source;
  readonly block: number;
  /** Whether the object is one key of the block, and not the block itself. */
  readonly isKey: boolean;
}

const origins = new WeakMap<object, Origin>();

/**
 * Parses tuples and records the origin of each, so that `stringify` can find the source text even in a filtered copy of
 * the list.
 */
export function parseTuples(source: Source): Tuple[] {
  const result: Tuple[] = [];
  origins.set(result, { source, block: 0, isKey: false });
  readBlocks(source).forEach(({ name, tuples }, block) => {
    const ofKey = { source, block, isKey: true };
    for (const tuple of tuples) origins.set(tuple, ofKey);
    if (block === 0) return tuples.forEach((tuple) => result.push(tuple));
    const section = { [name]: tuples };
    for (const object of [section, tuples]) origins.set(object, { source, block, isKey: false });
    result.push(section);
  });
  return result;
}

export function pairOf(tuple: Tuple): [key: string, value: unknown] {
  const key = String(Object.keys(tuple)[0]);
  return [key, tuple[key]];
}

/** Whether a tuple is a section with something in it, and not an array. */
export function holdsTuples(tuple: Tuple): boolean {
  const [, value] = pairOf(tuple);
  return Array.isArray(value) && isObject(value[0]) && !origins.get(tuple)?.isKey;
}

/** Whether a top-level tuple is a section. An empty list is one, unless it was read as an array. */
export function isTopSection(tuple: Tuple): boolean {
  const [, value] = pairOf(tuple);
  return holdsTuples(tuple) || (Array.isArray(value) && value.length === 0 && !origins.get(tuple)?.isKey);
}

/** The origin of a section. The user may have copied the tuple or its list, so the tuples inside it are asked too. */
export function sectionOrigin(section: Tuple): Origin | undefined {
  const tuples = pairOf(section)[1] as Tuple[];
  return [section, tuples, ...tuples]
    .map((each) => origins.get(each))
    .find((origin) => origin && origin.block > 0);
}

/**
 * The text that these tuples were parsed from. The tuples of a single section have none, since they are not a whole
 * file.
 */
export function findSource(tuples: readonly Tuple[]): Source | undefined {
  const own = origins.get(tuples);
  if (own) return own.block === 0 ? own.source : undefined;
  for (const tuple of tuples) {
    const origin = isTopSection(tuple) ? sectionOrigin(tuple) : origins.get(tuple);
    if (origin && (origin.block === 0 || isTopSection(tuple))) return origin.source;
  }
  return undefined;
}
