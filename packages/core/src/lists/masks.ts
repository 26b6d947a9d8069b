// A mask is the text of a list in which everything that cannot separate items is overwritten with `x`. Offsets stay the
// same: the mask of `a,"b,c"` is `a,xxxxx`.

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
