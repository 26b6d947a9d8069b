import { contentRange } from "../syntax/characters.ts";
import type { TextEdit } from "../types.ts";
import { isHeader, type Node } from "./nodes.ts";
import type { Tree } from "./tree.ts";

/** The edits that turn the source into the current text, by offset: one for each changed line or run of new lines. */
function splices(tree: Tree): TextEdit[] {
  const edits: TextEdit[] = [];
  const [from, to] = contentRange(tree.source);
  let offset = from;
  let pending = "";

  function keep(start: number, end: number): void {
    if (start > offset || pending !== "") edits.push({ offset, length: start - offset, text: pending });
    offset = end;
    pending = "";
  }

  for (let node: Node = tree.top; node !== tree.end; node = node.below) {
    const origin = node.pristine ? undefined : tree.origins.get(node);
    if (node.pristine) {
      keep(node.start, node.end);
    } else if (origin) {
      keep(origin[0], origin[1]);
      edits.push({ offset: origin[0], length: origin[1] - origin[0], text: node.text });
    } else {
      pending += node.text;
    }
    if (isHeader(node) && node.unreadStart < node.unreadEnd) keep(node.unreadStart, node.unreadEnd);
    if (node.triviaStart < node.triviaEnd) keep(node.triviaStart, node.triviaEnd);
  }
  keep(to, to);
  return edits;
}

/** The current text, in pieces. Each unchanged range is a single slice of the source. */
export function printPieces(tree: Tree): string[] {
  const { source } = tree;
  const pieces: string[] = [];
  let kept = 0;
  for (const edit of tree.version === 0 ? [] : splices(tree)) {
    pieces.push(source.slice(kept, edit.offset), edit.text);
    kept = edit.offset + edit.length;
  }
  pieces.push(source.slice(kept));
  return pieces;
}

/** The current text. `+` is used because, unlike `join`, it copies nothing until the result is read. */
export function print(tree: Tree): string {
  return printPieces(tree).reduce((text, piece) => text + piece);
}

/** Whether an offset falls inside a surrogate pair or a CRLF. Text editors do not accept such a position. */
function splitsPair(text: string, at: number): boolean {
  return /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(Math.max(at - 1, 0), at + 1));
}

/** Narrows an edit by the prefix and suffix that the old and the new text have in common. */
function shrink(source: string, { offset, length, text }: TextEdit): TextEdit {
  const old = source.slice(offset, offset + length);
  const most = Math.min(length, text.length);
  let head = 0;
  while (head < most && old[head] === text[head]) head++;
  if (splitsPair(old, head) || splitsPair(text, head)) head--;
  let tail = 0;
  while (tail < most - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (tail > 0 && (splitsPair(old, length - tail) || splitsPair(text, text.length - tail))) tail--;
  return { offset: offset + head, length: length - head - tail, text: text.slice(head, text.length - tail) };
}

/** The changes since parsing, each narrowed to the characters that differ. No two start at the same offset. */
export function textEdits(tree: Tree): TextEdit[] {
  const edits: TextEdit[] = [];
  for (const splice of splices(tree)) {
    let edit = shrink(tree.source, splice);
    const last = edits.at(-1);
    if (last && last.offset + last.length === edit.offset) {
      edits.pop();
      edit = shrink(tree.source, {
        offset: last.offset,
        length: last.length + edit.length,
        text: last.text + edit.text,
      });
    }
    if (edit.length > 0 || edit.text !== "") edits.push(edit);
  }
  return edits;
}
