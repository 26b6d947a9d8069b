export const STRINGS = /"[^"]*"|'[^']*'/g;

/** Replaces each match of `pattern` with filler of the same length, so that offsets stay valid. */
export function masked(text: string, pattern: RegExp, filler = "x"): string {
  return text.replace(pattern, (found) => filler.repeat(found.length));
}
