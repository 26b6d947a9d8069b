import { needRoom } from "../limits.ts";
import { SAMBA_CHARACTER_COST } from "../memory-costs.ts";
import { isBlank, trimmed } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { ANY_NOTE, asciiLowerCase, base, beforeNul } from "./base.ts";
import { lastLineEnd } from "./lexical.ts";

const fold = (name: string): string => asciiLowerCase(name).replace(/[ \t-\r]/g, "");

/**
 * Reads one logical line as Samba does. A run of whitespace shrinks to its first character. A line break after a
 * backslash removes that backslash and continues the line; any other line break ends it.
 */
function readLine(grammar: Grammar, text: string, from: number, to: number): { line: string; end: number } {
  const kept: string[] = [];
  const endsInSpace = (): boolean => kept.length > 0 && isBlank(grammar, kept.at(-1)!.charCodeAt(0));
  let end = from;
  for (; end < to; end++) {
    const character = text[end]!;
    if (character !== "\n") {
      if (!isBlank(grammar, text.charCodeAt(end)) || !endsInSpace())
        needRoom(kept.push(character), SAMBA_CHARACTER_COST);
      continue;
    }
    const last = kept.length - (endsInSpace() ? 2 : 1);
    if (kept[last] !== "\\") break;
    kept.length = last;
  }
  return { line: kept.join(""), end };
}

function decode(grammar: Grammar, text: string): string {
  return beforeNul(
    trimmed(grammar, /\\|\s\s/.test(text) ? readLine(grammar, text, 0, text.length).line : text),
  );
}

/** Samba's `smb.conf`. */
export const samba: Grammar = {
  ...base,
  name: "samba",
  crEndsLine: false,
  bareKeys: "warning",
  topKeys: true,
  continuation: {
    trigger: "\\",
    reach(cursor) {
      const { source, eolStart, limit } = cursor;
      if (!cursor.body.includes("\\")) return eolStart;
      return lastLineEnd(cursor, readLine(cursor.grammar, source, cursor.bodyStart, limit).end);
    },
  },

  decodeSection(raw) {
    return readLine(this, raw, 0, raw.length).line;
  },
  decodeKey(raw) {
    return decode(this, raw);
  },
  foldSection: fold,
  foldKey: fold,
  decode(raw, { gap, rawComment, lineEnding }) {
    return decode(this, rawComment === "" && raw.includes("\\") ? raw + gap + lineEnding : raw);
  },
  limits: "LF, NUL, two whitespace characters in a row, whitespace at either end, or a final backslash",

  facts: { ...base.facts, listSeparator: " " },
  charset: "bytes",
  style: { ...base.style, indent: "\t" },
  falseComment: ANY_NOTE,
  tripsOnBom: (first) => first.kind !== "blank" && (first.kind !== "comment" || first.body.includes("=")),
};
