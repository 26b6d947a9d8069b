import type { Document, Entry, Section, SyntaxNode } from "@verbatini/core";

/** The text between a header's brackets. */
const rawName = ({ tokens }: Section): string => tokens.find(({ kind }) => kind === "section")?.text ?? "";

/** A header's dotted name in the case in which it is written. */
function spelledName(header: Section): string {
  const head = rawName(header).split('"')[0]!.trimEnd();
  return head + header.name.slice(head.length);
}

/** The headers to rename or remove for a name: unlike keys, git matches these in exact case. */
export function headersSpelled(document: Document, name: string): Section[] {
  return document.sections().filter((header) => spelledName(header) === name);
}

/** Whether git itself would find the section. It stops reading a header at a `]` that is not escaped. */
export function gitFindsSection(document: Document, name: string): boolean {
  return headersSpelled(document, name).some(
    (header) => !rawName(header).replace(/\\[^]/g, "").includes("]"),
  );
}

export function renameHeader(header: Section, name: string): void {
  if (spelledName(header) === name) return;
  // Renaming does nothing if the names differ only in case, but git rewrites the header. A temporary name forces
  // that.
  if (header.name === name) header.name = `x${name}`;
  header.name = name;
}

function blanksAbove(document: Document, node: SyntaxNode): SyntaxNode[] {
  const above = ({ range }: SyntaxNode) => document.nodeAt(range.start - 1);
  const blanks: SyntaxNode[] = [];
  for (let line = above(node); line?.kind === "blank"; line = above(line)) blanks.push(line);
  return blanks;
}

/**
 * Removes a block, including its invalid lines. Returns false and does nothing if one of those may be a broken
 * header.
 */
export function removeBlock(document: Document, header: Section): boolean {
  const unreadable = header.nodes.filter(({ kind }) => kind === "invalid");
  if (unreadable.some(({ text }) => text.trimStart().startsWith("["))) return false;
  const { start } = header.range;
  const blanks = blanksAbove(document, header);
  for (const node of [...unreadable, header]) node.remove();
  // Remove the blank lines above a final section too, so that `unset` exactly undoes `set`.
  if (!document.nodeAt(start)) for (const blank of blanks) if (blank.line > 0) blank.remove();
  return true;
}

/**
 * Returns the headers that git removes together with these entries of one section. A header is removed if it has
 * no entries left, unless there is a comment nearby: anywhere between the previous section's last entry or header
 * and the next header with another name.
 */
export function headersEmptiedBy(document: Document, removed: readonly Entry[]): Section[] {
  const leaving = new Set<SyntaxNode>(removed);
  const emptied: Section[][] = [];
  let run: Section[] = [];
  let losesEntry = false;
  let isCommented = false;
  const restart = (afterComment: boolean): void =>
    void ([run, losesEntry, isCommented] = [[], false, afterComment]);
  for (const node of document.walk()) {
    if (node.kind !== "section") {
      if (leaving.has(node) && run.length > 0) losesEntry = true;
      else if (node.kind !== "blank") restart(node.kind === "comment");
      continue;
    }
    if (node.name !== removed[0]?.section) {
      if (losesEntry) emptied.push(run);
      restart(false);
    } else if (!isCommented) {
      run.push(node);
    }
    if (node.inlineComment !== undefined) restart(true);
  }
  if (losesEntry) emptied.push(run);
  return emptied.flat();
}
