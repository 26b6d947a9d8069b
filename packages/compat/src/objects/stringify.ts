import { VerbatiniError } from "@verbatini/core";
import { optionsOf } from "../check-options.ts";
import { checkDepth } from "../depth.ts";
import { type Contents, format, withLineEndings } from "../layout.ts";
import type { EncodeOptions } from "../options.ts";
import { isSection, type AnyObject } from "../members.ts";
import { findSource, isWholeCopy, pathTo } from "./copies.ts";
import { SourceComments } from "./comments.ts";
import { originOf } from "./origins.ts";
import { readObject } from "./read.ts";
import { type ObjectSource, objectSource, withEditedText } from "./source.ts";
import { updateText } from "./update.ts";

/** Looks up the comments of a section, given its object and its path in the output. */
type Annotate = (
  object: AnyObject,
  path: readonly string[],
) => Pick<Contents, "comments"> & { path: readonly string[] };

function contentsOf(
  object: AnyObject,
  sorts: boolean,
  annotate?: Annotate,
  place: readonly string[] = [],
): Contents {
  const { comments, path } = annotate?.(object, place) ?? {};
  const keys: [string, unknown][] = [];
  const sections: [string, Contents][] = [];
  for (const key of sorts ? Object.keys(object).sort() : Object.keys(object)) {
    const value = object[key];
    if (isSection(value)) sections.push([key, contentsOf(value, sorts, annotate, path && [...path, key])]);
    else keys.push([key, value]);
  }
  return { keys, sections, comments };
}

/** Reformats an object, keeping the comments of its source. A section that has moved keeps its own comments. */
function formatWithComments(object: AnyObject, source: ObjectSource, options: EncodeOptions): string {
  const isPart = originOf(object)?.source === source && originOf(object)!.parent !== undefined;
  const comments = new SourceComments(source, isPart && source.filterComment !== undefined);
  const annotate: Annotate = (section, place) => {
    const origin = originOf(section);
    const path = origin?.source === source ? pathTo(origin) : place;
    return { comments: comments.at(path), path };
  };
  return format(contentsOf(object, options.sort === true, annotate), options, isPart ? [] : comments.banner);
}

function sourceFor(object: AnyObject, options: EncodeOptions): ObjectSource | undefined {
  const { source: text, preserveComments } = options;
  if (text === false || preserveComments === false) return undefined;
  const found = findSource(object);
  const known = found?.filterComment === undefined || isWholeCopy(object, found) ? found : undefined;
  if (typeof text !== "string")
    return (preserveComments ?? known?.preserveComments) === false ? undefined : known;
  return known?.text === text ? known : objectSource(text, options);
}

function stringifyObject(object: AnyObject, options: EncodeOptions): string {
  if (object === null || object === undefined) {
    throw new VerbatiniError("invalid-argument", `stringify takes an object, not ${object}`);
  }
  checkDepth(object);
  const source = sourceFor(object, options);
  const asksForLayout = !!options.section || options.sort === true || options.align === true;
  if (source && !asksForLayout) return withLineEndings(updateText(source, object, options), options);

  // The lines that `filterComment` hid must survive reformatting too.
  const whole =
    source?.filterComment === undefined
      ? object
      : readObject(withEditedText(source, updateText(source, object, {})));
  // A single section of a parsed object has no source text of its own, but its comments can still be kept.
  const commented = source ?? (options.source === false ? undefined : originOf(object)?.source);
  return commented && (options.preserveComments ?? commented.preserveComments)
    ? formatWithComments(whole, commented, options)
    : format(contentsOf(whole, options.sort === true), options);
}

/**
 * Writes an object as INI text. For a result of `parse`, this is the original text, changed only where the object
 * changed. Any other object is written exactly as `ini` writes it. A string as the second argument is the `section`.
 */
export function stringify(object: unknown, options?: EncodeOptions | string): string {
  return stringifyObject(object as AnyObject, optionsOf("stringify", options));
}
