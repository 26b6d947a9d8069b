/** A longer name gets no suggestion, because comparing takes quadratic time. */
const MAX_LENGTH = 200;

const simplified = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, "");

/** How many insertions, deletions, replacements and swaps of neighbours turn one text into the other. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let old = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = isSwap ? older[j - 2]! + 1 : old[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(old[j]! + 1, row[j - 1]! + 1, replaced));
    }
    [older, old] = [old, row];
  }
  return old[b.length]!;
}

/**
 * Finds the known name that was most likely meant, for "did you mean" messages. In a dotted name, only the last part
 * has to be similar. The rest only ranks the candidates, so a key in the wrong section still finds the right one.
 */
export function nearest(name: string, known: readonly string[]): string | undefined {
  if (name.length > MAX_LENGTH) return undefined;
  const parts = (text: string): [section: string, key: string] => {
    const dot = text.lastIndexOf(".") + 1;
    return [simplified(text.slice(0, dot)), simplified(text.slice(dot))];
  };
  const [section, key] = parts(name);
  let best: string | undefined;
  let lowest = Infinity;
  for (const candidate of known) {
    const [itsSection, itsKey] = parts(candidate);
    const typos = editDistance(key, itsKey);
    if (typos > Math.max(key.length, itsKey.length) / 2) continue;
    const cost = typos + Math.min(editDistance(section, itsSection), 10) / 4;
    if (cost < lowest) [best, lowest] = [candidate, cost];
  }
  return best;
}
