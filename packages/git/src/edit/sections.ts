import type { Document, Entry, Section, SyntaxNode } from "@verbatini/core";

/** What stands between a header's brackets. */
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
  // A document leaves a header alone that reads as the new name already, but here the spelling counts too.
  if (header.name === name) header.name = `x${name}`;
  header.name = name;
}

function blanksAbove(document: Document, node: SyntaxNode): SyntaxNode[] {
  const above = ({ range }: SyntaxNode) => document.nodeAt(range.start - 1);
  const blanks: SyntaxNode[] = [];
  for (let line = above(node); line?.kind === "blank"; line = above(line)) blanks.push(line);
  return blanks;
}

/** Removes a block with its unreadable lines. Returns false, and does nothing, if one may be another header. */
export function removeBlock(document: Document, header: Section): boolean {
  const unreadable = header.nodes.filter(({ kind }) => kind === "invalid");
  if (unreadable.some(({ text }) => text.trimStart().startsWith("["))) return false;
  const { start } = header.range;
  const blanks = blanksAbove(document, header);
  for (const node of [...unreadable, header]) node.remove();
  // The blank lines that set a last section apart go with it, so that an unset undoes a set.
  if (!document.nodeAt(start)) for (const blank of blanks) if (blank.line > 0) blank.remove();
  return true;
}

/**
 * The headers that git removes along with these entries of one section: those left with no entry, unless a comment
 * stands anywhere between the entry or header of another section above them and the next header of another name.
 */
export function headersEmptiedBy(document: Document, doomed: readonly Entry[]): Section[] {
  const leaving = new Set<SyntaxNode>(doomed);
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
    if (node.name !== doomed[0]?.section) {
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
