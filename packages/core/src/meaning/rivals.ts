import { hasRoom } from "../limits.ts";
import { SEEN_NAME_COST } from "../memory-costs.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { type KeyRules, keyRules } from "./keys.ts";
import { type SectionRules, sectionRules, TOP } from "./sections.ts";

/** A key is compared with its namesakes in at most this many other sections, which keeps a check linear. */
const MOST_SECTIONS = 100;

const NONE: readonly never[] = [];

/** An earlier assignment of the same setting. Unless the key is a list, one of the two can have no effect. */
export interface Rival<Line> {
  readonly earlier: Line;
  readonly laterWins: boolean;
  readonly isInSameSection: boolean;
}

/** Whether an assignment overrides an earlier one that is read with it. One in the defaults always yields. */
export function laterWins(grammar: Grammar, key: string, earlierSection: string | null): boolean {
  const sections = sectionRules(grammar);
  return (
    sections.idOf(earlierSection) === sections.defaults || !keyRules(grammar).firstWins(key, earlierSection)
  );
}

/**
 * Finds the assignments that hide each other, in one pass over a file of any size. `Outcome` answers the same question
 * once all is read; this keeps only one `Line`, such as an offset, for each setting of a section. Past the heap's room
 * it remembers no further names.
 */
export class Rivals<Line> {
  private readonly keys: KeyRules;
  private readonly sections: SectionRules;
  private readonly idOf: (section: string | null) => string;
  /** The latest assignment of each setting, by the id of its section. */
  private readonly bySection = new Map<string, Map<string, Line>>();
  /** The same by setting first, for the assignments that can meet one in another section. */
  private readonly bySetting = new Map<string, Map<string, Line>>();
  private readonly seen = new Set<string>();
  private readonly grammar: Grammar;
  private section: string | null = null;
  private id = TOP;
  private isShared: boolean;
  private own = new Map<string, Line>();
  private names = 0;

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.keys = keyRules(grammar);
    this.sections = sectionRules(grammar);
    this.idOf = this.sections.idsInOrder();
    this.isShared = this.sections.isShared(TOP);
    this.bySection.set(TOP, this.own);
  }

  /** Starts a block, or with `isResumed` goes back to one below a nested section. Returns whether its name was used before. */
  enter(section: string, isResumed: boolean): boolean {
    const { sections, seen } = this;
    const name = this.grammar.foldSection(section);
    const isRepeated = seen.has(name);
    this.section = section;
    this.id = this.idOf(section);
    this.isShared = sections.isShared(this.id) || sections.patternsOf(this.id).length > 1;
    const isSeparate = !isResumed && sections.isSeparate(section);
    this.own = (isSeparate ? undefined : this.bySection.get(this.id)) ?? new Map();
    if (isRepeated || this.hasRoomForName()) {
      seen.add(name);
      this.bySection.set(this.id, this.own);
    }
    return isRepeated && !isResumed;
  }

  /** Forgets the assignments of the current block, where another document starts. */
  restart(): void {
    this.own.clear();
  }

  /** Whether a section has set a key so far. */
  has(section: string | null, key: string): boolean {
    return this.bySection.get(this.sections.idOf(section))?.has(this.keys.settingOf(key, section)) ?? false;
  }

  /** Notes an assignment in the current block, and returns its rivals. */
  assign(key: string, line: Line): readonly Rival<Line>[] {
    const setting = this.keys.settingOf(key, this.section);
    const earlier = this.own.get(setting);
    if (earlier !== undefined || this.hasRoomForName()) this.own.set(setting, line);
    const others = this.sections.hasSharedSections ? this.acrossSections(key, setting, line) : NONE;
    if (earlier === undefined) return others;
    return [
      ...others,
      { earlier, laterWins: !this.keys.firstWins(key, this.section), isInSameSection: true },
    ];
  }

  private acrossSections(key: string, setting: string, line: Line): Rival<Line>[] {
    const { sections, id } = this;
    const firstWins = this.keys.firstWins(key, this.section);
    const lines = this.bySetting.get(setting) ?? new Map<string, Line>();
    const rivals: Rival<Line>[] = [];
    for (const [otherId, earlier] of firstWins || this.isShared ? lines : NONE) {
      const wins = laterWins(this.grammar, key, otherId === TOP ? null : otherId);
      // A line has no effect if it loses even for those who ask for its own section.
      if (otherId === id || !(wins ? sections.reads(otherId, id) : sections.reads(id, otherId))) continue;
      rivals.push({ earlier, laterWins: wins, isInSameSection: false });
      if (wins) lines.delete(otherId);
    }
    const canMeetLater = !firstWins || this.isShared || id === sections.defaults;
    // Of several lines in one section, the one that wins there is kept for the later comparisons.
    const shouldKeep = lines.has(id) ? !firstWins : lines.size < MOST_SECTIONS && this.hasRoomForName();
    if (canMeetLater && shouldKeep) this.bySetting.set(setting, lines.set(id, line));
    return rivals;
  }

  private hasRoomForName(): boolean {
    return hasRoom(++this.names, SEEN_NAME_COST);
  }
}

/** Whether an assignment uses the earlier value of a key and so does not hide it, as `PATH="$PATH:/opt"` does. */
export function buildsOn({ raw }: { readonly raw: string }, key: string, grammar: Grammar): boolean {
  return (
    grammar.facts.expandsKeys === true &&
    raw.includes("$") &&
    grammar.evaluates?.(raw)?.includes(key) === true
  );
}
