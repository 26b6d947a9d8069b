import { isEnclosed } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";

/** An item, and where its spelling stands in the text of the list. */
export interface Item {
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** One way to write a list in a value. */
export interface ListSyntax {
  /** `" "` stands for any whitespace. */
  readonly separator: string;
  readonly isJson?: boolean;
  /** Set where the dialect defines lists, which are then read from the raw value. */
  readonly escapes?: Grammar["listItems"];
}

const isSpace = (character: string): boolean => character.trim() === "";

function jsonArray(text: string): unknown[] | undefined {
  try {
    return text.trimStart().startsWith("[") ? (JSON.parse(text) as unknown[]) : undefined;
  } catch {
    return undefined;
  }
}

/** The text with all inside quotes, and all that is escaped or nested, blanked out by `x`. */
function masked(text: string, { isJson, escapes }: Partial<ListSyntax>): string {
  const blank = (piece: string): string => "x".repeat(piece.length);
  if (escapes) return text.replace(/\\[^]/g, blank);
  if (!isJson) return maskQuotes(text);
  let depth = 0;
  return maskQuotes(text.replace(/\\[^]/g, blank)).replace(/[[\]{},]/g, (mark) => {
    if (mark === ",") return depth > 1 ? "x" : mark;
    return (mark === "[" || mark === "{" ? ++depth : depth--) === 1 ? " " : "x";
  });
}

/** An apostrophe inside a word, or a quote that is never closed, opens nothing. */
function maskQuotes(text: string): string {
  let result = "";
  let from = 0;
  const unclosed = new Set<string>();
  for (const { 0: quote, index } of text.matchAll(/"|(?<![\p{L}\d])'/gu)) {
    if (index < from || unclosed.has(quote)) continue;
    const close = text.indexOf(quote, index + 1);
    if (close < 0) unclosed.add(quote);
    else result += text.slice(from, index) + "x".repeat((from = close + 1) - index);
  }
  return result + text.slice(from);
}

/** The syntax that a value shows, unless the caller names a separator. */
export function inferSyntax(value: string, grammar: Grammar, given: string | undefined): ListSyntax {
  if (grammar.listItems)
    return { separator: given?.trim() || (given ?? grammar.listSeparator), escapes: grammar.listItems };
  if (given !== undefined) return { separator: given.trim() || (given.includes("\n") ? "\n" : " ") };
  if (jsonArray(value)) return { separator: ",", isJson: true };
  if (value.includes("\n")) {
    // In `name>=1,<2` on a line of its own, the comma belongs to the item.
    const lines = value
      .split("\n")
      .map((line) => line.trim())
      .filter((line) => line !== "");
    return { separator: lines.some((line) => line.endsWith(",")) ? "," : "\n" };
  }
  const bare = maskQuotes(value).trim();
  const hasBareSpace = /[^\s,]\s+[^\s,]/.test(bare.replace(/\s+/g, " "));
  if (grammar.listSeparator === " " && hasBareSpace && !/,\s/.test(bare)) return { separator: " " };
  return {
    separator: [",", ";"].find((mark) => bare.includes(mark)) ?? (hasBareSpace ? " " : grammar.listSeparator),
  };
}

function decodeItem(spelling: string, { isJson, escapes, separator }: ListSyntax): string {
  if (escapes) return escapes.decode(spelling);
  if (isJson) return spelling.startsWith('"') ? (JSON.parse(spelling) as string) : spelling;
  const isOneString =
    separator !== "\n" && isEnclosed(spelling) && spelling.indexOf(spelling[0]!, 1) === spelling.length - 1;
  return isOneString ? spelling.slice(1, -1) : spelling;
}

/** The items of a list. Empty ones between two separators are left out. */
export function splitItems(text: string, syntax: ListSyntax): Item[] {
  const { separator } = syntax;
  const mask = separator === "\n" ? text : masked(text, syntax);
  const items: Item[] = [];
  let from = 0;
  for (const piece of mask.split(separator === " " ? /\s/ : separator)) {
    let start = from;
    let end = from + piece.length;
    from = end + separator.length;
    while (start < end && isSpace(mask[start]!)) start++;
    while (start < end && isSpace(mask[end - 1]!)) end--;
    if (start < end) items.push({ value: decodeItem(text.slice(start, end), syntax), start, end });
  }
  return items;
}

/** Ways to write an item, best first. `model` is the spelling of its neighbour. */
export function spellItem(
  item: string | number | boolean,
  model: string,
  { isJson, escapes }: ListSyntax,
): string[] {
  const text = String(item);
  if (escapes) return [escapes.encode(text)];
  if (isJson)
    return /^-?\d/.test(model) && /^-?\d/.test(text) ? [text, JSON.stringify(item)] : [JSON.stringify(item)];
  const spellings = [text, `"${text}"`, `'${text}'`];
  return isEnclosed(model) ? [model[0] + text + model[0], ...spellings] : spellings;
}

/** Whether a text is a list of just these items. */
export function readsAs(text: string, syntax: ListSyntax, expected: readonly string[]): boolean {
  const items = syntax.isJson && !jsonArray(text) ? undefined : splitItems(text, syntax);
  return items?.length === expected.length && items.every((item, at) => item.value === expected[at]);
}
