import { lowerCase } from "../../dialects/base.ts";
import { findDelimiterBeforeComment } from "../../dialects/lexical.ts";
import { warning } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import type { Statement } from "../../syntax/statement.ts";
import { directives } from "./parts.ts";

const BLOCK_MARKS = /;--(?!-)|--;/g;

const APPENDS = warning(
  "also-assigned",
  "+= appends to the value of the key above, and is read here as a key of its own; join the two lines",
);
const SHARED_LINE = warning(
  "foreign-syntax",
  "a block comment is known only on lines of its own; break the line at its ;-- or --;",
);

/** Whether a block comment opens after content and is not the rest of the line, or content follows one. */
function sharesBlockComment({ kind, text, rawComment }: Statement): boolean {
  if (kind === "directive") return /^\s*;--[^]*--;(?![^]*--;)[ \t]*[^\s;]/.test(text);
  return /^;--(?!-)/.test(rawComment) && !/--;\s*$/.test(rawComment);
}

/** `=>` is another `=`, `#` starts a directive, and `;` starts a comment anywhere unless it is escaped. */
export const ASTERISK: Partial<Grammar> = {
  crEndsLine: false,
  commentMarkers: [";"],
  inlineMarkers: [";"],
  findComment(text, from, to) {
    for (let at = from; at < to; at++) if (text[at] === ";" && text[at - 1] !== "\\") return at;
    return to;
  },
  // A block comment is kept whole, like a directive, so that no edit lands inside it.
  ...directives(/#|;--(?!-)/y),
  directiveEnd(cursor) {
    const { source, bodyStart, limit } = cursor;
    let depth = 0;
    if (source[bodyStart] === "#") return cursor.eolStart;
    BLOCK_MARKS.lastIndex = bodyStart;
    for (let mark; (mark = BLOCK_MARKS.exec(source)) && mark.index < limit;) {
      depth += mark[0] === "--;" ? -1 : 1;
      if (depth === 0) return cursor.lineEnd(mark.index);
    }
    const last = limit - (/\r?\n$/.exec(source.slice(limit - 2, limit))?.[0].length ?? 0);
    return Math.max(last, cursor.eolStart);
  },
  delimiters: ["=>", "="],
  findDelimiter: findDelimiterBeforeComment,
  bareKeys: "warning",
  // An included file goes on in the section of the one that includes it.
  topKeys: true,
  foldSection: lowerCase,
  foldKey: lowerCase,
  decode: (raw) => raw.replaceAll("\\;", ";"),
  // After a space, a `>` at the start of the value is not taken for part of `=>`.
  spellValue: (value) => ["", " "].map((space) => space + value.replaceAll(";", "\\;")),
  inspect(statement) {
    if (sharesBlockComment(statement)) return SHARED_LINE;
    return statement.rawKey.endsWith("+") && statement.separator.startsWith("=") ? APPENDS : undefined;
  },
};
