import { align } from "@verbatini/core/internal";
import { diffArrays } from "diff";

const CONTEXT = 3;

/** A run of old lines, and the run of new lines that takes its place. */
interface Change {
  oldFrom: number;
  oldTo: number;
  newFrom: number;
  newTo: number;
}

/** For each new line, the index of the old line that it is, or -1. */
function partnersOf(old: string[], next: string[]): number[] {
  // The shortest diff takes time by the lines times the changes, so past a budget a merely good one has to do.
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

/** The changes, in groups that share their context. */
function groupChanges(old: string[], next: string[]): Change[][] {
  const groups: Change[][] = [];
  let [oldFrom, newFrom] = [0, 0];
  [...partnersOf(old, next), old.length].forEach((oldTo, newTo) => {
    if (oldTo < 0) return;
    if (oldTo > oldFrom || newTo > newFrom) {
      if (oldFrom - (groups.at(-1)?.at(-1)!.oldTo ?? -Infinity) > 2 * CONTEXT) groups.push([]);
      groups.at(-1)!.push({ oldFrom, oldTo, newFrom, newTo });
    }
    [oldFrom, newFrom] = [oldTo + 1, newTo + 1];
  });
  return groups;
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function range(from: number, to: number): string {
  const count = to - from;
  return count === 1 ? `${to}` : `${count === 0 ? from : from + 1},${count}`;
}

/** The hunks of a unified diff, line by line and without the LF of each. */
export function hunkLines(before: string, after: string): string[] {
  const [old, next] = [linesOf(before), linesOf(after)];
  const output: string[] = [];
  const emit = (sign: string, lines: string[], from: number, to: number): void => {
    for (const line of lines.slice(from, to)) {
      if (line.endsWith("\n")) output.push(sign + line.slice(0, -1));
      else output.push(sign + line, "\\ No newline at end of file");
    }
  };
  for (const group of groupChanges(old, next)) {
    const [first, last] = [group[0]!, group.at(-1)!];
    const above = Math.min(CONTEXT, first.oldFrom);
    const below = Math.min(CONTEXT, old.length - last.oldTo);
    let at = first.oldFrom - above;
    output.push(
      `@@ -${range(at, last.oldTo + below)} +${range(first.newFrom - above, last.newTo + below)} @@`,
    );
    for (const { oldFrom, oldTo, newFrom, newTo } of group) {
      emit(" ", old, at, oldFrom);
      emit("-", old, oldFrom, oldTo);
      emit("+", next, newFrom, newTo);
      at = oldTo;
    }
    emit(" ", old, at, at + below);
  }
  return output;
}
