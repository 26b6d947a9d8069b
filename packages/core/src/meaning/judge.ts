import type { Grammar } from "../syntax/grammar.ts";
import { keyRules, winner } from "./keys.ts";

/** A line that gives a key a value. */
export interface Assignment {
  /** As it is written. */
  readonly section: string | null;
  readonly key: string;
  readonly value: string | null;
}

/** What became of an assignment. */
export interface Verdict<Line extends Assignment> {
  readonly assignment: Line;
  /** `reset` is an empty assignment that clears a list. */
  status: "effective" | "overridden" | "reset";
  /** The assignment that overrides or clears it. */
  by?: Line | undefined;
  /** Set where it lost only on the assumption that its key is no list. */
  mayCount?: boolean;
}

/**
 * Decides which assignments of a key count. `family` holds, in reading order, all that the program reads together of
 * the key and of the keys that can affect it.
 */
export function judge<Line extends Assignment>(
  grammar: Grammar,
  family: readonly Line[],
  key: string,
): Verdict<Line>[] {
  const keys = keyRules(grammar);
  const section = family[0]?.section ?? null;
  const named = (nameOf: (key: string) => string): Line[] => {
    const name = nameOf(key);
    return family.filter((each) => nameOf(each.key) === name);
  };
  const exact = named((each) => keys.settingOf(each, section));
  const own = new Set(exact.length > 0 ? exact : named((each) => keys.looseSettingOf(each, section)));
  const [first = { key, section }] = own;
  const where = [first.key, first.section] as const;
  const emptyResets = keys.emptyResets(...where);
  if (keys.hasUniqueNames(...where)) return judgeNames([...own]);
  if (keys.isList(...where)) return own.size > 0 ? judgeList(family, own, emptyResets) : [];

  const overriders = keys.overriders(...where);
  const lines = family.filter((each) => own.has(each) || overriders?.includes(each.key));
  const counted = lines.filter(({ value }) => value !== "" || emptyResets !== false);
  const strongest = overriders?.always ? counted.filter((each) => !own.has(each)) : [];
  const by = winner(grammar, strongest.length > 0 ? strongest : counted);
  const mayBeList = keys.repeats(...where) !== "shadows";
  const reset = emptyResets ? lines.findLastIndex(({ value }) => value === "") : -1;
  return lines.flatMap((assignment, at): Verdict<Line> | [] => {
    if (!own.has(assignment) && !overriders?.givesValue) return [];
    if (assignment === by) return { assignment, status: "effective" };
    return {
      assignment,
      status: at === reset ? "reset" : "overridden",
      by,
      mayCount: mayBeList && at > reset,
    };
  });
}

/** The name that an item such as `sftp internal-sftp` defines. */
export const definedName = (value: string | null): string => value?.split(/\s/, 1)[0] ?? "";

/** The first definition of each name counts. */
function judgeNames<Line extends Assignment>(lines: readonly Line[]): Verdict<Line>[] {
  const firsts = new Map(lines.toReversed().map((line) => [definedName(line.value), line]));
  return lines.map((assignment) => {
    const by = firsts.get(definedName(assignment.value));
    return by === assignment ? { assignment, status: "effective" } : { assignment, status: "overridden", by };
  });
}

/** Every item of a list counts, until an empty assignment to any key of its family clears the list. */
function judgeList<Line extends Assignment>(
  family: readonly Line[],
  own: ReadonlySet<Line>,
  emptyResets: boolean | undefined,
): Verdict<Line>[] {
  const verdicts: Verdict<Line>[] = [];
  let counting: Verdict<Line>[] = [];
  for (const assignment of family) {
    const isEmpty = emptyResets !== undefined && assignment.value === "";
    if (isEmpty && emptyResets && (own.has(assignment) || counting.length > 0)) {
      for (const verdict of counting) Object.assign(verdict, { status: "overridden", by: assignment });
      counting = [];
      verdicts.push({ assignment, status: "reset" });
    } else if (own.has(assignment)) {
      verdicts.push({ assignment, status: isEmpty ? "overridden" : "effective" });
      if (!isEmpty) counting.push(verdicts.at(-1)!);
    }
  }
  return verdicts;
}

/** The assignments that count. */
export function effectiveOf<Line extends Assignment>(verdicts: readonly Verdict<Line>[]): Line[] {
  return verdicts.filter(({ status }) => status === "effective").map(({ assignment }) => assignment);
}
