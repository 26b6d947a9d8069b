import { escapedInJson, type Grammar, npm } from "@verbatini/core/internal";
import { lineEndingOf } from "../layout.ts";
import { arrayKey, hasComment, type Source, valueOf } from "../reader.ts";
import { readName, spell } from "../text.ts";
import { tokenOf } from "../values.ts";

/** The last resort, for names that the `npm` dialect declines. */
const quotedName = (name: string): string => escapedInJson(JSON.stringify(name), /[=\]]/g);

/**
 * A source's grammar, with tokens (see `tokenOf`) in the place of values. The editor takes the first
 * spelling that reads back, so this makes it mind types, default values and forced quotes.
 */
export function editingGrammar(source: Source, forcesQuotes: () => boolean): Grammar {
  const { commentMarkers, inlineMarkers, takesAsEntry } = source.grammar;
  const grammar: Grammar = {
    ...npm,
    commentMarkers,
    inlineMarkers,
    takesAsEntry: takesAsEntry!,
    tripsOnBom: () => false,
  };

  return {
    ...grammar,
    decodeKey: (raw, entry) => readName(grammar, raw, entry.isBare && hasComment(entry)),
    decodeSection: (raw) => readName(grammar, raw.trim(), false),
    foldKey: (key) => arrayKey(key) ?? key,
    spellKey: (key) => [spell(grammar, key), ...grammar.spellKey(key), quotedName(key)].filter(Boolean),
    spellSection: (name) => [spell(grammar, name), ...grammar.spellSection(name), quotedName(name)],

    decode(raw, entry) {
      const value = valueOf(entry, source);
      if (forcesQuotes() && (!raw.startsWith('"') || hasComment(entry))) return "";
      return typeof value === "number" ? JSON.stringify(value) : tokenOf(value);
    },
    spellValue(token, previousRaw) {
      const value: unknown = JSON.parse(token);
      if (value === null || typeof value === "boolean") return [token, `"${token}"`];
      if (typeof value !== "string") return [`'${escapedInJson(token, /[\u2028\u2029]/g)}'`];
      const spellings = grammar.spellValue(value, previousRaw);
      return previousRaw === "" ? [spell(grammar, value), ...spellings] : spellings;
    },

    // Whatever would hide a new key or section is removed first.
    facts: { ...grammar.facts, sectionsAreKeys: false },
    style: { ...grammar.style, lineEnding: lineEndingOf(undefined) },
  };
}
