// A mask is the text of a list in which everything that cannot separate items is overwritten with `x`. Offsets stay the
// same: the mask of `a,"b,c"` is `a,xxxxx`.
import type { KeyFacts } from "../syntax/facts.ts";

export const blank = (piece: string): string => "x".repeat(piece.length);

/** The characters that open a quote where the reader is unknown. An apostrophe inside a word does not. */
const LIKELY_QUOTES = /"|(?<![\p{L}\d])'/gu;

/**
 * Blanks out quoted text. Without `quotes`, any likely quote counts. A quote that is never closed is an ordinary
 * character.
 */
export function maskQuotes(text: string, quotes?: string): string {
  let result = "";
  let from = 0;
  const unclosed = new Set<string>();
  for (const { 0: quote, index } of text.matchAll(quotes === undefined ? LIKELY_QUOTES : /["']/g)) {
    if (index < from || unclosed.has(quote) || quotes?.includes(quote) === false) continue;
    const close = text.indexOf(quote, index + 1);
    if (close < 0) unclosed.add(quote);
    else result += text.slice(from, index) + "x".repeat((from = close + 1) - index);
  }
  return result + text.slice(from);
}

/**
 * Blanks out text in brackets. The outer `own` levels enclose the list itself, so those brackets only become spaces.
 * Gives `undefined` if the brackets are not balanced.
 */
export function maskBrackets(text: string, own: number): string | undefined {
  let result = "";
  let from = 0;
  let depth = 0;
  for (const { 0: bracket, index: at } of text.matchAll(/[()[\]{}]/g)) {
    if (depth < 0) break;
    const opens = "([{".includes(bracket);
    const level = opens ? ++depth : depth--;
    if (level > own + 1) continue;
    const passed = text.slice(from, at);
    result += level > own ? `${opens ? passed : blank(passed)}x` : `${passed} `;
    from = at + 1;
  }
  return depth === 0 ? result + text.slice(from) : undefined;
}

const spaces = (piece: string): string => " ".repeat(piece.length);

/** Replaces the comments that the program itself takes out of a list with spaces. */
export function withoutComments(text: string, known: KeyFacts | undefined): string {
  if (!known?.itemComments) return text;
  return text.replace(known.itemComments === "anywhere" ? /(?<!\\)#.*/g : /(?<!\S)#.*/g, spaces);
}

/** Splits off the text that belongs to a list as a whole, such as the `+` of `+a,b` or the `gcomm://` of an address. */
export function splitSurround(text: string, known: KeyFacts | undefined): [string, string, string] {
  if (text !== "" && known?.signs?.includes(text[0]!)) return [text[0]!, text.slice(1), ""];
  const [before] = known?.frame?.before.exec(text) ?? [];
  if (before === undefined) return ["", text, ""];
  const rest = text.slice(before.length);
  const end = known!.frame!.after.exec(rest)?.index ?? rest.length;
  return [before, rest.slice(0, end), rest.slice(end)];
}

/** Replaces all that is neither an item nor a separator with spaces. */
export function onlyItems(text: string, known: KeyFacts | undefined): string {
  const [before, items, after] = splitSurround(text, known);
  return withoutComments(spaces(before) + items + spaces(after), known);
}
