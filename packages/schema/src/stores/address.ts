import type { Document, SectionPath } from "@verbatini/core";
import { keyRules } from "@verbatini/core/internal";
import { variableName } from "./environment.ts";
import { dotted, type Place, sectionOf } from "./store.ts";

export type Address = [section: string | SectionPath | null, key: string];

/** Returns the key of a list. In a dialect that marks lists as `key[]`, a new list gets that suffix too. */
function listKey(doc: Document, section: string | null, key: string, isRepeated: boolean): string {
  const marked = `${key}[]`;
  if (doc.entries(section, key).some((entry) => entry.key !== marked)) return key;
  const needsMark = doc.grammar.arraySuffix !== undefined && !keyRules(doc.grammar).isList(key, section);
  return doc.has(section, marked) || (isRepeated && needsMark) ? marked : key;
}

/** Where a document keeps a field. */
export function addressIn(doc: Document, place: Place): Address {
  const { hasNoSections, nesting, facts } = doc.grammar;
  if (hasNoSections) {
    // A file of variables, such as `.env`, names its keys as the environment does.
    const isVariable = facts.expandsKeys && !doc.has(null, dotted(place));
    return [null, isVariable ? variableName(place) : dotted(place)];
  }
  const section = sectionOf(place);
  const key = place.path.at(-1)!;
  if (nesting && section !== null) return [place.path.slice(0, -1), key];
  return [section, place.list ? listKey(doc, section, key, place.list.repeated) : key];
}
