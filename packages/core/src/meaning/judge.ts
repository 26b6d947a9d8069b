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
  const [setting, looseSetting] = [keys.settingOf(key), keys.looseSettingOf(key)];
  const exact = family.filter((each) => keys.settingOf(each.key) === setting);
  const own =
    exact.length > 0 ? exact : family.filter((each) => keys.looseSettingOf(each.key) === looseSetting);
  if (own.length === 0) return [];
  const where = [own[0]!.key, own[0]!.section] as const;
  const emptyResets = keys.emptyResets(...where);
  if (keys.isList(...where)) return judgeList(family, new Set(own), emptyResets);

  const by = winner(grammar, own)!;
  const mayBeList = keys.repeats(...where) !== "shadows";
  const reset = emptyResets ? own.findLastIndex(({ value }) => value === "") : -1;
  return own.map((assignment, at) =>
    assignment === by
      ? { assignment, status: "effective" }
      : { assignment, status: at === reset ? "reset" : "overridden", by, mayCount: mayBeList && at > reset },
  );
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
