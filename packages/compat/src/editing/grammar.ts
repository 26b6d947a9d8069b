import type { Grammar, Statement } from "@verbatini/core/internal";
import { type EncodeOptions, lineEndingOf } from "../options.ts";
import { arrayKey, hasComment, type Source, valueOf } from "../reader.ts";
import { readName, spell } from "../text.ts";
import { tokenOf } from "../values.ts";

/**
 * A source's grammar, with tokens (see `tokenOf`) in the place of values. The editor takes the first
 * spelling that reads back, so this makes it mind types, default values and forced quotes.
 */
export function editingGrammar(source: Source, options: EncodeOptions): Grammar {
  const { grammar } = source;
  const forced = new Set(options.forceStringifyKeys);
  const decodeKey = (raw: string, entry: Statement): string =>
    readName(grammar, raw, entry.isBare && hasComment(entry));
  return {
    ...grammar,
    decodeKey,
    decodeSection: (raw) => readName(grammar, raw.trim(), false),
    foldKey: (key) => arrayKey(key) ?? key,
    spellKey: (key) => [spell(grammar, key), ...grammar.spellKey(key)].filter(Boolean),
    spellSection: (name) => [spell(grammar, name), ...grammar.spellSection(name)],

    decode(raw, entry) {
      const value = valueOf(entry, source);
      const lacksQuotes =
        typeof value === "string" &&
        forced.has(decodeKey(entry.rawKey, entry)) &&
        (!raw.startsWith('"') || raw === value);
      return lacksQuotes ? "" : typeof value === "number" ? JSON.stringify(value) : tokenOf(value);
    },
    spellValue(token, previousRaw) {
      const value: unknown = JSON.parse(token);
      if (value === null || typeof value === "boolean") return [token];
      if (typeof value !== "string") return [`'${token.replace(/[\u2028\u2029]/g, jsonEscape)}'`];
      const spellings = grammar.spellValue(value, previousRaw);
      return previousRaw === "" ? [spell(grammar, value), ...spellings] : spellings;
    },

    // Whatever would hide a new key or section is removed first.
    sectionsAreKeys: false,
    style: { ...grammar.style, lineEnding: lineEndingOf(options.platform) },
  };
}

const jsonEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16)}`;
