// Readers for which every line that does not start at the margin continues the value above it.
import { ANY_NOTE, TIGHT_STYLE, unquoted } from "../../dialects/base.ts";
import { isBlank, markerLength, skipBlanks } from "../../syntax/characters.ts";
import { error, TEXT_AFTER_HEADER } from "../../syntax/findings.ts";
import type { Continuation, Grammar } from "../../syntax/grammar.ts";
import { valueLines } from "../../syntax/values.ts";
import { directives } from "./parts.ts";

/** A comment counts only at the margin, and a blank line ends the value. */
const byMargin: Continuation = {
  followsIndent: true,
  join(entry, grammar) {
    if (!entry.continued) return entry.raw;
    const lines = valueLines(entry, grammar).filter((line) => !line.isComment || line.lead !== "");
    return lines.map((line) => line.text + line.comment.trimEnd()).join("\n");
  },
  reach(cursor) {
    const { source, grammar, limit } = cursor;
    let last = cursor.eolStart;
    if (cursor.isBare) return last;
    for (let start = cursor.end; start < limit;) {
      const end = cursor.lineEnd(start);
      if (markerLength(grammar.commentMarkers, source, start) === 0) {
        if (!isBlank(grammar, source.charCodeAt(start)) || skipBlanks(grammar, source, start, end) === end)
          break;
        last = end;
      }
      start = cursor.nextLine(end);
    }
    return last;
  },
};

const INDENTED = error("stray-indent", "this line is indented and continues no value; move it to the margin");

export const MERCURIAL: Partial<Grammar> = {
  ...directives(/%(?:include|unset)[ \t]+[^\s=]/y),
  continuation: byMargin,
  topKeys: "warning",
  reject: ({ bodyStart, start }) => (bodyStart > start ? INDENTED : undefined),
  limits: "CR, NUL, whitespace at either end of a line, or an empty line",
  falseComment: ANY_NOTE,
};

export const DNF: Partial<Grammar> = {
  crEndsLine: false,
  continuation: byMargin,
  reject({ kind, raw, bodyStart, start }) {
    if (kind === "section") return raw === "" ? undefined : TEXT_AFTER_HEADER;
    return bodyStart > start ? INDENTED : undefined;
  },
  decode: unquoted,
  spellValue: (value) => [value, `"${value}"`],
  limits: MERCURIAL.limits!,
  falseComment: ANY_NOTE,
  style: TIGHT_STYLE,
};
