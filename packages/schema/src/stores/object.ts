import { VerbatiniError } from "@verbatini/core";
import { Mismatch } from "../errors.ts";
import { own, put } from "../objects.ts";
import { SimpleStore } from "./simple.ts";
import { dotted, type Place, type StrayKey } from "./store.ts";

const isSection = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

/** Nested objects, such as `JSON.parse` gives. Only own properties count. */
export class ObjectStore extends SimpleStore {
  readonly isText = false;
  private readonly root: object;

  constructor(root: object) {
    super();
    this.root = root;
  }

  read(place: Place): unknown {
    const [holder, depth] = this.reach(place);
    return depth === place.path.length - 1 ? own(holder, place.path[depth]!) : undefined;
  }

  strayKeys(known: readonly Place[]): StrayKey[] {
    const idOf = (path: readonly string[]): string => JSON.stringify(path);
    const fields = new Set(known.map(({ path }) => idOf(path)));
    const depth = known.reduce((deepest, { path }) => Math.max(deepest, path.length), 0);
    const strayIn = (holder: object, outer: readonly string[]): StrayKey[] =>
      Object.entries(holder).flatMap(([name, value]) => {
        const path = [...outer, name];
        if (value === undefined || fields.has(idOf(path))) return [];
        if (isSection(value) && path.length < depth) return strayIn(value, path);
        const isDeclaredSection = known.some(
          (place) => idOf(place.path.slice(0, path.length)) === idOf(path),
        );
        return isDeclaredSection ? [] : { key: path.join(".") };
      });
    return strayIn(this.root, []);
  }

  protected put(place: Place, stored: unknown): () => void {
    const [holder, depth] = this.reach(place);
    const name = place.path[depth]!;
    const previous = own(holder, name);
    const assign = (value: unknown): boolean =>
      value === undefined ? Reflect.deleteProperty(holder, name) : put(holder, name, value);
    const nested = place.path.slice(depth + 1).reduceRight((inner, outer) => ({ [outer]: inner }), stored);
    if (!assign(nested))
      throw new VerbatiniError(
        "read-only",
        `cannot write ${dotted(place)}: its object is frozen; load a copy`,
      );
    return () => assign(previous);
  }

  /** The innermost object that exists on the way to a key, and how many names lead to it. */
  private reach({ path }: Place): [holder: object, depth: number] {
    let holder = this.root;
    let depth = 0;
    for (; depth < path.length - 1; depth++) {
      const inner = own(holder, path[depth]!);
      if (inner === undefined || inner === null) break;
      if (!isSection(inner)) throw new Mismatch(`${path.slice(0, depth + 1).join(".")} is not an object`);
      holder = inner;
    }
    return [holder, depth];
  }
}
