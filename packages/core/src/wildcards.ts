const PARTS = /\[[!^]?[^][^\]]*\]|\\?[^]/gu;

export const hasWildcard = (pattern: string): boolean => /[*?[\\]/.test(pattern);

function takes(part: string, character: string): boolean {
  if (part === "?") return true;
  if (part[0] !== "[" || part === "[") return part.replace(/^\\(?=[^])/, "") === character;
  const isNegated = /^\[[!^]./s.test(part.slice(0, -1));
  const ranges = [...part.slice(isNegated ? 2 : 1, -1).matchAll(/([^])(?:-([^]))?/gu)];
  return ranges.some(([, low, high = low]) => low! <= character && character <= high!) !== isNegated;
}

/** Matches `*`, `?` and `[a-z]`. The pattern comes from a file, so it is never made a regular expression. */
export function matchesWildcards(pattern: string, name: string): boolean {
  const parts = pattern.match(PARTS) ?? [];
  const characters = [...name];
  let [part, at] = [0, 0];
  // Only the latest star ever has to take more.
  let [afterStar, starEnd] = [-1, 0];
  while (at < characters.length) {
    if (parts[part] === "*") [afterStar, starEnd] = [++part, at];
    else if (part < parts.length && takes(parts[part]!, characters[at]!)) [part, at] = [part + 1, at + 1];
    else if (afterStar < 0) return false;
    else [part, at] = [afterStar, ++starEnd];
  }
  return parts.slice(part).every((each) => each === "*");
}
