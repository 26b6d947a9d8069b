import { checked, MAPPING } from "./arguments.ts";
import { typeError } from "./errors.ts";
import type { Mapping, Scalar } from "./types.ts";

const isScalar = (value: unknown): boolean =>
  value === null || ["string", "number", "bigint", "boolean"].includes(typeof value);

/** Returns a snapshot of a mapping's key-value pairs. */
export function pairsOf<Value, Key>(mapping: Mapping<Value, Key>): (readonly [Key | string, Value])[] {
  checked("a mapping", mapping, MAPPING);
  if (!(Symbol.iterator in mapping)) return Object.entries(mapping);
  const pairs = [...mapping];
  if (pairs.every((pair) => Array.isArray(pair) && isScalar(pair[0]))) return pairs;
  throw typeError("each item of a mapping must be a pair, [name, value]");
}

/**
 * Converts a value from a mapping to a string. An object is refused, because it would be written as
 * `[object Object]`.
 */
export function stringified(value: unknown): string | null {
  if (isScalar(value)) return value === null ? null : String(value);
  throw typeError(`option values must be strings, numbers, booleans or null, not ${typeof value}`);
}

/** Returns a mapping's values as strings. `undefined` values are skipped, so that `process.env` can be passed. */
export function valuesSetIn(mapping: Mapping<Scalar | undefined>): [key: string, value: string | null][] {
  return pairsOf(mapping)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [String(key), stringified(value)]);
}
