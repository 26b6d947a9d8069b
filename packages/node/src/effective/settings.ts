import { checkArgument, either, type Grammar, NULL, STRING } from "@verbatini/core/internal";
import { type Assignment, type Block, type Reading, scopeOf } from "./reading.ts";
import { entryOf, type Finder } from "./scopes.ts";
import type { Effective, EffectiveWarning, Origin } from "./types.ts";

/** What became of an assignment. */
export interface Verdict {
  readonly assignment: Assignment;
  status: Origin["status"];
  /** What overrides or clears it. */
  by?: Assignment | undefined;
  /** Set where it lost only on the assumption that its key is no list. */
  mayCount?: boolean;
}

const OPPOSITES = new Map(
  [
    ["yes", "no"],
    ["true", "false"],
    ["on", "off"],
    ["1", "0"],
  ].flatMap(([yes, no]) => [[yes!, no!] as const, [no!, yes!] as const]),
);

function originOf({ assignment: { block, key, value, file, line }, status }: Verdict): Origin {
  return { section: block.section, key, value, file, line, status };
}

/** Decides which assignments count. The command uses more of it than `Effective` promises. */
export class Settings implements Effective {
  readonly files: readonly string[];
  readonly warnings: readonly EffectiveWarning[];
  // Out of sight, so that logging the result shows no value.
  readonly #grammar: Grammar;
  readonly #assignments: readonly Assignment[];
  readonly #finder: Finder;

  constructor({ files, warnings, grammar, assignments }: Reading, finder: Finder) {
    this.files = [...files];
    this.warnings = warnings;
    this.#grammar = grammar;
    this.#assignments = assignments;
    this.#finder = finder;
  }

  get(section: string | null, key: string): string | null | undefined {
    const counting = this.verdicts(section, key).filter(({ status }) => status === "effective");
    const winner = this.#winnerOf(counting.map(({ assignment }) => assignment));
    return winner && this.valueFor(key, winner);
  }

  getAll(section: string | null, key: string): (string | null)[] {
    return this.verdicts(section, key)
      .filter(({ status, mayCount }) => status === "effective" || mayCount)
      .map(({ assignment }) => this.valueFor(key, assignment));
  }

  origins(section: string | null, key: string): Origin[] {
    return this.verdicts(section, key).map(originOf);
  }

  hasSection(section: string | null): boolean {
    return this.#finder.hasSection(section);
  }

  /** The assignments that count, in reading order: for one section, or each for its own. */
  entries(section?: string | null): Origin[] {
    const asked = section === undefined ? undefined : this.#blockOf(section);
    const all = asked ? this.#finder.all(asked) : this.#assignments;
    const judged = new Set<string>();
    const counting = new Set<Assignment>();
    for (const { block, key } of all) {
      const name = JSON.stringify([(asked ?? block).scope, this.#settingOf(key)]);
      if (judged.has(name)) continue;
      judged.add(name);
      for (const { assignment, status } of this.#judge(asked ?? block, key))
        if (status === "effective" && (asked || assignment.block.scope === block.scope))
          counting.add(assignment);
    }
    return all
      .filter((each) => counting.has(each))
      .map((assignment) => originOf({ assignment, status: "effective" }));
  }

  verdicts(section: string | null, key: string): Verdict[] {
    checkArgument("a key", key, STRING);
    return this.#judge(this.#blockOf(section), key);
  }

  /** What an assignment makes of a key that may say the opposite, as `skip-ssl` does of `ssl`. */
  valueFor(key: string, { key: written, value }: Assignment): string | null {
    const { facts } = this.#grammar;
    if (facts.negates?.(key) === facts.negates?.(written)) return value;
    return OPPOSITES.get(value?.toLowerCase() ?? "1") ?? "0";
  }

  #blockOf(section: string | null): Block {
    checkArgument("a section", section, either(STRING, NULL));
    return { section, scope: scopeOf(section, this.#grammar) };
  }

  #settingOf(key: string): string {
    const { facts, looseKey, foldKey } = this.#grammar;
    return facts.settingOf?.(key) ?? (looseKey ?? foldKey)(key);
  }

  #winnerOf(assignments: readonly Assignment[]): Assignment | undefined {
    const [first] = assignments;
    const { facts } = this.#grammar;
    const winner = first && (facts.aboutKey?.(first.key, first.block.section).winner ?? facts.winner);
    return winner === "first" ? first : assignments.at(-1);
  }

  #judge(block: Block, key: string): Verdict[] {
    const [own, defaults] = this.#finder.find(block, key);
    const isSeparate =
      block.section !== null && this.#grammar.facts.separatesBlocks?.(block.section) === true;
    const groups = new Map<Block | undefined, Assignment[]>();
    for (const each of own) entryOf(groups, isSeparate ? each.block : undefined, () => []).push(each);
    const verdicts = [...groups.values()].flatMap((group) => this.#judgeInTurn(group, key));
    const by = verdicts.findLast(({ status }) => status === "effective")?.assignment;
    const inherited = this.#judgeInTurn(defaults, key).map((verdict): Verdict =>
      by ? { assignment: verdict.assignment, status: "overridden", by } : verdict,
    );
    return [...inherited, ...verdicts].sort((one, other) => one.assignment.order - other.assignment.order);
  }

  /** `family` holds the assignments of the key, and of those that can reset it. */
  #judgeInTurn(family: readonly Assignment[], key: string): Verdict[] {
    const { facts } = this.#grammar;
    const setting = this.#settingOf(key);
    const isOwn = (each: Assignment): boolean =>
      !this.#finder.findsFamilies || this.#settingOf(each.key) === setting;
    const own = family.filter(isOwn);
    if (own.length === 0) return [];
    const where = [own[0]!.key, own[0]!.block.section] as const;
    const about = facts.aboutKey?.(...where) ?? {};
    const repeats = facts.repeats(...where);
    const isList =
      /list|choices/.test(repeats) &&
      (about.separators !== undefined || facts.accumulates?.(...where) !== false);
    if (isList) return judgeList(family, isOwn, about.emptyResets);

    const by = this.#winnerOf(own)!;
    const mayBeList = repeats !== "shadows" || facts.isReaderUnknown === true;
    const reset = about.emptyResets ? own.findLastIndex(({ value }) => value === "") : -1;
    return own.map((assignment, at) =>
      assignment === by
        ? { assignment, status: "effective" }
        : {
            assignment,
            status: at === reset ? "reset" : "overridden",
            by,
            mayCount: mayBeList && at > reset,
          },
    );
  }
}

/** `emptyResets` is false where an empty assignment adds nothing, and absent where it is an item like any other. */
function judgeList(
  family: readonly Assignment[],
  isOwn: (each: Assignment) => boolean,
  emptyResets: boolean | undefined,
): Verdict[] {
  const verdicts: Verdict[] = [];
  let counting: Verdict[] = [];
  for (const assignment of family) {
    const isEmpty = assignment.value === "" && emptyResets !== undefined;
    if (isEmpty && emptyResets && (isOwn(assignment) || counting.length > 0)) {
      for (const verdict of counting) Object.assign(verdict, { status: "overridden", by: assignment });
      counting = [];
      verdicts.push({ assignment, status: "reset" });
    } else if (isOwn(assignment)) {
      verdicts.push({ assignment, status: isEmpty ? "overridden" : "effective" });
      if (!isEmpty) counting.push(verdicts.at(-1)!);
    }
  }
  return verdicts;
}
