// What a comment line is: prose, a commented-out setting or a commented-out header. All other code asks `roleOf`.
import type { Classifier, Node, Role } from "../tree/nodes.ts";
import { commentLine, isPlainAssignment } from "./line.ts";

/** Maps the first line of each key that `commentOut` disabled to its last line, so that neither has to be guessed. */
export const disabledByEdit = new WeakMap<Node, Node>();

/** The role of a comment line, or of the comment after a header. The tree's classifier decides the lines in doubt. */
export function roleOf(node: Node): Role {
  const { form, text } = commentLine(node);
  if (form === "empty" || form === "text") return "prose";
  if (form === "closer") return "header";
  if (disabledByEdit.has(node)) return "setting";
  return /^\w+:\/\//.test(text) ? "prose" : node.block.tree.classifier.roleOf(node);
}

/**
 * Goes by a line's form alone. It serves `stringify`, whose bundle has to stay small. That only looks for the place
 * of a new key and for the end of a section, in a syntax whose values have one line. A `Document` uses the classifier in `classify.ts`.
 */
export const BY_FORM: Classifier = {
  roleOf(node) {
    const line = commentLine(node);
    if (line.form === "header") return "header";
    return line.padding === "" || isPlainAssignment(line) ? "setting" : "prose";
  },
  lastLineOf: (first) => first,
  continuesValue: () => false,
  proseBelow: () => [],
};
