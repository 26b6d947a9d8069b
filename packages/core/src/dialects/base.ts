import { indexWithin, isBlank, isEnclosed, markerLength } from "../syntax/characters.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";

export const asWritten = (text: string): string => text;
export const lowerCase = (text: string): string => text.toLowerCase();
/** Folds case as most readers written in C do, which leave letters outside ASCII alone. */
export const asciiLowerCase = (text: string): string => text.replace(/[A-Z]+/g, lowerCase);
export const only = (text: string): string[] => [text];
export const unquoted = (raw: string): string => (isEnclosed(raw) ? raw.slice(1, -1) : raw);
export const always = (): boolean => true;

/** Cuts a text at its first NUL, as readers written in C do. */
export function beforeNul(text: string): string {
  const nul = text.indexOf("\0");
  return nul < 0 ? text : text.slice(0, nul);
}

/** A `spellValue` for a dialect that removes one pair of quotes and has no escapes. A quoted value stays quoted. */
export function plainOrQuoted(value: string, previousRaw: string): string[] {
  const spellings = [value, `"${value}"`, `'${value}'`];
  return isEnclosed(previousRaw)
    ? [previousRaw[0] + value + previousRaw[0], ...spellings.slice(1), value]
    : spellings;
}

/**
 * Escapes each character that `pattern` matches: LF, tab, CR and space as `\n`, `\t`, `\r` and `\s`, and `x` as `\x`.
 */
export function escaped(text: string, pattern: RegExp): string {
  return text.replace(pattern, (character) => `\\${"ntrs"["\n\t\r ".indexOf(character)] ?? character}`);
}

/** Decodes the backslash escapes that are in `table`, and leaves the others as they are. */
export function unescaped(text: string, table: Readonly<Record<string, string>>): string {
  return text.includes("\\")
    ? text.replace(/\\([^])/g, (escape, letter: string) => table[letter] ?? escape)
    : text;
}

/** A `findHeaderEnd` for readers that take a section's name to run to the last `]` on the line. */
export function lastBracket(text: string, open: number, to: number): number {
  for (let at = to - 1; at > open + 1; at--) if (text[at] === "]") return at;
  return -1;
}

/** Whether an inline comment marker occurs at offset `at`, with whitespace before it. */
export function isSpacedMarker(grammar: Grammar, text: string, at: number): boolean {
  return markerLength(grammar.inlineMarkers, text, at) > 0 && isBlank(grammar, text.charCodeAt(at - 1));
}

// Values for `falseComment`. They match text that looks like an inline comment, as in `a # note` or `a ; note`.
export const HASH_NOTE = /[ \t]#+[ \t]/;
export const ANY_NOTE = /[ \t](?:#+|;+)[ \t]/;

export const NOT_A_COMMENT = warning(
  "not-a-comment",
  "this marker starts no comment here, so the line sets a key; change it",
);

/** An `inspect` for a dialect that removes a pair of quotes but keeps an unmatched one in the value. */
export function inspectLoneQuote({ kind, raw, valueStart }: Statement): Finding | undefined {
  if (kind !== "entry" || !/^"[^"]+$/.test(raw)) return;
  return warning("unclosed-quote", "this quote is never closed, so it is part of the value", valueStart);
}

/** Whether a text takes more than `most` bytes in UTF-8. */
export function isOverBytes(text: string, most: number): boolean {
  return text.length * 3 > most && new TextEncoder().encode(text).length > most;
}

/** The defaults of every dialect: `key=value` and comment lines, with no quotes, escapes or continuation lines. */
export const base: Omit<Grammar, "name"> = {
  isSpace: (code) => code >= 11 && code <= 13,
  crEndsLine: true,
  commentMarkers: ["#", ";"],
  inlineMarkers: [],
  findComment(this: Grammar, text, from, to) {
    if (this.inlineMarkers.length === 0) return to;
    for (let at = from; at < to; at++) if (isSpacedMarker(this, text, at)) return at;
    return to;
  },

  findHeaderEnd: (text, open, to) => indexWithin(text, "]", open, to),
  afterHeader: "ignored",
  bracketKeys: false,

  delimiters: ["="],
  findDelimiter(this: Grammar, text, from, to) {
    for (let at = from; at < to; at++) {
      if (markerLength(this.delimiters, text, at) > 0) return at;
      if (isSpacedMarker(this, text, at)) break;
    }
    return -1;
  },
  bareKeys: "error",
  topKeys: "error",

  decodeSection: asWritten,
  decodeKey: asWritten,
  foldSection: asWritten,
  foldKey: asWritten,

  decode: asWritten,
  spellValue: only,
  spellKey: only,
  spellSection: only,
  forbidden: /\0/,
  limits: "line breaks, NUL, or whitespace at either end",

  facts: { listSeparator: "," },
  style: { indent: "", separator: " = ", lineEnding: "\n" },
};

/** For formats whose files put no spaces around `=`. */
export const TIGHT_STYLE = { ...base.style, separator: "=" };
