import { endsWithOddBackslashes, isBlank, markerLength, skipBlanks } from "./characters.ts";
import type { Continuation, Cursor } from "./grammar.ts";

/** The variations on continuing by indentation. */
export interface IndentRules {
  /** Whether a blank or comment line ends the value. */
  readonly endsAtGap?: boolean;
  /** Whether a deeper line is a statement of its own all the same. */
  standsAlone?(cursor: Cursor, from: number, to: number): boolean;
}

/** A line indented deeper than its key continues the value. A bare key has none to continue. */
export function byIndent(rules: IndentRules = {}): Continuation {
  return {
    kind: "indent",
    reach(cursor) {
      const { source, grammar, limit, indentWidth } = cursor;
      let last = cursor.eolStart;
      if (cursor.isBare) return last;
      for (let above = cursor.end; ; above = cursor.nextLine(last)) {
        const start = cursor.skipNotes(above);
        if (start >= limit || (start > above && rules.endsAtGap)) break;
        // The common case, a key at the start of its line, is settled without finding that line's end.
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

/** An odd number of backslashes at the very end continues a line, past any comment lines. */
export const byBackslash: Continuation = {
  kind: "backslash",
  trigger: "\\",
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
