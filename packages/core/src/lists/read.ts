import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { checkedText, select, type single, winner } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { ListOptions } from "../types.ts";
import { inferSyntax, type ListSyntax, splitItems } from "./items.ts";

/** The text that holds an entry's items. */
export function listText(entry: Statement, syntax: ListSyntax, grammar: Grammar): string {
  return syntax.escapes ? entry.raw : (decodeValue(entry, grammar) ?? "");
}

export function syntaxOf(tree: Tree, entry: EntryNode, { separator }: ListOptions): ListSyntax {
  if (separator !== undefined && checkedText(tree, "a separator", separator) === "") {
    throw tree.error("invalid-argument", "the separator is empty; give one, or leave it out");
  }
  return inferSyntax(entry.value ?? "", tree.grammar, separator);
}

export function itemsOf(tree: Tree, entry: EntryNode, options: ListOptions): string[] {
  const syntax = syntaxOf(tree, entry, options);
  return splitItems(listText(entry, syntax, tree.grammar), syntax).map((item) => item.value);
}

/** The occurrences that make up a key's list. `pick` chooses among those that do not accumulate. */
export function listEntries(
  tree: Tree,
  section: unknown,
  key: string,
  options: ListOptions,
  pick: typeof single,
): EntryNode[] {
  const { grammar } = tree;
  const entries = select(tree, tree.lookup.scope(section), key, options);
  const [first] = entries;
  if (!first) return [];
  if (grammar.facts.repeats(first.key, first.section) !== "list") return [pick(tree, entries)!];
  const lastReset = grammar.facts.emptyResets ? entries.findLastIndex((entry) => entry.value === "") : -1;
  return entries.slice(lastReset + 1);
}

export function getList(tree: Tree, section: unknown, key: string, options: ListOptions): string[] {
  return listEntries(tree, section, key, options, winner).flatMap((entry) => itemsOf(tree, entry, options));
}
