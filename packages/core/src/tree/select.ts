import { quoted } from "../errors.ts";
import type { Entry, Matching, Selection } from "../types.ts";
import type { EntryNode } from "./nodes.ts";
import type { Scope } from "./scope.ts";
import type { Tree } from "./tree.ts";

/** Passes an argument only if it is a string. */
export function checkedText(tree: Tree, what: string, text: unknown): string {
  if (typeof text === "string") return text;
  throw tree.error(
    "invalid-argument",
    `${what} must be a string, not ${text === null ? "null" : typeof text}`,
  );
}

/** The occurrences of a key. Later edits alter the list. */
export function occurrences(tree: Tree, scope: Scope | undefined, key: string): readonly EntryNode[] {
  checkedText(tree, "a key", key);
  return scope?.find(key) ?? [];
}

/** The occurrence whose value the file's reader uses. */
export function winner(tree: Tree, entries: readonly EntryNode[]): EntryNode | undefined {
  return entries.at(tree.grammar.facts.winner === "first" ? 0 : -1);
}

function matcher(tree: Tree, matching: Matching): (entry: Entry) => boolean {
  if (typeof matching === "function") return (entry) => matching(entry.value, entry);
  // `search`, unlike `test`, keeps no state in a global pattern.
  if (matching instanceof RegExp) return ({ value }) => value !== null && value.search(matching) >= 0;
  if (typeof matching === "string" || matching === null) return ({ value }) => value === matching;
  throw tree.error("invalid-argument", "matching must be a string, a RegExp or a function");
}

/** A copy of the entries that a selection leaves. */
export function narrow<Kind extends Entry>(
  tree: Tree,
  entries: readonly Kind[],
  { matching, nth }: Selection,
): Kind[] {
  const matches = matching === undefined ? entries : entries.filter(matcher(tree, matching));
  if (nth === undefined) return [...matches];
  if (!Number.isInteger(nth)) throw tree.error("invalid-argument", "nth must be a whole number");
  const entry = matches.at(nth);
  return entry ? [entry] : [];
}

/** The occurrences of a key that a selection leaves. */
export function select(tree: Tree, scope: Scope | undefined, key: string, selection: Selection): EntryNode[] {
  const { matching, nth } = selection;
  return scope && typeof matching === "string"
    ? narrow(tree, scope.findValue(checkedText(tree, "a key", key), matching), { nth })
    : narrow(tree, occurrences(tree, scope, key), selection);
}

/** The one entry that is meant, if any. */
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
