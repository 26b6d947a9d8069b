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
  /** 1 if brackets enclose the list, else 0. Deeper ones hold an item together. Unset where they are data. */
  readonly depth?: number;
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

const blank = (piece: string): string => "x".repeat(piece.length);

/** The text with all inside quotes, and all that is escaped or nested, blanked out by `x`. */
function masked(text: string, { isJson, escapes, depth }: Partial<ListSyntax>): string {
  const plain = escapes || isJson ? text.replace(/\\[^]/g, blank) : text;
  if (escapes) return plain;
  const mask = maskQuotes(plain);
  return depth === undefined ? mask : (maskBrackets(mask, depth) ?? mask);
}

/** The list's `own` brackets become spaces. There is no result unless all brackets pair up. */
function maskBrackets(text: string, own: number): string | undefined {
  let result = "";
  let from = 0;
  let depth = 0;
  for (let at = 0; at < text.length && depth >= 0; at++) {
    const opens = "([{".includes(text[at]!);
    if (!opens && !")]}".includes(text[at]!)) continue;
    const level = opens ? ++depth : depth--;
    if (level > own + 1) continue;
    const passed = text.slice(from, at);
    result += level > own ? `${opens ? passed : blank(passed)}x` : `${passed} `;
    from = at + 1;
  }
  return depth === 0 ? result + text.slice(from) : undefined;
}

/** Whether one pair of brackets encloses a value, other than an IPv6 address. */
function isBracketed(value: string): boolean {
  return (
    ["[]", "()"].includes(value.charAt(0) + value.slice(-1)) &&
    !/^\[[\da-f]*:[\da-f]*:/i.test(value) &&
    maskBrackets(maskQuotes(value.slice(1, -1)), 0) !== undefined
  );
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
    return { separator: given?.trim() || (given ?? grammar.facts.listSeparator), escapes: grammar.listItems };
  if (given !== undefined) return { separator: given.trim() || (given.includes("\n") ? "\n" : " ") };
  if (jsonArray(value)) return { separator: ",", isJson: true, depth: 1 };
  const depth = Number(isBracketed(value.trim()));
  const bare = masked(value, { depth }).trim().replace(/\s+/g, " ");
  // In `name>=1,<2` on a line of its own, the comma belongs to the item.
  if (!depth && value.includes("\n"))
    return { separator: value.split("\n").some((line) => line.trimEnd().endsWith(",")) ? "," : "\n", depth };
  const usual = depth ? "," : grammar.facts.listSeparator;
  const hasBareSpace = /[^ ,] [^ ,]/.test(bare);
  if (usual === " " && hasBareSpace && !bare.includes(", ")) return { separator: " ", depth };
  const isBarred = usual !== " " && !/[^|] [^|]/.test(bare);
  const marks = [",", ";", isBarred ? "|" : " "];
  return { separator: marks.find((mark) => bare.includes(mark)) ?? usual, depth };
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
