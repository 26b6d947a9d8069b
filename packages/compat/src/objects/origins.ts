import { isSection, type Members } from "../values.ts";
import type { ObjectSource } from "./source.ts";

/** Where `parse` put an object. The whole result has no parent. */
export interface Origin {
  readonly source: ObjectSource;
  parent: Origin | undefined;
  key: string;
}

/** Makes a subclass's `this` the given object. */
class Adopter {
  constructor(object: object) {
    return object;
  }
}

/**
 * A weak map from objects to origins, in the form of a private field. No code can see it, so objects stay
 * plain and can be frozen, and unlike a `WeakMap` it costs the garbage collector nothing extra.
 */
class Remembered extends Adopter {
  readonly #origin: Origin;

  constructor(object: object, origin: Origin) {
    super(object);
    this.#origin = origin;
  }

  static originOf(object: object): Origin | undefined {
    // `stringify` takes even a primitive, as `ini` does.
    return typeof object === "object" && #origin in object ? object.#origin : undefined;
  }
}

export const { originOf } = Remembered;

export function remember(object: object, origin: Origin): void {
  new Remembered(object, origin);
}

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
