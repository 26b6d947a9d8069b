// A mask is a list's text with all that cannot separate items blanked out by `x`. It keeps every offset.

export const blank = (piece: string): string => "x".repeat(piece.length);

/** Where the reader is unknown, an apostrophe inside a word opens nothing. */
const LIKELY_QUOTES = /"|(?<![\p{L}\d])'/gu;

/** Blanks out what stands in `quotes`, or in any that look meant. A quote that is never closed opens nothing. */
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

/** The list's `own` brackets become spaces. There is no result unless all brackets pair up. */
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
