import { BOOLEAN, checkOptions, either, type Expected, oneOf } from "../arguments.ts";
import type { Document } from "../document.ts";
import type { Node } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { sourceOf } from "./diff.ts";
import { checkedDocument, snapshot, withText } from "./inputs.ts";
import { pairDocuments } from "./pair/documents.ts";
import type { Side } from "./pair/rows.ts";
import { MergePlanner } from "./plan/merge.ts";
import { type ChangeFilter, presentLine } from "./plan/plan.ts";
import type { Change, Conflict, MergeOptions, MergeResult } from "./types.ts";
import { executePlan } from "./write/execute.ts";
import { Inserter } from "./write/insert.ts";
import { writeMarkers } from "./write/markers.ts";

const MARKER_LENGTH = 7;
const MAX_MARKER_LENGTH = 1000;

/** The changes to merge: two documents, and which of the differences between them to take. */
interface Changes extends ChangeFilter {
  readonly base: Tree;
  readonly theirs: Tree;
}

/**
 * Merges the changes from `base` to `theirs` into `ours`, which keeps its layout. All three are read in the dialect of
 * `ours`. If something cannot be written, this throws and leaves `ours` as it was.
 */
export function merge(
  ours: Document,
  base: Document,
  theirs: Document,
  options: MergeOptions = {},
): MergeResult {
  checkedDocument(ours, "ours");
  checkMergeOptions("merge", options);
  const changes = {
    base: snapshot(checkedDocument(base, "base"), ours),
    theirs: snapshot(checkedDocument(theirs, "theirs"), ours),
    takes: () => true,
    takesOrder: () => true,
  };
  return mergeChanges(ours, changes, options);
}

/**
 * Applies some or all of the changes that one call of `diff` returned, removals included. Where `document` differs from
 * the old document of that call, this is a three-way merge and can have conflicts.
 */
export function patch(
  document: Document,
  changes: readonly Change[],
  options: MergeOptions = {},
): MergeResult {
  checkedDocument(document, "the document");
  checkMergeOptions("patch", options);
  const source = sourceOf(changes);
  if (!source) return { changed: false, conflicts: [] };
  const { base, theirs, content, order } = source;
  if (base.grammar.name !== document.grammar.name)
    throw document.tree.error(
      "invalid-argument",
      `these changes are in the ${base.grammar.name} dialect; read the document in that one`,
    );
  const choice = { takes: (node: Node) => content.has(node), takesOrder: (node: Node) => order.has(node) };
  return mergeChanges(document, { base, theirs, ...choice }, options);
}

function checkMergeOptions(call: string, options: unknown): void {
  const length: Expected = [
    `a length from 1 to ${MAX_MARKER_LENGTH}`,
    (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_MARKER_LENGTH,
  ];
  checkOptions(call, options, { prefer: oneOf("ours", "theirs"), markers: either(BOOLEAN, length) });
}

function mergeChanges(
  ours: Document,
  changes: Changes,
  { prefer = "ours", markers }: MergeOptions,
): MergeResult {
  const before = ours.toString();
  const conflicts = ours.editor.transact(() => {
    const found = mergePreferring(ours, changes, markers ? "ours" : prefer);
    if (!markers || found.length === 0) return found;
    // Merge again in their favour. The two results differ only in the conflicts, which shows where the markers go.
    const other = withText(ours, before, ours);
    mergePreferring(other, changes, "theirs");
    const numbers = writeMarkers(ours.editor, other.toString(), markers === true ? MARKER_LENGTH : markers);
    return found.map((conflict) => ({ ...conflict, line: conflict.line && numbers[conflict.line - 1] }));
  });
  return { changed: ours.toString() !== before, conflicts };
}

/** Merges, and resolves every conflict in favour of one side. */
function mergePreferring(document: Document, changes: Changes, prefer: Side): Conflict[] {
  const { editor, tree } = document;
  const pairing = pairDocuments(
    { base: changes.base, ours: tree, theirs: changes.theirs },
    true,
    changes.takes,
  );
  const { plan, conflicts } = new MergePlanner(editor, pairing, prefer, changes);
  // A merge rarely looks a name up, so the indexes are dropped and not updated for every line that is added or removed.
  tree.lookup.forget();
  const endsBlank = (): boolean => tree.before(tree.end).kind === "blank";
  const endedBlank = endsBlank();
  executePlan(document, plan, (copier) => {
    new Inserter(copier, plan).run(pairing);
    while (!endedBlank && endsBlank()) editor.remove(tree.end.prev);
  });
  return conflicts.map(({ kind, section, key, places, ...occurrences }) => {
    const lines = places.map((place) => presentLine(plan.rowOf.get(place!)));
    const line = lines.find((each) => each && each !== tree.top);
    return { kind, section, key, line: line && tree.lineOf(line), ...occurrences };
  });
}
