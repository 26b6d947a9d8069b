import { align, DIFF_LINE_COST, needRoom, PRINTED_CHARACTER_COST } from "@verbatini/core/internal";
import { diffArrays } from "diff";

const CONTEXT = 3;

/** A run of old lines, and the run of new lines that takes its place. */
interface Change {
  oldFrom: number;
  oldTo: number;
  newFrom: number;
  newTo: number;
}

/** Returns, for each new line, the index of the matching old line, or -1 if it was added. */
function partnersOf(old: string[], next: string[]): number[] {
  // Finding the shortest diff takes time proportional to lines times changes, so beyond a limit a faster
  // heuristic is used.
  const maxEditLength = Math.min(1000, Math.max(50, 5e7 / (old.length + next.length)));
  const parts = diffArrays(old, next, { maxEditLength });
  if (!parts) return align(old, next);
  const partners: number[] = [];
  let at = 0;
  for (const { added, removed, count } of parts) {
    if (removed) at += count;
    else for (let left = count; left > 0; left--) partners.push(added ? -1 : at++);
  }
  return partners;
}

/** The changes, in groups that share their context. The first `head` and the last `tail` lines are known to be equal. */
function groupChanges(old: string[], next: string[], head: number, tail: number): Change[][] {
  const groups: Change[][] = [];
  const [oldMiddle, newMiddle] = [old.slice(head, old.length - tail), next.slice(head, next.length - tail)];
  let [oldFrom, newFrom] = [head, head];
  [...partnersOf(oldMiddle, newMiddle), oldMiddle.length].forEach((partner, at) => {
    if (partner < 0) return;
    const [oldTo, newTo] = [head + partner, head + at];
    if (oldTo > oldFrom || newTo > newFrom) {
      if (oldFrom - (groups.at(-1)?.at(-1)!.oldTo ?? -Infinity) > 2 * CONTEXT) groups.push([]);
      groups.at(-1)!.push({ oldFrom, oldTo, newFrom, newTo });
    }
    [oldFrom, newFrom] = [oldTo + 1, newTo + 1];
  });
  return groups;
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function countLineEnds(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = text.indexOf("\n", from); at >= 0 && at < to; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

const lineStart = (text: string, at: number): number => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);
const nextLine = (text: string, at: number): number => text.indexOf("\n", at) + 1 || text.length;

/**
 * Splits only the region that differs into lines, with `head` and `tail` lines of context, and counts the lines
 * skipped above it. A small edit of a huge file therefore needs little memory.
 */
function differingLines(before: string, after: string) {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before.charCodeAt(from) === after.charCodeAt(from)) from++;
  from = lineStart(before, from);
  let to = before.length;
  const growth = after.length - before.length;
  while (to > from && to + growth > from && before.charCodeAt(to - 1) === after.charCodeAt(to + growth - 1))
    to--;
  if (lineStart(before, to) < to || lineStart(after, to + growth) < to + growth) to = nextLine(before, to);
  let [head, tail] = [0, 0];
  for (; head < CONTEXT && from > 0; head++) from = lineStart(before, from - 1);
  for (; tail < CONTEXT && to < before.length; tail++) to = nextLine(before, to);
  const count = countLineEnds(before, from, to) + countLineEnds(after, from, to + growth);
  const averageLength = (to - from + to + growth - from) / (count + 1);
  const bytes = DIFF_LINE_COST.bytes + averageLength * PRINTED_CHARACTER_COST.bytes;
  needRoom(count, { ...DIFF_LINE_COST, bytes });
  const [old, next] = [linesOf(before.slice(from, to)), linesOf(after.slice(from, to + growth))];
  return { old, next, head, tail, skipped: countLineEnds(before, 0, from) };
}

function range(skipped: number, from: number, to: number): string {
  const count = to - from;
  return count === 1 ? `${skipped + to}` : `${skipped + (count === 0 ? from : from + 1)},${count}`;
}

/**
 * The hunks of a unified diff, line by line and without the LF of each. `disguise` gives the text to show in the place
 * of each version, line for line, so a line that changed is marked even if it then looks the same.
 */
export function hunkLines(before: string, after: string, disguise?: (text: string) => string): string[] {
  const { old, next, head, tail, skipped } = differingLines(before, after);
  const shown = (text: string, lines: string[]): string[] =>
    disguise ? linesOf(disguise(text)).slice(skipped, skipped + lines.length) : lines;
  const [oldShown, nextShown] = [shown(before, old), shown(after, next)];
  const output: string[] = [];
  const emit = (sign: string, lines: string[], from: number, to: number): void => {
    for (const line of lines.slice(from, to)) {
      if (line.endsWith("\n")) output.push(sign + line.slice(0, -1));
      else output.push(sign + line, "\\ No newline at end of file");
    }
  };
  for (const group of groupChanges(old, next, head, tail)) {
    const [first, last] = [group[0]!, group.at(-1)!];
    const above = Math.min(CONTEXT, first.oldFrom);
    const below = Math.min(CONTEXT, old.length - last.oldTo);
    let at = first.oldFrom - above;
    output.push(
      `@@ -${range(skipped, at, last.oldTo + below)} +${range(skipped, first.newFrom - above, last.newTo + below)} @@`,
    );
    for (const { oldFrom, oldTo, newFrom, newTo } of group) {
      emit(" ", oldShown, at, oldFrom);
      emit("-", oldShown, oldFrom, oldTo);
      emit("+", nextShown, newFrom, newTo);
      at = oldTo;
    }
    emit(" ", oldShown, at, at + below);
  }
  return output;
}
