import { BOOLEAN, checkOptions } from "../arguments.ts";
import { Document } from "../document.ts";
import { checkedDocument, needRoomForLines, snapshot } from "./inputs.ts";
import { fromJson } from "./json.ts";
import { pairOverlay } from "./pair/overlay.ts";
import { textOf } from "./pair/sections.ts";
import { planApply } from "./plan/apply.ts";
import type { ApplyOptions, Overlay } from "./types.ts";
import { Appender } from "./write/append.ts";
import { executePlan } from "./write/execute.ts";

/**
 * Sets every key of `overlay` in `document`, in the document's own style, and returns whether anything changed. The
 * occurrences of a repeated key are replaced as a list, and a new key brings its comment along. If something cannot be
 * written, this throws and leaves the document as it was.
 */
export function apply(document: Document, overlay: Document | Overlay, options: ApplyOptions = {}): boolean {
  const { editor, tree } = checkedDocument(document, "the document");
  checkOptions("apply", options, { existing: BOOLEAN, prune: BOOLEAN, uncomment: BOOLEAN });
  const { version } = tree;
  editor.transact(() => {
    const json =
      overlay instanceof Document ? undefined : fromJson(document, overlay, options.prune === true);
    const source = json?.overlay.tree ?? snapshot(overlay as Document, document);
    needRoomForLines(source.blocks().map(textOf), source);
    const pairing = pairOverlay(tree, source, options.prune === true);
    const plan = planApply(pairing, options, json?.emptied);
    executePlan(document, plan, (copier) =>
      new Appender(copier, plan, json !== undefined, options.uncomment === true).run(pairing.sections),
    );
  });
  return tree.version !== version;
}
