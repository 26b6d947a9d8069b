import { isObject, isSection, member } from "./members.ts";
import { jsonOf, parseLiteral } from "./text.ts";

/** The name and value of one entry. The name of an array's item ends in `[]`. */
export interface Item {
  readonly name: string;
  readonly value: unknown;
}

/**
 * What `parse` gives for a value after it has been written, such as `"8080"` for `8080`. It is `undefined` for a value
 * that is not written.
 */
export function afterRoundTrip(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON();
  switch (typeof value) {
    case "number":
      return parseLiteral(JSON.stringify(value));
    case "bigint":
      return String(value);
    case "function":
    case "symbol":
      return undefined;
    default:
      return parseLiteral(value);
  }
}

/** The items of an array that can be written, so without `undefined`, functions and symbols. */
export function itemsOf(array: readonly unknown[]): unknown[] {
  return Array.from(array).filter((item) => afterRoundTrip(item) !== undefined);
}

/** Whether `stringify` leaves a value out. */
export function writesNoLine(value: unknown): boolean {
  return Array.isArray(value) ? itemsOf(value).length === 0 : afterRoundTrip(value) === undefined;
}

/** Whether writing `value` would give a text that parses to `old`. The order of keys does not matter. */
export function isUnchanged(old: unknown, value: unknown): boolean {
  if (Object.is(old, value)) return true;
  if (old === undefined) return writesNoLine(value);
  if (!isObject(old)) return old === afterRoundTrip(value);
  if (Array.isArray(old)) {
    if (!Array.isArray(value)) return false;
    const items = value.length === old.length ? value : itemsOf(value);
    return items.length === old.length && Array.from(old).every((item, at) => isUnchanged(item, items[at]));
  }
  if (!isSection(value) || old instanceof Date || value instanceof Date) return false;
  return (
    Object.keys(old).every((key) => isUnchanged(old[key], member(value, key))) &&
    Object.keys(value).every(
      (key) => Object.hasOwn(old, key) || key === "__proto__" || writesNoLine(value[key]),
    )
  );
}

/**
 * The JSON of a value after a round trip, so that `8080` and `"8080"` compare equal. The editor only handles strings,
 * so typed values are passed to it in this form.
 */
export function canonicalJson(value: unknown): string {
  const json = jsonOf(afterRoundTrip(value));
  // An object's `toJSON` can give anything.
  return isObject(value) ? (json ?? "null").replace(/^"(true|false|null)"$/, "$1") : (json ?? "");
}
