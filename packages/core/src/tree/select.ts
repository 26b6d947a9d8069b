import { checkedAnswer } from "../arguments.ts";
import { quoted } from "../errors.ts";
import type { Entry, Matching, SectionSelection, Selection } from "../types.ts";
import type { EntryNode, SectionNode } from "./nodes.ts";
import type { Scope } from "./scope.ts";
import type { Tree } from "./tree.ts";

/** Returns an argument if it is a string, and throws otherwise. */
export function checkedText(tree: Tree, what: string, text: unknown): string {
  if (typeof text === "string") return text;
  throw tree.error(
    "invalid-argument",
    `${what} must be a string, not ${text === null ? "null" : typeof text}`,
  );
}

/** The occurrences of a key. This is the index's own array, which later edits change. */
export function occurrences(tree: Tree, scope: Scope | undefined, key: string): readonly EntryNode[] {
  checkedText(tree, "a key", key);
  return scope?.find(key) ?? [];
}

function matcher(tree: Tree, matching: Matching): (entry: EntryNode) => boolean {
  if (typeof matching === "function")
    return (entry) =>
      checkedAnswer("matching", matching(entry.value, tree.show(entry) as Entry), tree.filename);
  // `search`, unlike `test`, keeps no state in a global pattern.
  if (matching instanceof RegExp) return ({ value }) => value !== null && value.search(matching) >= 0;
  if (typeof matching === "string" || matching === null) return ({ value }) => value === matching;
  throw tree.error("invalid-argument", "matching must be a string, a RegExp or a function");
}

/** A new array of the entries that `matching` and `nth` select. */
export function narrow(tree: Tree, entries: readonly EntryNode[], { matching, nth }: Selection): EntryNode[] {
  const matches = matching === undefined ? entries : entries.filter(matcher(tree, matching));
  return onlyNth(tree, matches, nth);
}

function onlyNth<Item>(tree: Tree, items: readonly Item[], nth: number | undefined): Item[] {
  if (nth === undefined) return [...items];
  if (!Number.isInteger(nth)) throw tree.error("invalid-argument", "nth must be a whole number");
  const item = items.at(nth);
  return item ? [item] : [];
}

/** The blocks that `where` and `nth` select. `valuesOf` gives the values of a key in one. */
export function narrowBlocks<Block>(
  tree: Tree,
  blocks: readonly Block[],
  { where = {}, nth }: SectionSelection,
  valuesOf: (block: Block, key: string) => (string | null)[],
): Block[] {
  const conditions = Object.entries(where);
  const isMeant = (block: Block): boolean =>
    conditions.every(([key, value]) => valuesOf(block, key).includes(value === null ? null : String(value)));
  return onlyNth(tree, blocks.filter(isMeant), nth);
}

/** The headers that `where` and `nth` select. */
export function selectHeaders(
  tree: Tree,
  headers: readonly SectionNode[],
  selection: SectionSelection,
): SectionNode[] {
  return narrowBlocks(tree, headers, selection, (header, key) =>
    occurrences(tree, tree.lookup.scope(header), key).map(({ value }) => value),
  );
}

/** The occurrences of a key that `matching` and `nth` select. */
export function select(tree: Tree, scope: Scope | undefined, key: string, selection: Selection): EntryNode[] {
  const { matching, nth } = selection;
  return scope && typeof matching === "string"
    ? narrow(tree, scope.findValue(checkedText(tree, "a key", key), matching), { nth })
    : narrow(tree, occurrences(tree, scope, key), selection);
}

/** The only entry, if there is one. Throws `ambiguous` if there are several. */
export function single(tree: Tree, entries: readonly EntryNode[]): EntryNode | undefined {
  const [first, second] = entries;
  if (!first || !second) return first;
  const lines =
    entries
      .slice(0, 5)
      .map((entry) => entry.line)
      .join(", ") + (entries.length > 5 ? ", ..." : "");
  const message = `${quoted(first.key)} occurs ${entries.length} times (lines ${lines}); pick one with matching or nth`;
  throw tree.error("ambiguous", message, first);
}
