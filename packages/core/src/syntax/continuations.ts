import { endsWithOddBackslashes, isBlank, markerLength, skipBlanks, trimmed } from "./characters.ts";
import type { Continuation, Cursor } from "./grammar.ts";
import { valueLines } from "./values.ts";

/** The ways in which dialects that continue a value by indentation differ. */
export interface IndentRules {
  /** Whether a blank or comment line ends the value. */
  readonly endsAtGap?: boolean;
  /** Whether a line is a statement of its own although it is indented deeper than the key above. */
  standsAlone?(cursor: Cursor, from: number, to: number): boolean;
}

/** A line that is indented deeper than the key continues its value. A key without a value is never continued. */
export function byIndent(rules: IndentRules = {}): Continuation {
  return {
    followsIndent: true,
    join(entry, grammar) {
      if (!entry.continued) return entry.raw;
      const lines = valueLines(entry, grammar).filter((line) => !line.isComment);
      return lines.map((line) => line.text).join("\n");
    },
    reach(cursor) {
      const { source, grammar, limit, indentWidth } = cursor;
      let last = cursor.eolStart;
      if (cursor.isBare) return last;
      for (let above = cursor.end; ; above = cursor.nextLine(last)) {
        const start = cursor.skipTrivia(above);
        if (start >= limit || (start > above && rules.endsAtGap)) break;
        // Most lines are not indented, and this test avoids searching for their end.
        if (!isBlank(grammar, source.charCodeAt(start))) break;
        const end = cursor.lineEnd(start);
        const body = skipBlanks(grammar, source, start, end);
        if (body - start <= indentWidth || rules.standsAlone?.(cursor, body, end)) break;
        last = end;
      }
      return last;
    },
  };
}

/**
 * A backslash at the very end of a line continues the value on the next line that is not a comment, and is read as a
 * space. A doubled backslash does not count.
 */
export const byBackslash: Continuation = {
  trigger: "\\",
  join(entry, grammar) {
    const { raw } = entry;
    if (!entry.continued && !raw.endsWith("\\")) return raw;
    const pieces = valueLines(entry, grammar).map(({ lead, text, gap, comment, isComment }, index) => {
      if (isComment) return "";
      const continues = gap + comment === "" && endsWithOddBackslashes(text, 0, text.length);
      return (index > 0 ? lead : "") + (continues ? `${text.slice(0, -1)} ` : text);
    });
    return trimmed(grammar, pieces.join(""));
  },
  reach(cursor) {
    const { source, grammar, limit } = cursor;
    let last = cursor.eolStart;
    let isOpen =
      endsWithOddBackslashes(source, cursor.bodyStart, last) &&
      grammar.findComment(source, cursor.valueStart, last) === last;
    for (let start = cursor.end; isOpen && start < limit; start = cursor.nextLine(last)) {
      last = cursor.lineEnd(start);
      const isComment =
        markerLength(grammar.commentMarkers, source, skipBlanks(grammar, source, start, last)) > 0;
      isOpen = isComment || endsWithOddBackslashes(source, start, last);
    }
    return last;
  },
};
