import { isPromise } from "@verbatini/core/internal";
import { misuse } from "../errors.ts";
import { SimpleStore } from "./simple.ts";
import { dotted, type Place, type StrayKey } from "./store.ts";

/** A custom store, or a `Map`. Its keys are dotted paths, such as `server.port`. */
export interface KeyValueStore {
  /** Returns a string or a JSON value, or `undefined` or `null` if the key is missing. */
  get(key: string): unknown;
  /** Stores a value. It receives a string, unless the key currently holds a number, boolean, array or object. */
  set(key: string, value: unknown): unknown;
  /** Removes a key. If this method is missing, the key is set to `undefined` instead. */
  delete?(key: string): unknown;
  /** Lists the keys. If this method is missing, unknown keys cannot be reported. */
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
    if (isPromise(stored))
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
