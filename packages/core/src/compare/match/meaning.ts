import { append } from "../../align.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import type { Statement } from "../../syntax/statement.ts";
import { commentText, decodeValue } from "../../syntax/values.ts";
import { isEntry, isHeader, type Node } from "../../tree/nodes.ts";
import { keyFamily, looseKey } from "../../tree/scope.ts";
import type { Occurrence } from "../types.ts";
import { stemOf, type Traits } from "./pairing.ts";

/** The name under which the lines that are no entries form a list. No key holds a line feed. */
const LINES = "\n";

export const grammarAt = (node: Node): Grammar => node.block.tree.grammar;

/** Equal for two entries if the reader takes the same value from them, whatever their files' line endings. */
export function valueMeaning(
  entry: Statement,
  grammar: Grammar,
  value = decodeValue(entry, grammar),
): string {
  if (value === null) return "";
  const evaluated = grammar.evaluates?.(entry.raw);
  const text = evaluated === undefined ? `=${value}` : `${evaluated.length}:${evaluated}${value}`;
  return entry.continued && entry.raw.includes("\r\n") ? text.replaceAll("\r\n", "\n") : text;
}

/** Whether a key is spelled as an array, which `key[]` is and `key` is not. */
export const isArrayKey = (key: string): boolean => key.endsWith("[]");

/** Equal for two occurrences of a key, or two other lines, that mean the same. */
export function meaning(node: Node): string {
  const grammar = grammarAt(node);
  if (isEntry(node)) return (isArrayKey(node.key) ? "[]" : "") + valueMeaning(node, grammar, node.value);
  if (node.kind === "blank") return "";
  if (node.kind === "comment") return `#${commentText(node.rawComment, grammar)}`;
  return node.body.trimEnd().replaceAll("\r\n", "\n");
}

export const OCCURRENCES: Traits<Node> = {
  id: meaning,
  stem: (node) => (isEntry(node) ? stemOf(node.value ?? "") : undefined),
};

/** Whether a node is part of its section's meaning. Directives belong to the file, and openers only group keys. */
export function isSetting(node: Node): boolean {
  return isEntry(node) ? !node.opensBlock : node.kind === "invalid";
}

export const keyOf = (node: Node): string | null => (isEntry(node) ? node.key : null);

/** The coarsest name of the list that a setting is in. */
export const listOf = (node: Node): string => (isEntry(node) ? looseKey(node.key, grammarAt(node)) : LINES);

/** What settings share whose order among each other matters. */
export const familyOf = (node: Node): string =>
  isEntry(node) ? keyFamily(node.key, grammarAt(node)) : LINES;

/** Equal for two settings that have the same key and value. */
export const settingOf = (node: Node): string => `${listOf(node)}\n${meaning(node)}`;

/** Files the items of several versions by name. Each name has a list for every version. */
export function groupBy<Item>(
  versions: readonly (readonly Item[])[],
  nameOf: (item: Item) => string,
): Item[][][] {
  const groups = new Map<string, Item[][]>();
  versions.forEach((items, version) => {
    for (const item of items) {
      const name = nameOf(item);
      let group = groups.get(name);
      if (!group) groups.set(name, (group = versions.map(() => [])));
      group[version]!.push(item);
    }
  });
  return [...groups.values()];
}

/** `groupBy` the loose name, and by the exact one where a single version tells the two apart. */
export function groupByName<Item>(
  versions: readonly (readonly Item[])[],
  loose: (item: Item) => string,
  exact: (item: Item) => string,
): Item[][][] {
  const isMixed = (items: Item[]): boolean => items.length > 1 && new Set(items.map(exact)).size > 1;
  return groupBy(versions, loose).flatMap((group) => (group.some(isMixed) ? groupBy(group, exact) : [group]));
}

/** The occurrences of each key in several versions of a section. The unreadable lines are one more list. */
export function groupKeys(versions: readonly (readonly Node[])[]): Node[][][] {
  return groupByName(versions, listOf, (node) => (isEntry(node) ? grammarAt(node).foldKey(node.key) : LINES));
}

/** The settings of each list, by `listOf`. */
export function listsOf(settings: readonly Node[]): Map<string, Node[]> {
  const lists = new Map<string, Node[]>();
  for (const node of settings) append(lists, listOf(node), node);
  return lists;
}

/** A record of a node that later edits leave as it is. */
export function occurrence(node: Node): Occurrence {
  const line = node.block.tree.lineOf(node);
  if (isEntry(node)) return { value: node.value, raw: node.raw, line };
  if (isHeader(node)) return { value: node.name, raw: node.rawKey, line };
  const raw = node.body.trimEnd();
  return { value: node.kind === "comment" ? commentText(raw, grammarAt(node)) : raw, raw, line };
}

/** `occurrence`, for a list in which an entry has to show its key. */
export function wholeLine(node: Node): Occurrence {
  return isEntry(node)
    ? { ...occurrence(node), raw: node.rawKey + node.separator + node.raw }
    : occurrence(node);
}
