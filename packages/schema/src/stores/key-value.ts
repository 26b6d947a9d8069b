import { misuse } from "../errors.ts";
import { isThenable } from "../objects.ts";
import { SimpleStore } from "./simple.ts";
import { dotted, type Place, type StrayKey } from "./store.ts";

/** A store of one's own, or a `Map`. Keys are dotted, as in `server.port`. */
export interface KeyValueStore {
  /** Text or a JSON value; `undefined` or `null` if the key is absent. */
  get(key: string): unknown;
  /** Gets text, unless the key holds a number, boolean, array or object now. */
  set(key: string, value: unknown): unknown;
  /** Without it, a key is removed by setting it to `undefined`. */
  delete?(key: string): unknown;
  /** Without it, no key is reported as unknown. */
  keys?(): Iterable<string>;
}

export function isKeyValueStore(source: object): source is KeyValueStore {
  const { get, set } = source as Partial<KeyValueStore>;
  return typeof get === "function" && typeof set === "function";
}

export class CustomStore extends SimpleStore {
  readonly isText = true;
  private readonly source: KeyValueStore;

  constructor(source: KeyValueStore) {
    super();
    this.source = source;
  }

  read(place: Place): unknown {
    const stored = this.source.get(dotted(place));
    if (isThenable(stored))
      throw misuse(
        "a store's get returned a promise, but fields are read synchronously; fetch the values first",
      );
    return stored ?? undefined;
  }

  strayKeys(known: readonly Place[]): StrayKey[] {
    return this.strayAmong(this.source.keys?.() ?? [], known);
  }

  protected put(place: Place, stored: unknown): () => void {
    const { source } = this;
    const key = dotted(place);
    const previous = this.read(place);
    const assign = (value: unknown): unknown =>
      value === undefined && source.delete ? source.delete(key) : source.set(key, value);
    assign(stored);
    return () => assign(previous);
  }
}
