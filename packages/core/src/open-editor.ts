import { BY_FORM } from "./comments/roles.ts";
import { Editor } from "./edit/editor.ts";
import type { Decoded } from "./encoding/decode.ts";
import type { Grammar } from "./syntax/grammar.ts";
import { Tree } from "./tree/tree.ts";
import { viewOf } from "./views/nodes.ts";

/** Creates the tree of a text and its editor. It is apart from `Document`, which brings every edit into a bundle. */
export function openEditor(
  decoded: Decoded,
  grammar: Grammar,
  filename: string | undefined,
  classifier = BY_FORM,
): Editor {
  const tree = new Tree(decoded.text, grammar, filename, (node) => viewOf(editor, node), classifier);
  const editor: Editor = new Editor(tree, decoded.codec);
  return editor;
}
