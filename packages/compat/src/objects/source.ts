import type { Pair } from "../filters.ts";
import { type DecodeFilter, type DecodeOptions, wantsBrackets } from "../options.ts";
import { type Source, sourceOf } from "../reader.ts";

/** A text with the options it was parsed with, so that `stringify` can parse it again and get the same object. */
export interface ObjectSource extends Source {
  /** What makes an array: `key[]`, a repeated key, or either. */
  readonly arrays: "brackets" | "repeats" | "either";
  /** The comment that a key or its section needs in order to be read. */
  readonly filterComment: string | undefined;
  readonly filters: readonly DecodeFilter[];
  /** The cached result of the filters for each entry. A filter may not be pure, so it runs only once. */
  readonly filtered: Pair[];
  readonly preserveComments: boolean | undefined;
}

export function objectSource(text: string, options: DecodeOptions): ObjectSource {
  const { grammar, bareValue, emptyValue } = sourceOf(text, options);
  return {
    text,
    grammar,
    bareValue,
    emptyValue,
    arrays: options.inlineArrays ? "either" : wantsBrackets(options) === false ? "repeats" : "brackets",
    filterComment: options.filterComment || undefined,
    filters: options.filters ? [options.filters].flat() : [],
    filtered: [],
    preserveComments: options.preserveComments,
  };
}

/** The source of an edited text, which is read without filters. */
export function withEditedText(source: ObjectSource, text: string): ObjectSource {
  return { ...source, text, filterComment: undefined, filters: [], filtered: [] };
}
