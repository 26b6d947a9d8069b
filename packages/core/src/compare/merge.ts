import type { Document } from "../document.ts";
import { VerbatiniError } from "../errors.ts";
import type { Tree } from "../tree/tree.ts";
import { sourceOf } from "./diff.ts";
import { writeMarkers } from "./merge/markers.ts";
import type { Choice } from "./merge/plan.ts";
import { runMerge } from "./merge/run.ts";
import { checkedDocument, snapshot, withText } from "./snapshot.ts";
import type { Change, MergeOptions, MergeResult } from "./types.ts";

const MARKER_LENGTH = 7;
const MAX_MARKER_LENGTH = 1000;

function mergeChosen(
  ours: Document,
  base: Tree,
  theirs: Tree,
  choice: Choice,
  options: MergeOptions,
): MergeResult {
  const { prefer = "ours", markers = false } = options;
  const length = typeof markers === "boolean" ? MARKER_LENGTH : markers;
  if (prefer !== "ours" && prefer !== "theirs")
    throw new VerbatiniError("invalid-argument", 'prefer must be "ours" or "theirs"');
  if (!Number.isInteger(length) || length < 1 || length > MAX_MARKER_LENGTH)
    throw new VerbatiniError(
      "invalid-argument",
      `the length of markers must be from 1 to ${MAX_MARKER_LENGTH}`,
    );
  const before = ours.toString();
  const conflicts = ours.editor.transact(() => {
    const found = runMerge(ours, base, theirs, markers === false ? prefer : "ours", choice);
    if (markers === false || found.length === 0) return found;
    // The two ways to settle the conflicts differ in nothing else, so they show where markers go.
    const other = withText(ours, before, ours);
    runMerge(other, base, theirs, "theirs", choice);
    const numbers = writeMarkers(ours.editor, other.toString(), length);
    return found.map((conflict) => ({ ...conflict, line: conflict.line && numbers[conflict.line - 1] }));
  });
  return { changed: ours.toString() !== before, conflicts };
}

/**
 * Brings into `ours` what changed from `base` to `theirs`, and keeps its layout. All three are read in the
 * dialect of `ours`. If something cannot be written there, it throws and leaves `ours` as it was.
 */
export function merge(
  ours: Document,
  base: Document,
  theirs: Document,
  options: MergeOptions = {},
): MergeResult {
  checkedDocument(ours, "ours");
  const treeOf = (document: Document, what: string): Tree =>
    snapshot(checkedDocument(document, what), ours).tree;
  const everything = { takes: () => true, takesOrder: () => true };
  return mergeChosen(ours, treeOf(base, "base"), treeOf(theirs, "theirs"), everything, options);
}

/**
 * Makes changes that one call of `diff` gave, all or some of them, removals included. Where `document` has
 * come to differ from the old one, this is a merge, and can have conflicts.
 */
export function patch(
  document: Document,
  changes: readonly Change[],
  options: MergeOptions = {},
): MergeResult {
  checkedDocument(document, "the document");
  const source = sourceOf(changes);
  if (!source) return { changed: false, conflicts: [] };
  const { old, next, content, order } = source;
  if (old.grammar.name !== document.grammar.name)
    throw document.tree.error(
      "invalid-argument",
      `these changes are in the ${old.grammar.name} dialect; read the document in that one`,
    );
  return mergeChosen(
    document,
    old,
    next,
    { takes: (node) => content.has(node), takesOrder: (node) => order.has(node) },
    options,
  );
}
