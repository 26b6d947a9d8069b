// Decides which comment lines below a setting belong to it: those that continue its value, and those that describe it.
import type { Grammar } from "../syntax/grammar.ts";
import { isDangling, scanFirst } from "../syntax/scanner.ts";
import { commentMarker } from "../syntax/values.ts";
import { isHeader, type Node } from "../tree/nodes.ts";
import { habitsOf } from "./habits.ts";
import { commentLine, isIndentedSentence, spacingOf, withoutMarker } from "./line.ts";
import { disabledByEdit, roleOf } from "./roles.ts";

/** The most lines that a commented-out value is searched for, down from its start or up from its middle. */
const MAX_VALUE_LINES = 500;
/** A search for a closing quote gives up after this many lines that open one themselves. That keeps it linear. */
const MAX_OPEN_QUOTES = 3;

/** Whether a line leaves a quote or a bracket open, or ends in a backslash. */
function isOpen(line: Node, grammar: Grammar): boolean {
  const { form, text } = commentLine(line);
  return (
    (form === "assignment" || form === "flag") && /["'`\\({]/.test(text) && isDangling(`${text}\n`, grammar)
  );
}

/** The last line of a value that continues until a quote closes, or for as long as lines end in a backslash. */
function endOfOpenValue(first: Node, grammar: Grammar): Node {
  const lines = [first];
  let text = withoutMarker(first);
  // The last line of a file may lack the line ending that `isDangling` needs.
  const isStillOpen = (): boolean => isDangling(lines.at(-1)!.lineEnding ? text : `${text}\n`, grammar);
  for (let line = first.next, quotes = 0; line.kind === "comment"; line = line.next) {
    lines.push(line);
    text += withoutMarker(line, first);
    if (!commentLine(line).text.endsWith("\\") && isOpen(line, grammar)) quotes++;
    if (quotes === MAX_OPEN_QUOTES || lines.length === MAX_VALUE_LINES) break;
    // Scanning each time that the number of lines has doubled keeps a short value cheap, and a long one linear.
    if ((lines.length & (lines.length - 1)) === 0 && !isStillOpen()) break;
  }
  // A quote that never closes does not make the lines below it part of the value.
  if (isStillOpen() && !commentLine(first).text.endsWith("\\")) return first;
  let left = scanFirst(text, grammar).end;
  return lines.find((line) => (left -= withoutMarker(line, first).length) <= 0) ?? lines.at(-1)!;
}

/** Whether the indented comment below a key describes it, as in Klipper's files, rather than continuing its value. */
function isDescribedBelow(first: Node): boolean {
  const { tree } = first.block;
  const { separator, value } = commentLine(first);
  if (first.next.kind !== "comment" || !isIndentedSentence(commentLine(first.next))) return false;
  return (separator.includes(":") && /^\S+$/.test(value)) || habitsOf(tree).sentencesBelow > 1;
}

/** The last line of a value that continues on the lines which are indented deeper than its key. */
function endOfIndentedValue(first: Node, grammar: Grammar): Node {
  const start = commentLine(first);
  let last = first;
  if (start.form === "flag" || isDescribedBelow(first)) return last;
  for (let line = first.next; line.kind === "comment"; line = line.next) {
    const { indent, padding, text } = commentLine(line);
    if (text === "" || commentMarker(text, grammar) !== "") continue;
    const isDeeper =
      indent === start.indent
        ? /^(?:\t| {2}| \t)/.test(padding.slice(start.padding.length)) ||
          (start.padding === " " && padding.startsWith("\t"))
        : indent.length === start.indent.length + 1 && padding === "";
    if (!isDeeper) break;
    last = line;
  }
  return last;
}

/** The last line of the commented-out key that starts at `first`. */
export function lastLineOf(first: Node): Node {
  const { grammar } = first.block.tree;
  const known = disabledByEdit.get(first);
  if (known?.linked) return known;
  if (isHeader(first)) return first;
  if (grammar.continuation?.followsIndent) return endOfIndentedValue(first, grammar);
  return isOpen(first, grammar) ? endOfOpenValue(first, grammar) : first;
}

/** Whether a comment line continues the value of a disabled key above it. */
export function continuesValue(node: Node): boolean {
  const { grammar } = node.block.tree;
  const { continuation } = grammar;
  const depthOf = (line: Node): number => commentLine(line).indent.length + commentLine(line).padding.length;
  if (!continuation || disabledByEdit.has(node) || (continuation.followsIndent && depthOf(node) === 0))
    return false;
  const passed = new Set([node]);
  for (let line = node.prev; line.kind === "comment" && passed.size < MAX_VALUE_LINES; line = line.prev) {
    const mayReach = continuation.followsIndent
      ? commentLine(line).form === "assignment" && depthOf(line) < depthOf(node)
      : isOpen(line, grammar);
    if (mayReach && roleOf(line) === "setting") {
      const last = lastLineOf(line);
      return last === node || (last !== line && !passed.has(last));
    }
    passed.add(line);
  }
  return false;
}

/** The prose that is indented after its marker below a setting, in a file that describes its settings so. */
export function proseBelow(last: Node, isSetting: (line: Node) => boolean): Node[] {
  const first = last.next;
  if (first.kind !== "comment" || spacingOf(commentLine(first)) !== "indented") return [];
  if (isSetting(first)) return [];
  const { tree } = last.block;
  const { sentencesBelow, sentencesAbove } = habitsOf(tree);
  if (sentencesBelow <= sentencesAbove || (sentencesBelow < 2 && !isIndentedSentence(commentLine(first))))
    return [];
  const lines: Node[] = [];
  let kept = 0;
  for (let line = first; line.kind === "comment"; line = line.next) {
    const parts = commentLine(line);
    if (parts.text !== "" && (spacingOf(parts) !== "indented" || isSetting(line))) break;
    lines.push(line);
    if (parts.text !== "") kept = lines.length;
  }
  return lines.slice(0, kept);
}
