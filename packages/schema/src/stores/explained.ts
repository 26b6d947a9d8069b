import type { Commented, Document } from "@verbatini/core";
import { unlessUnwritable } from "@verbatini/core/internal";
import type { Address } from "./address.ts";
import type { NewKey } from "./store.ts";

/** A new key of a document. Without `write` it has no value, and is added as a comment. */
interface Addition extends NewKey {
  readonly section: Address[0];
  readonly name: string;
  readonly write: (() => void) | undefined;
}

function isCommentedOut(doc: Document, { section, name }: Addition): boolean {
  return doc.disabled(section, name).some(({ isSectionDisabled }) => !isSectionDisabled);
}

/**
 * Appends to a node's comment. A new node may be placed directly below an existing comment, which must not be
 * replaced.
 */
function explain(node: Commented, text: string | undefined): void {
  if (text !== undefined) node.comment = node.comment === undefined ? text : `${node.comment}\n${text}`;
}

/** Not every dialect can hold an empty value. */
function writeBlank(doc: Document, { section, name }: Addition): void {
  if (unlessUnwritable(() => doc.set(section, name, "")) === undefined) doc.set(section, name, "VALUE");
}

/** Adds keys with their comments, and returns those that it added. */
export function addExplained(doc: Document, additions: readonly Addition[]): Addition[] {
  const wanted = additions.filter(
    (each) => !doc.has(each.section, each.name) && (each.write || !isCommentedOut(doc, each)),
  );
  const inOldSections = new Set(wanted.filter(({ section }) => doc.has(section)));
  // Keys outside any section go first, so that a blank line sets the first new header apart from them.
  for (const addition of wanted.toSorted((a, b) => Number(a.section !== null) - Number(b.section !== null))) {
    const { section, name, write, comment, sectionComment } = addition;
    if (section !== null && !doc.has(section)) explain(doc.addSection(section), sectionComment);
    // A key that is commented out has whatever explanation the file's author gave it.
    const isExplained = comment === undefined || isCommentedOut(doc, addition);
    if (write) write();
    else writeBlank(doc, addition);
    if (isExplained) continue;
    const entry = doc.entries(section, name)[0]!;
    if (!inOldSections.has(addition) && doc.nodeAt(entry.range.start - 1)?.kind === "entry")
      entry.before("\n");
    explain(entry, comment);
  }
  // These are commented out last. Otherwise later keys would go above them, since a new key goes above a
  // section's final comments.
  for (const { section, name, write } of wanted) if (!write) doc.commentOut(section, name);
  return wanted;
}
