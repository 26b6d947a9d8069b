// Turns comment lines into the text of a description.
import type { Grammar } from "../syntax/grammar.ts";
import { commentMarker } from "../syntax/values.ts";

/** A line drawn with punctuation, such as `-----` or `=-=-=-`. */
const RULE = /^[-=~*_#;+/.^<> \t]*$/;
/** A title with a rule on each side, such as `==== Network ====`. */
const FRAMED = /^(?:[-=~*_#;]{3,})[ \t]+(\S.*?)[ \t]+[-=~*_#;]{3,}$/;
const MAX_TITLE_LENGTH = 200;

interface Line {
  readonly kind: "text" | "title" | "rule" | "empty";
  readonly text: string;
}

function readLine(rawComment: string, grammar: Grammar): Line {
  const marker = commentMarker(rawComment, grammar);
  let start = 0;
  while (marker !== "" && rawComment.startsWith(marker, start)) start += marker.length;
  const text = rawComment.slice(start).trimEnd();
  if (RULE.test(text) && (text.trim().length > 2 || start > 2)) return { kind: "rule", text: "" };
  if (text === "") return { kind: "empty", text };
  const title =
    text.length > MAX_TITLE_LENGTH ? null : (FRAMED.exec(text.trim()) ?? FRAMED.exec(rawComment.trim()));
  if (title) return { kind: "title", text: title[1]! };
  // The right side of a box, as in `; Language Options ;`.
  let end = text.length;
  while (marker !== "" && text.endsWith(marker, end)) end -= marker.length;
  const isBoxed = end < text.length && /[ \t]/.test(text.charAt(end - 1));
  return { kind: "text", text: (isBoxed ? text.slice(0, end).trimEnd() : text).replace(/^ /, "") };
}

function withoutCommonIndent(lines: readonly string[]): string[] {
  const indents = lines.filter((line) => line !== "").map((line) => line.length - line.trimStart().length);
  const common = indents.reduce((least, each) => Math.min(least, each), Infinity);
  return lines.map((line) => line.slice(common));
}

/**
 * The prose of some raw comments, without markers and rules. A banner's title names a whole part of the file, so it is
 * left out too if there is other text.
 */
export function proseOf(
  rawComments: readonly string[],
  grammar: Grammar,
): { text: string; isTitle: boolean } {
  const lines = rawComments.map((raw) => readLine(raw, grammar));
  const isTitle = ({ kind }: Line, at: number): boolean =>
    kind === "title" || (kind === "text" && lines[at - 1]?.kind === "rule" && lines[at + 1]?.kind === "rule");
  const hasText = lines.some((line, at) => line.kind === "text" && !isTitle(line, at));
  const kept = lines.filter((line, at) => line.kind !== "rule" && !(hasText && isTitle(line, at)));
  const text = withoutCommonIndent(kept.map((line) => line.text))
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/^\n+/, "")
    .trimEnd();
  return { text, isTitle: !hasText };
}
