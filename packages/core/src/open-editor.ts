import { BY_FORM } from "./comments/roles.ts";
import { Editor } from "./edit/editor.ts";
import { utf8 } from "./encoding/codecs.ts";
import type { Grammar } from "./syntax/grammar.ts";
import { Tree } from "./tree/tree.ts";
import { viewOf } from "./views/nodes.ts";

/** Creates the tree of a text and its editor. It is apart from `Document`, which brings every edit into a bundle. */
export function openEditor(
  text: string,
  grammar: Grammar,
  filename?: string,
  codec = utf8,
  classifier = BY_FORM,
): Editor {
  const tree = new Tree(text, grammar, filename, (node) => viewOf(editor, node), classifier);
  const editor: Editor = new Editor(tree, codec);
  return editor;
}
