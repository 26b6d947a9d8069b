import { markerLength, splitLines } from "../syntax/characters.ts";
import { warning } from "../syntax/findings.ts";
import { isDangling, type Scanner } from "../syntax/scanner.ts";
import { valueLines } from "../syntax/values.ts";
import { masked, STRINGS } from "./masks.ts";
import type { Report } from "./report.ts";

/** Keys whose value is probably a shell command, in which `;` is not meant as a comment. */
const COMMAND = /exec|command|script|program/i;
const HEADER = /^\[[a-z][\w .:"/-]*\]$/i;
const SETTING = /^[a-z][\w .-]*=(?!=)/i;

const ODD_SPACE = /[\xa0\u2000-\u200b\u202f\u3000]/;

/** Reports a Unicode space that the reader does not trim. These usually come with text pasted from a web page. */
export function checkSpaces(
  { source, bodyStart, keyEnd, valueStart, valueEnd }: Scanner,
  report: Report,
): void {
  const edges = valueStart < valueEnd ? [bodyStart, keyEnd - 1, valueStart] : [bodyStart, keyEnd - 1];
  const at = edges.find((edge) => ODD_SPACE.test(source.charAt(edge)));
  if (at === undefined) return;
  const name = `U+${source.charCodeAt(at).toString(16).toUpperCase().padStart(4, "0")}`;
  const part = at === valueStart ? "value" : "key";
  report(warning("odd-space", `this space is ${name}, which is part of the ${part}; type a plain one`), at);
}

/** Reports what looks like a comment and is read as part of the value. */
export function checkComments(entry: Scanner, report: Report): void {
  const { grammar } = entry;
  if (!grammar.falseComment || !/[#;]/.test(entry.raw)) return;
  const isCommand = COMMAND.test(entry.rawKey);
  let offset = entry.start;
  for (const { lead, text, gap, comment, lineEnding } of valueLines(entry, grammar)) {
    // A marker inside quotes was put there on purpose.
    const bare = masked(isCommand ? masked(text, /;/g) : text, STRINGS);
    const at = `${lead.at(-1) ?? "="}${bare}`.search(grammar.falseComment);
    if (at >= 0) {
      const message = "this is read as part of the value, not as a comment; move it to its own line";
      report(warning("comment-in-value", message), offset + lead.length + at);
    }
    offset += lead.length + text.length + gap.length + comment.length + lineEnding.length;
  }
}

/**
 * Reports a continuation line that looks like a statement of its own, and a backslash that would swallow a new line.
 */
export function checkContinuation(entry: Scanner, report: Report): void {
  const { grammar, source, valueStart, continued } = entry;
  const { followsIndent, join, trigger } = grammar.continuation ?? {};
  if (trigger ? trigger !== "\\" || !entry.raw.includes(trigger) : !continued || !followsIndent) return;
  const reportSwallowed = (at: number, message: string): void =>
    report(warning("swallowed-line", message), at);
  const [first, ...later] = splitLines(grammar, source.slice(valueStart, entry.eolStart));
  // If the first line is empty or a `name=value` itself, further `name=value` lines are probably items of a list.
  const isList = first!.trim() === "" || first!.includes("=");
  let backslash = valueStart + first!.lastIndexOf("\\");
  let offset = valueStart + first!.length;
  for (const line of later) {
    const body = line.trim();
    const indent = line.length - line.trimStart().length;
    const isComment = markerLength(grammar.commentMarkers, body, 0) > 0;
    if (!trigger) {
      if (HEADER.test(body) || (!isList && SETTING.test(body)))
        return reportSwallowed(
          offset + indent,
          "its indent makes this line part of the value above; align it with that key",
        );
    } else if (
      indent <= entry.indentWidth &&
      (HEADER.test(body) || SETTING.test(body) || (isComment && !join))
    ) {
      return reportSwallowed(
        backslash,
        "this backslash swallows the next line; remove it, or put a blank line below",
      );
    } else if (!isComment && line.includes("\\")) {
      backslash = offset + line.lastIndexOf("\\");
    }
    offset += line.length;
  }
  if (trigger && isDangling(entry.text + (entry.lineEnding ? "" : "\n"), grammar))
    reportSwallowed(
      backslash,
      "this backslash swallows any line added after it; remove it, or put a blank line below",
    );
}
