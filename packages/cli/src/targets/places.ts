import type { Document, Entry, Position, Section, SectionRef } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import type { Options } from "../arguments/options.ts";
import { usageError } from "../failures.ts";
import { missingKey, notFound } from "./refusals.ts";

/**
 * Returns the position above the first node that `--before` names, or below the last node that `--after` names.
 */
function placeOf<Node>(
  options: Options,
  find: (name: string) => Node[],
  miss: (name: string) => Error,
): Position<Node> {
  const side = options.oneOf("before", "after");
  if (!side) return {};
  const name = options.text(side)!;
  const anchor = find(name).at(side === "before" ? 0 : -1);
  if (!anchor) throw miss(name);
  return { [side]: anchor };
}

export function entryPlace(doc: Document, section: SectionRef, options: Options): Position<Entry> {
  return placeOf(
    options,
    (key) => doc.entries(section, key),
    (key) => notFound(doc, missingKey(doc, section, `key ${quoted(key)}`)),
  );
}

export function sectionPlace(doc: Document, options: Options): Position<Section> {
  return placeOf(
    options,
    (name) => doc.sections(name),
    (name) => notFound(doc, `section ${quoted(name)}`),
  );
}

export function needPlace(options: Options): void {
  if (!options.oneOf("before", "after")) throw usageError("say where it goes, with --before or --after");
}
