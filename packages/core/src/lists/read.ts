// Finds the entries that make up a key's list, and reads their items.
import { keyRules, winner } from "../meaning/keys.ts";
import { sectionName, sectionRules } from "../meaning/sections.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";
import type { EntryNode } from "../tree/nodes.ts";
import type { Scope } from "../tree/scope.ts";
import { checkedText, occurrences, select, type single } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { ListOptions } from "../types.ts";
import { splitItems } from "./items.ts";
import { inferSyntax, type ListHints, type ListSyntax } from "./syntax.ts";

/** The caller's options. `holdsFields` is set by the edits of fields. */
type Options = ListOptions & Pick<ListHints, "holdsFields">;

export const isPicked = ({ matching, nth }: ListOptions): boolean =>
  matching !== undefined || nth !== undefined;

/** What is known of the list under a key. `raw` is its value, if it has one. */
function hintsFor(tree: Tree, section: string | null, key: string, options: Options, raw = ""): ListHints {
  const { separator, holdsFields } = options;
  if (separator !== undefined && checkedText(tree, "a separator", separator) === "") {
    throw tree.error("invalid-argument", "the separator is empty; give one, or leave it out");
  }
  const { structs } = tree.grammar.facts;
  const isStruct = holdsFields && structs && (raw === "" || structs.frame!.before.test(raw));
  const known = isStruct ? structs : keyRules(tree.grammar).about(key, section);
  const surround = (known.signs ?? known.frame ?? known.itemComments) ? known : undefined;
  return { separator, name: key, key: known, surround, holdsFields };
}

/** The name of the section that a caller means, as its header has it or would have it. */
export function sectionNameOf({ lookup, grammar }: Tree, section: unknown): string | null {
  const block = lookup.scope(section)?.blocks[0];
  return block ? block.nameOrNull : sectionName(String(section), grammar);
}

export const hintsOf = (tree: Tree, entry: EntryNode, options: ListOptions): ListHints =>
  hintsFor(tree, entry.section, entry.key, options, entry.raw);

/** The hints for a key that a caller names, which the section may not have yet. */
export function hintsIn(tree: Tree, section: unknown, key: string, options: ListOptions): ListHints {
  const last = occurrences(tree, listScope(tree, section, key), key).at(-1);
  return last ? hintsOf(tree, last, options) : hintsFor(tree, sectionNameOf(tree, section), key, options);
}

/** Whether the caller or the table of programs names the separator. */
export const hasKnownSeparator = ({ separator, key }: ListHints): boolean =>
  (separator ?? key?.separators) !== undefined;

/** The items of an entry, if its dialect defines a list syntax and no other separator was named. */
export function nativeItems(entry: Statement, grammar: Grammar, hints: ListHints): string[] | undefined {
  return hasKnownSeparator(hints) ? undefined : grammar.ownList?.read(entry);
}

export function syntaxOf(entry: Statement, grammar: Grammar, hints: ListHints): ListSyntax {
  return inferSyntax(decodeValue(entry, grammar) ?? "", grammar, hints);
}

/** The text that holds an entry's items. */
export function listText(entry: Statement, syntax: ListSyntax, grammar: Grammar): string {
  return syntax.escapes ? entry.raw : (decodeValue(entry, grammar) ?? "");
}

export function itemsOf(entry: Statement, grammar: Grammar, hints: ListHints): string[] {
  const own = nativeItems(entry, grammar, hints);
  if (own) return own;
  const syntax = syntaxOf(entry, grammar, hints);
  return splitItems(listText(entry, syntax, grammar), syntax).map((item) => item.value);
}

/** The character before a list that changes what all its items mean, such as the `~` of `~a b`; or else `""`. */
export function signOf(entry: Statement, grammar: Grammar, { key }: ListHints): string {
  const first = key?.signs ? decodeValue(entry, grammar)?.charAt(0) : "";
  return first && key!.signs!.includes(first) ? first : "";
}

/**
 * Whether the entries stand in blocks that the program keeps apart. Two of WireGuard's peers have two lists, not one.
 */
export function spansSeparateBlocks(entries: readonly EntryNode[], grammar: Grammar): boolean {
  const [first] = entries;
  return first?.block !== entries.at(-1)?.block && sectionRules(grammar).isSeparate(first!.section) === true;
}

const isEmpty = (entry: EntryNode): boolean => entry.valueEnd - entry.valueStart <= 2 && entry.value === "";

/** The entries below the last empty assignment, which resets the list. It may assign any key of the same family. */
function afterReset(scope: Scope, entries: EntryNode[]): EntryNode[] {
  const all = scope.family(entries[0]!.key);
  const live = new Set(all.slice(all.findLastIndex(isEmpty) + 1));
  return entries.filter((entry) => live.has(entry));
}

/** Where the program looks for a key. In php.ini, the lines of one list can stand in any section. */
export function listScope({ lookup }: Tree, section: unknown, key: string): Scope | undefined {
  const shared = typeof key === "string" ? lookup.sharedScope(section) : undefined;
  return shared?.find(key).length ? shared : lookup.keyScope(section, key);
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
  const scope = listScope(tree, section, key);
  const entries = select(tree, scope, key, options);
  const [first] = entries;
  if (!first) return [];
  const keys = keyRules(grammar);
  if (!keys.takesItems(first.key, first.section) || spansSeparateBlocks(entries, grammar))
    return [pick(tree, entries)!];
  if (!keys.emptyResets(first.key, first.section)) return entries;
  // An occurrence that the caller picked counts even if a reset follows it.
  return isPicked(options) ? entries.slice(entries.findLastIndex(isEmpty) + 1) : afterReset(scope!, entries);
}

export function getList(tree: Tree, section: unknown, key: string, options: ListOptions): string[] {
  return listEntries(tree, section, key, options, (_, entries) => winner(tree.grammar, entries)).flatMap(
    (entry) => itemsOf(entry, tree.grammar, hintsOf(tree, entry, options)),
  );
}
