/** The pairs of neighbouring letters in a name, its ends included. */
function pairsOf(name: string): Set<string> {
  const padded = ` ${name.toLowerCase()} `;
  return new Set(Array.from(padded.slice(1), (_, at) => padded.slice(at, at + 2)));
}

/** The name that a mistyped word is most like, if it is much like any. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  const pairs = pairsOf(word.slice(0, 40));
  const scored = names.map((name) => {
    const own = pairsOf(name);
    const shared = [...own].filter((pair) => pairs.has(pair)).length;
    return { name, likeness: (2 * shared) / (own.size + pairs.size) };
  });
  return scored.filter(({ likeness }) => likeness >= 0.4).sort((a, b) => b.likeness - a.likeness)[0]?.name;
}
