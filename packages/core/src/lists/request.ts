// Works out what a caller's item stands for in a list, and where the list has it.
import type { Grammar } from "../syntax/grammar.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { single } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { ListOptions } from "../types.ts";
import { hasItem } from "./append.ts";
import { splitItems } from "./items.ts";
import { splitSurround } from "./masks.ts";
import { canonicalItem, withQuotedValue } from "./quoting.ts";
import { hintsOf, itemsOf, listEntries, signOf } from "./read.ts";
import { inferSyntax, type ListHints, OPTIONS } from "./syntax.ts";

export type ItemValue = string | number | boolean;

export interface ItemRequest {
  /** The text that the caller gave around the item and that belongs to the list, such as the `~` of `~@mount`. */
  readonly before: string;
  readonly after: string;
  /** `before`, if that is a sign. */
  readonly sign: string;
  /** The item. In a command line it can be several words in a row, such as an option and its argument. */
  readonly words: readonly ItemValue[];
  /** Whether the item had to be split, although it looks like one word with a space in it, as `-Dname=a b` does. */
  readonly mayBeOneWord?: boolean;
}

const OPTION_WITH_ARGUMENT = /^--?[a-z][\w-]* /i;

/** Reads a caller's item for the list in `entry`, or for a new list. */
export function itemRequest(
  input: ItemValue,
  entry: EntryNode | undefined,
  grammar: Grammar,
  hints: ListHints,
): ItemRequest {
  if (typeof input !== "string") return { before: "", after: "", sign: "", words: [input] };
  const { key } = hints;
  const [before, text, after] = splitSurround(input, key);
  const item = withQuotedValue(key?.itemComments === "anywhere" ? text.replaceAll("\\#", "#") : text, key);
  const request = { before, after, sign: key?.signs ? before : "", words: [item] };
  const isOption = OPTION_WITH_ARGUMENT.test(item);
  if (!isOption && !(key?.addsNoQuotes && /\s/.test(item))) return request;

  const value = entry?.value ?? "";
  const syntax = inferSyntax(value, grammar, hints);
  const isCommandLine =
    syntax.separator === " " && !syntax.others && (key?.itemQuotes || OPTIONS.test(value));
  // Quotes in the value show that the program reads them, as it does after `eval`.
  if (!isCommandLine || (!isOption && /["']/.test(value))) return request;
  if (entry && hasItem(entry, item, grammar, hints)) return request;
  const words = splitItems(item, syntax).map((word) => word.value);
  const mayBeOneWord = words.length > 1 && /^(?:\/|-[^\s=]*=)/.test(item) && !/^-|=/.test(words[1]!);
  return words.length > 0 ? { ...request, words, mayBeOneWord } : request;
}

/** Whether an item with a sign belongs in an entry. `+a` asks to have `a` too, which a list without a sign can give. */
export function acceptsSign(entry: EntryNode, sign: string, grammar: Grammar, hints: ListHints): boolean {
  return sign === "" || sign === (signOf(entry, grammar, hints) || "+");
}

/** The places of all the words that make up the item in an entry's list, wherever it occurs. */
export function placesOf(
  entry: EntryNode,
  request: ItemRequest,
  grammar: Grammar,
  hints: ListHints,
): number[] {
  if (!acceptsSign(entry, request.sign, grammar, hints)) return [];
  const canonical = (item: ItemValue): string => canonicalItem(String(item), hints.key);
  const [items, words] = [itemsOf(entry, grammar, hints).map(canonical), request.words.map(canonical)];
  const places: number[] = [];
  for (let at = 0; at < items.length; at++) {
    if (!words.every((word, offset) => items[at + offset] === word)) continue;
    places.push(...words.map((_, offset) => at + offset));
    at += words.length - 1;
  }
  return places;
}

/** Whether an entry's list has the item. For one word this does not read the list again. */
export function holds(entry: EntryNode, request: ItemRequest, grammar: Grammar, hints: ListHints): boolean {
  const { words, sign } = request;
  if (words.length > 1) return placesOf(entry, request, grammar, hints).length > 0;
  return acceptsSign(entry, sign, grammar, hints) && hasItem(entry, String(words[0]), grammar, hints);
}

/** Whether `addItem` would find an item in a key's own list, in whichever way it is spelled there. */
export function listHas(
  tree: Tree,
  section: unknown,
  key: string,
  item: string,
  options: ListOptions,
): boolean {
  const { grammar } = tree;
  return listEntries(tree, section, key, options, single).some((entry) => {
    const hints = hintsOf(tree, entry, options);
    return holds(entry, itemRequest(item, entry, grammar, hints), grammar, hints);
  });
}
