import { checkArgument, type Expected } from "@verbatini/core/internal";
import { optionsOf } from "../check-options.ts";
import { checkDepth } from "../depth.ts";
import { type Contents, format, withLineEndings } from "../layout.ts";
import type { EncodeOptions } from "../options.ts";
import { sourceOf } from "../reader.ts";
import { isObject } from "../members.ts";
import { findSource, holdsTuples, pairOf, parseTuples } from "./origins.ts";
import type { Tuple } from "./read.ts";
import { updateText } from "./update.ts";

/** The options of `stringify`. */
export type TupleOptions = Pick<EncodeOptions, "section" | "whitespace" | "platform" | "source">;

const LIST: Expected = ["an array", Array.isArray];
const TUPLE: Expected = ["an object with one member", isObject];

function checkTuples(tuples: readonly Tuple[]): void {
  for (const tuple of tuples) {
    checkArgument("a tuple", tuple, TUPLE);
    if (holdsTuples(tuple)) checkTuples(pairOf(tuple)[1] as Tuple[]);
  }
}

function contentsOf(tuples: readonly Tuple[]): Contents {
  return {
    keys: tuples.filter((tuple) => !holdsTuples(tuple)).map(pairOf),
    sections: tuples
      .filter(holdsTuples)
      .map(pairOf)
      .map(([name, inner]) => [name, contentsOf(inner as Tuple[])]),
  };
}

/** Parses INI text into a list of tuples. Repeated keys and sections are kept separate, in source order. */
export function parse(text: string): Tuple[] {
  return parseTuples(sourceOf(text, {}));
}

/**
 * Writes tuples as INI text. For tuples from `parse`, this is the original text, changed only where they changed. Any
 * others are written exactly as `tulips` writes them. A string as the second argument is the `section`.
 */
export function stringify(tuples: readonly Tuple[], options?: TupleOptions | string): string {
  const { section, whitespace, platform, source: text } = optionsOf("stringify", options);
  checkArgument("the tuples", tuples, LIST);
  checkDepth(tuples);
  checkTuples(tuples);
  const known = text === false || section ? undefined : findSource(tuples);
  const isOther = typeof text === "string" && !section && known?.text !== text;
  const source = isOther ? sourceOf(text, {}) : known;
  if (source) return withLineEndings(updateText(source, tuples, { whitespace }), { platform });
  return format(contentsOf(tuples), { section, whitespace, platform });
}
