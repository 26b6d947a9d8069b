export const STRINGS = /"[^"]*"|'[^']*'/g;

/** Blanks out what `pattern` matches, and keeps every offset. */
export function masked(text: string, pattern: RegExp, filler = "x"): string {
  return text.replace(pattern, (found) => filler.repeat(found.length));
}
