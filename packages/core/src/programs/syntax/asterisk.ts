import { lowerCase } from "../../dialects/base.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import { directives, findDelimiterBeforeComment } from "./parts.ts";

const BLOCK_MARKS = /;--(?!-)|--;/g;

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
  spellValue: (value) => [value.replaceAll(";", "\\;")],
};
