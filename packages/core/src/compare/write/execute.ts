import type { Document } from "../../document.ts";
import { keepInlineComment } from "../../edit/comments.ts";
import type { Editor } from "../../edit/editor.ts";
import { rewriteHeader } from "../../edit/headers.ts";
import { commitValue, readReplacement } from "../../edit/values.ts";
import { closerOf } from "../../tree/nesting.ts";
import { type EntryNode, isHeader, type Node } from "../../tree/nodes.ts";
import { aroundBarriers, movedBarriers } from "../pair/order.ts";
import { inlineMeaning } from "../pair/comments.ts";
import { link } from "../pair/documents.ts";
import { type Plan, presentLine, type Update } from "../plan/plan.ts";
import { arrangeAroundBarriers, putInOrder } from "./arrange.ts";
import { Copier } from "./copier.ts";

/**
 * Edits a document as planned, in one transaction. `add` writes the additions, since `apply` and `merge` place them
 * differently.
 */
export function executePlan(document: Document, plan: Plan, add: (copier: Copier) => void): void {
  const { editor, tree } = document;
  editor.edit(() => {
    const copier = new Copier(document);
    const filled = plan.removalsIfEmpty.filter((node) => !isEmpty(node));
    for (const [ours, theirs] of plan.renames) rewriteHeader(editor, ours, theirs.path);
    for (const each of plan.updates) update(copier, plan, each);
    for (const node of [...plan.removals].reverse()) {
      // They could not have meant to remove an inline comment that only we have.
      const base = node.isContent ? plan.rowOf.get(node)?.base : undefined;
      if (base && inlineMeaning(base) !== inlineMeaning(node)) keepInlineComment(editor, node);
      remove(editor, node);
    }
    add(copier);
    for (const node of filled.toReversed()) if (node.linked && isEmpty(node)) remove(editor, node);

    putInOrder(
      copier,
      plan.orders.map((rows) => rows.flatMap((row) => presentLine(row) ?? [])),
    );
    const model = plan.aroundBarriers.flatMap((node) => presentLine(plan.rowOf.get(node)) ?? []);
    if (model.length > 0 && movedBarriers(aroundBarriers(tree.blocks()), model, (node) => node).length > 0)
      arrangeAroundBarriers(copier, model);
  });
}

function update(
  copier: Copier,
  plan: Plan,
  { ours, theirs, text, takesValue, takesInlineComment }: Update,
): void {
  const { editor, tree } = copier;
  if (text !== undefined && text !== ours.text) {
    copier.checkEncoding(text, theirs);
    const draft = readReplacement(editor, ours as EntryNode, text);
    if (!draft)
      throw tree.error(
        "unwritable",
        "the merged value would take in the line below it; align the two first",
        ours,
      );
    commitValue(editor, ours as EntryNode, draft, true);
  }
  const line = takesValue ? copier.value(ours as EntryNode, theirs as EntryNode) : ours;
  link(plan.rowOf, theirs, line);
  if (takesInlineComment) copier.inlineComment(line, theirs);
}

function remove(editor: Editor, node: Node): void {
  const closer = isHeader(node) ? closerOf(node) : undefined;
  if (closer) editor.remove(closer);
  editor.remove(node);
}

/** Whether a header or an opener has nothing within it. */
function isEmpty(node: Node): boolean {
  let below = node.nextContent;
  while (below.kind === "directive") below = below.nextContent;
  return isHeader(node) ? isHeader(below) && below.path.length <= node.path.length : !below.nested;
}
