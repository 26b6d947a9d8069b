// Splits the text of a list into items, and spells single items.
import { isEnclosed } from "../syntax/characters.ts";
import { blank, maskBrackets, maskQuotes, onlyItems } from "./masks.ts";
import { needsQuotes, quotedAssignment, quotedForms, unquoteWord } from "./quoting.ts";
import { isTerminated, jsonArray, type ListSyntax } from "./syntax.ts";

/** An item, and where its spelling stands in the text of the list. */
export interface Item {
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

const isSpace = (character: string): boolean => character.trim() === "";

/** The quote characters that can enclose an item, or `undefined` if they have to be guessed. */
const quotesOf = ({ known, separator }: ListSyntax): string | undefined =>
  known ? (known.itemQuotes ?? "") : separator === "\n" ? "" : undefined;

/**
 * The text with everything that is quoted, escaped or in brackets blanked out, and with each alternative separator
 * replaced by the main one. It can then simply be split.
 */
function masked(text: string, syntax: ListSyntax): string {
  const { separator, others = "", isJson, escapes, depth, known } = syntax;
  const quotes = quotesOf(syntax);
  const hasBackslashes = known?.itemEscapes
    ? known.itemEscapes !== "doubled"
    : quotes && !known?.quotesOnlyValues;
  let mask = onlyItems(text, syntax.surround);
  if (escapes || isJson || hasBackslashes) mask = mask.replace(/\\[^]/g, blank);
  if (escapes || (separator === "\n" && others === "")) return mask;
  if (known?.beforeArgument) mask = mask.replace(known.beforeArgument, blank);
  if (quotes !== "") mask = maskQuotes(mask, quotes);
  if (depth !== undefined) mask = maskBrackets(mask, depth) ?? mask;
  for (const other of others) mask = mask.replaceAll(other === " " ? /\s/g : other, separator);
  return mask;
}

/** tox takes any `#` for a comment, unless a backslash precedes it. */
const escapesHashes = ({ surround }: ListSyntax): boolean => surround?.itemComments === "anywhere";

function decodeItem(text: string, syntax: ListSyntax): string {
  const { known } = syntax;
  const spelling = escapesHashes(syntax) ? text.replaceAll("\\#", "#") : text;
  if (known?.itemEscapes)
    return known.quotesOnlyValues || quotedAssignment(spelling, known)
      ? spelling
      : unquoteWord(spelling, known);
  if (syntax.escapes) return syntax.escapes.decode(spelling);
  if (syntax.isJson) return spelling.startsWith('"') ? (JSON.parse(spelling) as string) : spelling;
  const quote = spelling.charAt(0);
  const isOneString = isEnclosed(spelling) && spelling.indexOf(quote, 1) === spelling.length - 1;
  return isOneString && quotesOf(syntax)?.includes(quote) !== false ? spelling.slice(1, -1) : spelling;
}

/** The items of a list. Empty ones between two separators are left out, unless the dialect counts them. */
export function splitItems(text: string, syntax: ListSyntax): Item[] {
  const { separator } = syntax;
  if (separator === "") return text === "" ? [] : [{ value: text, start: 0, end: text.length }];
  const mask = masked(text, syntax);
  const isExact = isTerminated(syntax);
  const items: Item[] = [];
  let from = 0;
  for (const piece of mask.split(separator === " " ? /\s/ : separator)) {
    let start = from;
    let end = from + piece.length;
    from = end + separator.length;
    while (!isExact && start < end && isSpace(mask[start]!)) start++;
    while (!isExact && start < end && isSpace(mask[end - 1]!)) end--;
    if (start < end || (isExact && end < text.length))
      items.push({ value: decodeItem(text.slice(start, end), syntax), start, end });
  }
  return items;
}

/** Ways to write an item, best first. `model` is the spelling of its neighbour. */
export function spellItem(item: string | number | boolean, model: string, syntax: ListSyntax): string[] {
  const spellings = quotedSpellings(item, model, syntax);
  return escapesHashes(syntax) ? spellings.map((each) => each.replace(/(?<!\\)#/g, "\\#")) : spellings;
}

function quotedSpellings(item: string | number | boolean, model: string, syntax: ListSyntax): string[] {
  const { known } = syntax;
  const text = String(item);
  if (syntax.escapes) return [syntax.escapes.encode(text)];
  if (syntax.isJson)
    return /^-?\d/.test(model) && /^-?\d/.test(text) ? [text, JSON.stringify(item)] : [JSON.stringify(item)];
  const quotes = quotesOf(syntax) ?? `"'`;
  if (known && quotedAssignment(text, known)) return [text];
  // A known reader would run on past a quote that the item leaves open.
  const isOpen = known && [...quotes].some((quote) => maskQuotes(text, quotes).includes(quote));
  if (known?.quotesOnlyValues)
    return isOpen || needsQuotes(text.replace(/^[^=]*= */, ""), known) ? [] : [text];
  const bare = isOpen || (known && needsQuotes(text, known)) ? [] : [text];
  const enclosed = known?.itemEscapes
    ? quotedForms(text, known)
    : [...quotes].map((quote) => quote + text + quote);
  const likeModel = isEnclosed(model) ? enclosed.filter((each) => each[0] === model[0]) : [];
  return [...likeModel, ...bare, ...enclosed];
}

/** Whether a text is a list of just these items. */
export function readsAs(text: string, syntax: ListSyntax, expected: readonly string[]): boolean {
  const items = syntax.isJson && !jsonArray(text) ? undefined : splitItems(text, syntax);
  return items?.length === expected.length && items.every((item, at) => item.value === expected[at]);
}
