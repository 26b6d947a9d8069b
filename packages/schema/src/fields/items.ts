import { type Grammar, joinList, type ListHints, splitList } from "@verbatini/core/internal";
import { Mismatch } from "../errors.ts";

// Unlike `Document.getList`, this never guesses that a space or a semicolon is the separator, so `New York` is
// one item.

export function itemsOf(text: string, grammar: Grammar, hints: ListHints): string[] {
  return splitList(text, grammar, { ...hints, isDeclared: true });
}

/**
 * Joins items in the layout of `previous`. In a dialect with `listItems`, the result is the raw, already escaped
 * value.
 */
export function joinItems(
  items: readonly string[],
  previous: string,
  grammar: Grammar,
  hints: ListHints,
): string {
  const text = joinList(items, previous, grammar, { ...hints, isDeclared: true });
  if (text !== undefined) return text;
  throw new Mismatch("its items would not read back as they are; choose another separator, or repeated keys");
}
