import { optionsOf } from "./check-options.ts";
import { parseObject } from "./objects/read.ts";
import type { DecodeFilter, DecodeOptions } from "./options.ts";

/** The result of `parse`. Its values are `any`, as in `@types/ini`, so that code written for those types compiles. */
export interface IniObject {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [key: string]: any;
}

/**
 * Parses INI text into plain objects, as `ini` does. The result keeps a hidden reference to the text, so that
 * `stringify` can preserve its comments and layout. The second argument may also be a filter or an array of filters.
 */
export function parse(
  text: string,
  options?: DecodeOptions | DecodeFilter | readonly DecodeFilter[],
): IniObject {
  const isFilters = typeof options === "function" || Array.isArray(options);
  return parseObject(text, optionsOf("parse", isFilters ? { filters: options } : options));
}
