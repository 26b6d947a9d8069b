// Readers for which every line that does not start at the margin continues the value above it.
import { ANY_NOTE, TIGHT_STYLE, unquoted } from "../../dialects/base.ts";
import { CR, skipBlanks, trimmed } from "../../syntax/characters.ts";
import { error, TEXT_AFTER_HEADER } from "../../syntax/findings.ts";
import type { Continuation, Grammar } from "../../syntax/grammar.ts";
import { valueLines } from "../../syntax/values.ts";

/** What a line does to the value above it. One that `waits` is part of the value if a later line continues it. */
type Effect = "continues" | "waits" | "ends";

/** `effectOf` is given the first character of a line after its indent, if any. A comment counts only at the margin. */
function byMargin(effectOf: (first: string, isIndented: boolean) => Effect): Continuation {
  return {
    followsIndent: true,
    join(entry, grammar) {
      if (!entry.continued) return entry.raw;
      const lines = valueLines(entry, grammar).filter((line) => !line.isComment || line.lead !== "");
      return lines.map((line) => line.text + trimmed(grammar, line.comment)).join("\n");
    },
    reach(cursor) {
      const { source, grammar, limit } = cursor;
      let last = cursor.eolStart;
      for (let start = cursor.end; !cursor.isBare && start < limit;) {
        const end = cursor.lineEnd(start);
        const body = skipBlanks(grammar, source, start, end);
        const effect = effectOf(body < end ? source[body]! : "", body > start);
        if (effect === "ends") break;
        if (effect === "continues") last = end;
        start = cursor.nextLine(end);
      }
      return last;
    },
  };
}

const INDENTED = error("stray-indent", "this line is indented and continues no value; move it to the margin");

/** Below no value, it is an error. As a directive it is kept, and no edit writes one. */
const isIndentedComment = (text: string, from: number): boolean =>
  (text[from] === "#" || text[from] === ";") && (text[from - 1] === " " || text[from - 1] === "\t");

const inspect: Grammar["inspect"] = ({ kind, indentWidth }) =>
  kind === "directive" && indentWidth > 0 ? INDENTED : undefined;

export const MERCURIAL: Partial<Grammar> = {
  isDirective: (text, from, to) =>
    isIndentedComment(text, from) ||
    (text[from] === "%" && /^%(?:include|unset)\s+[^\s=]/.test(text.slice(from, to))),
  inspect,
  continuation: byMargin((first, isIndented) => {
    if (isIndented) return first === "" ? "ends" : "continues";
    return first === "#" || first === ";" ? "waits" : "ends";
  }),
  topKeys: "warning",
  reject: ({ bodyStart, start }) => (bodyStart > start ? INDENTED : undefined),
  limits: "CR, NUL, whitespace at either end of a line, or an empty line",
  falseComment: ANY_NOTE,
};

export const DNF: Partial<Grammar> = {
  isSpace: (code) => code === CR,
  crEndsLine: false,
  isDirective: isIndentedComment,
  inspect,
  continuation: byMargin((first, isIndented) => {
    if (!isIndented || first === "[") return "ends";
    return first === "" ? "waits" : "continues";
  }),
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
