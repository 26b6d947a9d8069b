import { pairInOrder } from "../../align.ts";
import type { Editor } from "../../edit/editor.ts";
import { contentRange, splitLines } from "../../syntax/characters.ts";
import { scanAll } from "../../tree/nodes.ts";
import { print } from "../../tree/print.ts";
import { needRoomForLines } from "../inputs.ts";

/**
 * Wherever the document differs from the text `theirs`, writes both versions between git's conflict markers. Returns
 * the new line number of each line that the document had.
 */
export function writeMarkers(editor: Editor, theirs: string, length: number): number[] {
  const { tree, grammar } = editor;
  const ours = print(tree);
  needRoomForLines([ours], tree);
  const ending = /\r\n|\n|\r/.exec(ours + theirs)?.[0] ?? grammar.style.lineEnding;
  const isOpen = (line: string): boolean => splitLines(grammar, `${line}x`).length === 1;
  const closed = (line: string): string => (isOpen(line) ? line + ending : line);
  const [our, their] = [ours, theirs].map((text) =>
    splitLines(grammar, text.slice(...contentRange(text))).filter((line) => line !== ""),
  ) as [string[], string[]];

  const lines: string[] = [];
  const numbers: number[] = [];
  const mark = (character: string, label: string): number => lines.push(character.repeat(length) + label);
  let first = 0;
  [...pairInOrder(our.map(closed), their.map(closed)), our.length].forEach((partner, at) => {
    if (partner < 0) return;
    if (numbers.length < partner || first < at) {
      mark("<", " ours");
      for (const line of our.slice(numbers.length, partner)) numbers.push(lines.push(line));
      mark("=", "");
      for (const line of their.slice(first, at)) lines.push(line);
      mark(">", ` theirs${ending}`);
    }
    if (partner < our.length) numbers.push(lines.push(our[partner]!));
    first = at + 1;
  });
  if (lines.length === our.length) return numbers;

  // Markers change how the lines around them are read, so the whole text is parsed again.
  const text = lines.map((line, at) => (at < lines.length - 1 ? closed(line) : line)).join("");
  if (our.length > 0) editor.transact(() => editor.remove(tree.after(tree.top), tree.before(tree.end)));
  editor.insert(scanAll(text, grammar), tree.top, tree.top);
  return numbers;
}
