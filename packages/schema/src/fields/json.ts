import { converting } from "../errors.ts";
import { freezeDeeply, isPlainObject } from "../objects.ts";
import { checkedString } from "./text.ts";
import type { ValueType } from "./type.ts";

/** Refuses what `JSON.stringify` would silently turn into something else. */
function onlyJson(this: unknown, key: string, converted: unknown): unknown {
  const value = (this as Record<string, unknown>)[key];
  const isJson =
    value === null ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    Number.isFinite(value) ||
    Array.isArray(value) ||
    isPlainObject(value) ||
    (value === undefined && key !== "" && !Array.isArray(this));
  if (!isJson)
    throw new Error("JSON holds only plain objects, arrays, strings, finite numbers, booleans and null");
  return converted;
}

const stringified = (value: unknown): string => converting(() => JSON.stringify(value, onlyJson));

export const JSON_VALUE: Omit<ValueType, "name"> = {
  expected: "JSON",
  takesNull: true,
  decode(stored, { isText }) {
    const text =
      isText && (typeof stored === "string" || stored === null) ? checkedString(stored) : stringified(stored);
    return converting(() => JSON.parse(text));
  },
  encode(value, { isText }, previous) {
    const text = stringified(value);
    // A custom store may hold objects, although it gets text by default.
    const holdsObject = typeof previous === "object" && previous !== null;
    return isText && !holdsObject ? text : JSON.parse(text);
  },
  seal: freezeDeeply,
};
