// What a line means to its reader, as strings that are equal when the meanings are.
import type { Traits } from "../../align.ts";
import { keyRules, looseKey } from "../../meaning/keys.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import { isDangling } from "../../syntax/scanner.ts";
import type { Statement } from "../../syntax/statement.ts";
import { commentText, decodeValue } from "../../syntax/values.ts";
import { type EntryNode, isEntry, isHeader, type Node } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Occurrence } from "../types.ts";

/** The name under which the lines that are no entries form a list. No key holds a line feed. */
const LINES = "\n";

export const treeAt = (node: Node): Tree => node.block.tree as Tree;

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
  // A value whose quote is never closed cannot be copied as it is. Its copy has escapes, and those keep every CR.
  const hasCrlfLines =
    entry.continued && entry.raw.includes("\r\n") && !isDangling(`${entry.body}\n`, grammar);
  return hasCrlfLines ? text.replaceAll("\r\n", "\n") : text;
}

/** What an entry's key says besides its name, such as `[]` or `export`. */
export function marksOf(entry: EntryNode): string {
  const { arraySuffix = "", keyMarks } = grammarAt(entry);
  return (entry.key.endsWith(arraySuffix) ? arraySuffix : "") + (keyMarks?.(entry.rawKey) ?? "");
}

/** Equal for two occurrences of a key, or two other lines, that mean the same. */
export function meaning(node: Node): string {
  const grammar = grammarAt(node);
  if (isEntry(node)) return marksOf(node) + valueMeaning(node, grammar, node.value);
  if (node.kind === "blank") return "";
  if (node.kind === "comment") return `#${commentText(node.rawComment, grammar)}`;
  return node.body.trimEnd().replaceAll("\r\n", "\n");
}

/** The name in `name`, `name=value` or `name>=version`. */
export const stemOf = (item: string): string | undefined =>
  /^[\w.-]+(?= ?[=<>~![]|$)/.exec(item.slice(0, 200))?.[0];

export const OCCURRENCES: Traits<Node> = {
  id: meaning,
  stem: (node) => (isEntry(node) ? stemOf(node.value ?? "") : undefined),
};

/** Whether a node is part of its section's meaning. Directives belong to the file, and openers only group keys. */
export const isSetting = (node: Node): boolean =>
  isEntry(node) ? !node.opensBlock : node.kind === "invalid";

export const keyOf = (node: Node): string | null => (isEntry(node) ? node.key : null);

/** Equal for two spellings that the reader takes as one key. */
export const exactKeyOf = (node: Node): string => (isEntry(node) ? grammarAt(node).foldKey(node.key) : LINES);

/** Also equal for spellings that some readers tell apart. */
export const looseKeyOf = (node: Node): string =>
  isEntry(node) ? looseKey(node.key, grammarAt(node)) : LINES;

/** Equal for keys that act on one setting, so that their order matters. */
export const familyOf = (node: Node): string =>
  isEntry(node) ? keyRules(grammarAt(node)).familyOf(node.key) : LINES;

/** Equal for two settings that have the same key and value. */
export const settingOf = (node: Node): string => `${looseKeyOf(node)}\n${meaning(node)}`;

/** Whether a second occurrence is known to add to the first, so that two sides can each add one. */
export function accumulates(node: Node): boolean {
  if (!isEntry(node)) return true;
  const keys = keyRules(grammarAt(node));
  return keys.isList(node.key, node.section) && !keys.isUsuallySingle(node.key, node.section);
}

export const inSourceOrder = (nodes: Iterable<Node>): Node[] => [...nodes].sort((a, b) => a.line - b.line);

/** A record of a node that later edits leave as it is. */
export function occurrence(node: Node): Occurrence {
  const { line } = node;
  if (isEntry(node)) return { value: node.value, raw: node.raw, line };
  if (isHeader(node)) return { value: node.name, raw: node.rawKey, line };
  const raw = node.body.trimEnd();
  return { value: node.kind === "comment" ? commentText(raw, grammarAt(node)) : raw, raw, line };
}

/** `occurrence`, for a list in which an entry has to show its key. */
export function wholeLine(node: Node): Occurrence {
  const record = occurrence(node);
  return isEntry(node) ? { ...record, raw: node.rawKey + node.separator + node.raw } : record;
}
