import { typeError } from "./errors.ts";
import type { Mapping } from "./types.ts";

/** The pairs of a mapping, as they are now. */
export function pairsOf<Value, Key>(mapping: Mapping<Value, Key>): (readonly [Key | string, Value])[] {
  if (typeof mapping !== "object" || mapping === null) {
    throw typeError("expected an object, a Map or an iterable of pairs");
  }
  return Symbol.iterator in mapping ? [...mapping] : Object.entries(mapping);
}

/** A value from a mapping as an option's value. An object would be written as nonsense, so it is refused. */
export function stringified(value: unknown): string | null {
  if (value === null) return null;
  if (/^(?:string|number|bigint|boolean)$/.test(typeof value)) return String(value);
  throw typeError(`option values must be strings, numbers, booleans or null, not ${typeof value}`);
}
