import { type Document, type Entry, VerbatiniError } from "@verbatini/core";
import { nodeOf } from "@verbatini/core/internal";
import { checkText } from "../keys.ts";

export function checkComment(comment: string | undefined): void {
  if (comment === undefined) return;
  checkText("a comment", comment);
  if (comment.includes("\n"))
    throw new VerbatiniError("unwritable", "a comment after a value is one line; shorten it");
}

/** Writes a comment after a value as git does: `#` and the space before it are supplied unless they are given. */
export function writeComment({ editor }: Document, entry: Entry, comment: string | undefined): void {
  if (comment === undefined) return;
  const node = nodeOf(entry);
  const tail = /^[ \t]+#/.test(comment) ? comment : comment.startsWith("#") ? ` ${comment}` : ` # ${comment}`;
  if (node.gap + node.rawComment === tail) return;
  if (!editor.canWrite(tail))
    throw editor.refusal("this comment", tail, "git stops at a NUL; leave it out", node);
  // Setting a placeholder lets the document make room for a comment, or refuse one. It is then rewritten in git's
  // format.
  entry.inlineComment = "-";
  const head = node.source.slice(node.start, node.valueEnd);
  editor.rewrite(
    node,
    editor.reread(node, (node.raw === "" ? head.trimEnd() : head) + tail + node.lineEnding),
  );
}
