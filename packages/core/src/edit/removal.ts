import { withComment } from "../tree/comments.ts";
import type { EntryNode } from "../tree/nodes.ts";
import type { Editor } from "./editor.ts";

export function removeEntries(
  editor: Editor,
  entries: readonly EntryNode[],
  comments: boolean | undefined,
): void {
  for (const entry of entries) {
    const { opener } = entry;
    editor.remove(comments ? withComment(editor.tree, entry) : entry, entry.lastNested);
    // Without its block an opener would read as a setting with an empty value.
    if (opener && !opener.opensBlock) removeEntries(editor, [opener], comments);
  }
}
