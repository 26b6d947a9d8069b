import type { Document, Entry } from "@verbatini/core";
import { isHeader, type Node, nodeOf, type SectionNode, viewOf } from "@verbatini/core/internal";

/** The lines of a block below its header. */
function* linesOf({ tree }: Document, header: SectionNode): Iterable<Node> {
  for (let node = tree.after(header); !isHeader(node); node = node.next) yield node;
}

/** A header's dotted name in the case in which it is written. */
function spelledName({ name, rawName }: SectionNode): string {
  const quote = rawName.indexOf('"');
  const head = quote < 0 ? rawName : rawName.slice(0, quote).trimEnd();
  return head + name.slice(head.length);
}

/** The headers to rename or remove for a name: unlike keys, git matches these in exact case. */
export function headersSpelled({ tree }: Document, name: string): SectionNode[] {
  return tree.blocks().filter((header) => header !== tree.top && spelledName(header) === name);
}

/** Whether git itself would find the section. It stops reading a header at a `]` that is not escaped. */
export function gitFindsSection(document: Document, name: string): boolean {
  return headersSpelled(document, name).some(({ rawName }) => !rawName.replace(/\\[^]/g, "").includes("]"));
}

export function renameHeader(document: Document, header: SectionNode, name: string): void {
  if (spelledName(header) === name) return;
  // A document leaves a header alone that reads as the new name already, but here the spelling counts too.
  if (header.name === name) document.renameSection(viewOf(document.editor, header), `x${name}`);
  document.renameSection(viewOf(document.editor, header), name);
}

/** Removes a block with its unreadable lines. Returns false, and does nothing, if one may be another header. */
export function removeBlock(document: Document, header: SectionNode): boolean {
  const { tree, editor } = document;
  const unreadable = [...linesOf(document, header)].filter(({ kind }) => kind === "invalid");
  if (unreadable.some(({ body }) => body.startsWith("["))) return false;
  const above = tree.before(header);
  for (const node of unreadable) editor.remove(node);
  document.removeSection(viewOf(document.editor, header));
  // The blank lines that set a last section apart go with it, so that an unset undoes a set.
  if (above.linked && tree.after(above) === tree.end) {
    while (tree.before(tree.end).kind === "blank") editor.remove(tree.end.prev);
  }
  return true;
}

/**
 * The headers that git removes along with these entries of one section: those left with no entry, unless a comment
 * stands anywhere between the entry or header of another section above them and the next header of another name.
 */
export function headersEmptiedBy(document: Document, doomed: readonly Entry[]): SectionNode[] {
  const leaving = new Set<unknown>(doomed.map((entry) => nodeOf(entry)));
  const emptied: SectionNode[][] = [];
  let run: SectionNode[] = [];
  let losesEntry = false;
  let isCommented = false;
  const restart = (afterComment: boolean): void =>
    void ([run, losesEntry, isCommented] = [[], false, afterComment]);
  for (const header of document.tree.blocks()) {
    if (header.nameOrNull !== doomed[0]?.section) {
      if (losesEntry) emptied.push(run);
      restart(false);
    } else if (!isCommented) {
      run.push(header);
    }
    if (header.rawComment !== "") restart(true);
    for (const node of linesOf(document, header)) {
      if (leaving.has(node) && run.length > 0) losesEntry = true;
      else if (node.kind !== "blank") restart(node.kind === "comment");
    }
  }
  if (losesEntry) emptied.push(run);
  return emptied.flat();
}
