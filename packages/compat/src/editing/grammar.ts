import { escapedInJson, type Grammar, npm } from "@verbatini/core/internal";
import { lineEndingOf } from "../layout.ts";
import { arrayKey, hasComment, type Source, valueOf } from "../reader.ts";
import { readName, spell } from "../text.ts";
import { canonicalJson } from "../values.ts";

/** Quotes a name that the `npm` dialect has no way to write. */
const quotedName = (name: string): string => escapedInJson(JSON.stringify(name), /[=\]]/g);

/**
 * The grammar for editing a source. It decodes each value to JSON (see `canonicalJson`). The editor accepts only text
 * that decodes to the value it was given, so this makes it respect types, `defaultValue` and `forceStringifyKeys`.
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
      return typeof value === "number" ? JSON.stringify(value) : canonicalJson(value);
    },
    spellValue(json, previousRaw) {
      const value: unknown = JSON.parse(json);
      if (value === null || typeof value === "boolean") return [json, `"${json}"`];
      if (typeof value !== "string") return [`'${escapedInJson(json, /[\u2028\u2029]/g)}'`];
      const spellings = grammar.spellValue(value, previousRaw);
      return previousRaw === "" ? [spell(grammar, value), ...spellings] : spellings;
    },

    // The editor need not check for a key and a section of the same name: `Update` removes the one in the way first.
    facts: { ...grammar.facts, sectionsAreKeys: false },
    style: { ...grammar.style, lineEnding: lineEndingOf(undefined) },
  };
}
