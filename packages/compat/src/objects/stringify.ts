import { VerbatiniError } from "@verbatini/core";
import { optionsOf } from "../check-options.ts";
import { checkDepth } from "../depth.ts";
import { type Contents, layOut, withLineEndings } from "../layout.ts";
import type { EncodeOptions } from "../options.ts";
import { isSection, type Members } from "../members.ts";
import { findSource, isWholeCopy, pathTo } from "./copies.ts";
import { SourceNotes } from "./notes.ts";
import { originOf } from "./origins.ts";
import { readObject } from "./read.ts";
import { type ObjectSource, objectSource, withText } from "./source.ts";
import { updateText } from "./update.ts";

/** Gives the comments of a section, from the object and its place. */
type Annotate = (
  object: Members,
  path: readonly string[],
) => Pick<Contents, "notes"> & { path: readonly string[] };

function contentsOf(
  object: Members,
  sorts: boolean,
  annotate?: Annotate,
  place: readonly string[] = [],
): Contents {
  const { notes, path } = annotate?.(object, place) ?? {};
  const keys: [string, unknown][] = [];
  const sections: [string, Contents][] = [];
  for (const key of sorts ? Object.keys(object).sort() : Object.keys(object)) {
    const value = object[key];
    if (isSection(value)) sections.push([key, contentsOf(value, sorts, annotate, path && [...path, key])]);
    else keys.push([key, value]);
  }
  return { keys, sections, notes };
}

/** A new layout that carries the comments of a source. A section brings its own, wherever it now stands. */
function layOutWithComments(object: Members, source: ObjectSource, options: EncodeOptions): string {
  const isPart = originOf(object)?.source === source && originOf(object)!.parent !== undefined;
  const notes = new SourceNotes(source, isPart && source.marker !== undefined);
  const annotate: Annotate = (section, place) => {
    const origin = originOf(section);
    const path = origin?.source === source ? pathTo(origin) : place;
    return { notes: notes.at(path), path };
  };
  return layOut(contentsOf(object, options.sort === true, annotate), options, isPart ? [] : notes.banner);
}

function sourceFor(object: Members, options: EncodeOptions): ObjectSource | undefined {
  const { source: text, preserveComments } = options;
  if (text === false || preserveComments === false) return undefined;
  const found = findSource(object);
  const known = found?.marker === undefined || isWholeCopy(object, found) ? found : undefined;
  if (typeof text !== "string")
    return (preserveComments ?? known?.preserveComments) === false ? undefined : known;
  return known?.text === text ? known : objectSource(text, options);
}

function stringifyObject(object: Members, options: EncodeOptions): string {
  if (object === null || object === undefined) {
    throw new VerbatiniError("invalid-argument", `stringify takes an object, not ${object}`);
  }
  checkDepth(object);
  const source = sourceFor(object, options);
  const asksForLayout = !!options.section || options.sort === true || options.align === true;
  if (source && !asksForLayout) return withLineEndings(updateText(source, object, options), options);

  // What `filterComment` hid belongs in a new layout too.
  const whole =
    source?.marker === undefined ? object : readObject(withText(source, updateText(source, object, {})));
  // One section of a result has no text of its own, but it has comments.
  const commented = source ?? (options.source === false ? undefined : originOf(object)?.source);
  return commented && (options.preserveComments ?? commented.preserveComments)
    ? layOutWithComments(whole, commented, options)
    : layOut(contentsOf(whole, options.sort === true), options);
}

/**
 * Writes an object as INI text. For a result of `parse`, this is the original text, changed only where the object
 * changed. Any other object is written exactly as `ini` writes it. A string as the second argument is the `section`.
 */
export function stringify(object: unknown, options?: EncodeOptions | string): string {
  return stringifyObject(object as Members, optionsOf("stringify", options));
}
