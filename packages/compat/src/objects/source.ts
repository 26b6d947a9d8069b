import type { Pair } from "../filters.ts";
import { type DecodeFilter, type DecodeOptions, wantsBrackets } from "../options.ts";
import { type Source, sourceOf } from "../reader.ts";

/** A text, and all that it takes to read the same object from it again. */
export interface ObjectSource extends Source {
  /** What makes an array: `key[]`, a repeated key, or either. */
  readonly arrays: "brackets" | "repeats" | "either";
  /** The comment that a key or its section needs in order to be read. */
  readonly marker: string | undefined;
  readonly filters: readonly DecodeFilter[];
  /** What the filters gave for each line. They run once, as they need not give the same twice. */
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
    marker: options.filterComment || undefined,
    filters: options.filters ? [options.filters].flat() : [],
    filtered: [],
    preserveComments: options.preserveComments,
  };
}

/** The source of an edited text, which is read without filters. */
export function withText(source: ObjectSource, text: string): ObjectSource {
  return { ...source, text, marker: undefined, filters: [], filtered: [] };
}
