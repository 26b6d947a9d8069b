import { isSection, type Members, member } from "../members.ts";
import { isAbsent } from "../values.ts";
import { type Origin, originOf } from "./origins.ts";
import { readObject } from "./read.ts";
import type { ObjectSource } from "./source.ts";

export function pathTo(origin: Origin): string[] {
  const path: string[] = [];
  for (let step = origin; step.parent; step = step.parent) path.push(step.key);
  return path.reverse();
}

/**
 * The source that an object is a version of: its own, or else the one that most of its sections come
 * from. A section counts only where `parse` put it, so a part of a result is not taken for the whole.
 */
export function findSource(object: Members): ObjectSource | undefined {
  const own = originOf(object);
  if (own) return own.parent ? undefined : own.source;
  const votes = new Map<ObjectSource, number>();
  (function visit(parent: Members, path: readonly string[]): void {
    for (const key of Object.keys(parent)) {
      const child = parent[key];
      if (!isSection(child)) continue;
      const origin = originOf(child);
      if (!origin) visit(child, [...path, key]);
      else if (isAt(origin, [...path, key])) votes.set(origin.source, (votes.get(origin.source) ?? 0) + 1);
    }
  })(object, []);
  let best: ObjectSource | undefined;
  for (const [source, count] of votes) if (!best || count > votes.get(best)!) best = source;
  return best;
}

export function isAt(origin: Origin, path: readonly string[]): boolean {
  const own = pathTo(origin);
  return own.length === path.length && own.every((key, at) => key === path[at]);
}

/**
 * Whether an object stands for all of a source and for no other. Only then may the lines that `filterComment` hid be
 * written with it: anything less is on its way to another file.
 */
export function isWholeCopy(object: Members, source: ObjectSource): boolean {
  function lacksNothing(copy: unknown, shown: unknown, path: readonly string[]): boolean {
    if (!isSection(shown)) return !isAbsent(copy);
    if (!isSection(copy)) return false;
    const origin = originOf(copy);
    // What was deleted from an object of `parse` itself is an edit.
    if (origin?.source === source && isAt(origin, path)) return true;
    return Object.keys(shown).every((key) => lacksNothing(member(copy, key), shown[key], [...path, key]));
  }
  const isForeign = (value: unknown): boolean =>
    isSection(value) &&
    ((originOf(value)?.source ?? source) !== source || Object.values(value).some(isForeign));

  return (
    originOf(object) !== undefined || (!isForeign(object) && lacksNothing(object, readObject(source), []))
  );
}
