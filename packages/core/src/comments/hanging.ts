// Finds the comment lines that hang below an inline comment and continue it:
//
//     port = 5432    # the port
//                    # (change requires restart)
import { commentMarker } from "../syntax/values.ts";
import { type EntryNode, isEntry, type Node } from "../tree/nodes.ts";
import { commentLine } from "./line.ts";

export const TAB_WIDTH = 8;

/** The column at which a text ends, with tabs expanded. */
export function width(text: string): number {
  let column = 0;
  for (const character of text) column += character === "\t" ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
  return column;
}

/** The column of a line's comment. That of `;    ; more`, which was commented out with its key, is the second marker's. */
function columnOf(line: Node): number {
  const { indent, marker, padding, text } = commentLine(line);
  return width(commentMarker(text, line.block.tree.grammar) === "" ? indent : indent + marker + padding);
}

/**
 * The comment lines below `last` that stand well to the right of `keyIndent`: by a tab stop, or as far as the inline
 * comment at `inlineColumn`. Lines that are level with the key below them are that key's own.
 */
export function linesHangingBelow(last: Node, keyIndent: string, inlineColumn: number): Node[] {
  const least = Math.min(inlineColumn, width(keyIndent) + TAB_WIDTH);
  const lines: Node[] = [];
  let below = last.next;
  for (; below.kind === "comment" && columnOf(below) >= least; below = below.next) lines.push(below);
  return below.isContent && below.indentWidth > 0 && width(below.indent) >= least ? [] : lines;
}

/** The comment lines that continue the inline comment of a live entry. */
export function hangingLines(node: Node): Node[] {
  if (!isEntry(node) || node.commentStart === node.eolStart || node.next.kind !== "comment") return [];
  const head = node.source.slice(node.start, node.commentStart);
  const lines = linesHangingBelow(node, node.indent, width(head.slice(head.lastIndexOf("\n") + 1)));
  // Only behind a commented-out key does a line with two markers hang.
  const end = lines.findIndex((line) => line.indentWidth <= node.indentWidth);
  return end < 0 ? lines : lines.slice(0, end);
}

/** The last line that goes wherever an entry goes: that of its last subkey, or of the comment that hangs below it. */
export function lastLineOfEntry(entry: EntryNode): Node {
  const last = entry.lastNested;
  return hangingLines(last).at(-1) ?? last;
}
