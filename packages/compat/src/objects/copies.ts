import { isSection, type AnyObject, member } from "../members.ts";
import { writesNoLine } from "../values.ts";
import { type Origin, originOf } from "./origins.ts";
import { readObject } from "./read.ts";
import type { ObjectSource } from "./source.ts";

export function pathTo(origin: Origin): string[] {
  const path: string[] = [];
  for (let step = origin; step.parent; step = step.parent) path.push(step.key);
  return path.reverse();
}

/**
 * The text that an object was parsed from. For a copy such as `{ ...config }`, it is the text that most of its sections
 * came from. A section counts only at its original path, so that a part of a result is not mistaken for the whole.
 */
export function findSource(object: AnyObject): ObjectSource | undefined {
  const own = originOf(object);
  if (own) return own.parent ? undefined : own.source;
  const votes = new Map<ObjectSource, number>();
  (function visit(parent: AnyObject, path: readonly string[]): void {
    for (const key of Object.keys(parent)) {
      const child = parent[key];
      if (!isSection(child)) continue;
      const origin = originOf(child);
      if (!origin) visit(child, [...path, key]);
      else if (isAtPath(origin, [...path, key]))
        votes.set(origin.source, (votes.get(origin.source) ?? 0) + 1);
    }
  })(object, []);
  let best: ObjectSource | undefined;
  for (const [source, count] of votes) if (!best || count > votes.get(best)!) best = source;
  return best;
}

export function isAtPath(origin: Origin, path: readonly string[]): boolean {
  const own = pathTo(origin);
  return own.length === path.length && own.every((key, at) => key === path[at]);
}

/**
 * Whether an object has everything that was parsed from `source`, and nothing from another text. Only then may the
 * lines that `filterComment` hid be written too. A partial copy is probably meant for another file, where they would
 * leak.
 */
export function isWholeCopy(object: AnyObject, source: ObjectSource): boolean {
  function isComplete(copy: unknown, shown: unknown, path: readonly string[]): boolean {
    if (!isSection(shown)) return !writesNoLine(copy);
    if (!isSection(copy)) return false;
    const origin = originOf(copy);
    // This is the object that `parse` returned, so any key that it lacks was deleted on purpose.
    if (origin?.source === source && isAtPath(origin, path)) return true;
    return Object.keys(shown).every((key) => isComplete(member(copy, key), shown[key], [...path, key]));
  }
  const isForeign = (value: unknown): boolean =>
    isSection(value) &&
    ((originOf(value)?.source ?? source) !== source || Object.values(value).some(isForeign));

  return originOf(object) !== undefined || (!isForeign(object) && isComplete(object, readObject(source), []));
}
