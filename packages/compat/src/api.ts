import { parseObject } from "./objects/read.ts";
import { objectSource } from "./objects/source.ts";
import { stringifyObject } from "./objects/stringify.ts";
import { type DecodeFilter, type DecodeOptions, type EncodeOptions, optionsOf } from "./options.ts";
import type { Members } from "./members.ts";

/** Keys and sections by name. Values are untyped, as in `@types/ini`, so that code written for those compiles. */
export interface IniObject {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [key: string]: any;
}

/**
 * Reads a text into plain objects, as `ini` does. The result remembers the text out of sight, so that
 * `stringify` can keep its comments and layout. Filters can stand in the place of the options.
 */
export function parse(
  text: string,
  options?: DecodeOptions | DecodeFilter | readonly DecodeFilter[],
): IniObject {
  const isFilters = typeof options === "function" || Array.isArray(options);
  return parseObject(objectSource(text, optionsOf("parse", isFilters ? { filters: options } : options)));
}

/**
 * Writes an object. For a result of `parse` this is its text, changed only where the object changed.
 * Any other object gives the bytes that `ini` gives. A string in the place of the options is `section`.
 */
export function stringify(object: unknown, options?: EncodeOptions | string): string {
  return stringifyObject(object as Members, optionsOf("stringify", options));
}
