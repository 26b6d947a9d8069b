import { isObject, isSection, member } from "./members.ts";
import { jsonOf, typed } from "./text.ts";

/** What one line says. An array's item has `[]` in its name. */
export interface Item {
  readonly name: string;
  readonly value: unknown;
}

/** What a value reads back as once it is in a file: `8080` as `"8080"`. `undefined` if it gets no line. */
export function asRead(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON();
  switch (typeof value) {
    case "number":
      return typed(JSON.stringify(value));
    case "bigint":
      return String(value);
    case "function":
    case "symbol":
      return undefined;
    default:
      return typed(value);
  }
}

/** The items of an array that get a line. */
export function itemsOf(array: readonly unknown[]): unknown[] {
  return Array.from(array).filter((item) => asRead(item) !== undefined);
}

/** Whether a value gets no line. */
export function isAbsent(value: unknown): boolean {
  return Array.isArray(value) ? itemsOf(value).length === 0 : asRead(value) === undefined;
}

/** Whether a file that reads as `old` needs no change to stand for `value`. The order of keys does not count. */
export function standsFor(old: unknown, value: unknown): boolean {
  if (Object.is(old, value)) return true;
  if (old === undefined) return isAbsent(value);
  if (!isObject(old)) return old === asRead(value);
  if (Array.isArray(old)) {
    if (!Array.isArray(value)) return false;
    const items = value.length === old.length ? value : itemsOf(value);
    return items.length === old.length && Array.from(old).every((item, at) => standsFor(item, items[at]));
  }
  if (!isSection(value) || old instanceof Date || value instanceof Date) return false;
  return (
    Object.keys(old).every((key) => standsFor(old[key], member(value, key))) &&
    Object.keys(value).every((key) => Object.hasOwn(old, key) || key === "__proto__" || isAbsent(value[key]))
  );
}

/** Values have the same token when they read back the same. It is the JSON of that reading. */
export function tokenOf(value: unknown): string {
  const json = jsonOf(asRead(value));
  // An object's `toJSON` can give anything.
  return isObject(value) ? (json ?? "null").replace(/^"(true|false|null)"$/, "$1") : (json ?? "");
}
