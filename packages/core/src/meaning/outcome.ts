import { append } from "../align.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { type Assignment, effectiveOf, judge, type Verdict } from "./judge.ts";
import { type KeyRules, keyRules } from "./keys.ts";
import { SectionIndex, sectionName, type SectionRules, sectionRules, TOP } from "./sections.ts";

/** One header with the keys below it, or the keys above the first header. */
export interface Block {
  /** From `SectionRules.idsInOrder`. */
  readonly id: string;
  /** The block that its file was included in, where that is a condition too, as in OpenSSH. */
  readonly within?: Block | undefined;
}

interface Position {
  readonly block: Block;
  /** How many assignments were read before. */
  readonly order: number;
}

/**
 * What a program ends with, given its blocks and assignments in the order in which it reads them. They may come from
 * one file or from many. Add them all before asking anything.
 */
export class Outcome<Line extends Assignment> {
  private readonly grammar: Grammar;
  private readonly keys: KeyRules;
  private readonly sections: SectionRules;
  private readonly positions = new Map<Line, Position>();
  /** Where each section first appears. */
  private readonly openings = new Map<string, Position>();
  /** The assignments by the id of their section, and then by the family of their key. */
  private readonly families = new Map<string, Map<string, Line[]>>();
  private index: SectionIndex | undefined;

  constructor(grammar: Grammar) {
    this.grammar = grammar;
    this.keys = keyRules(grammar);
    this.sections = sectionRules(grammar);
  }

  /** How many assignments were added. */
  get size(): number {
    return this.positions.size;
  }

  /** Notes a header, which matters even if no key follows it. */
  open(block: Block): void {
    if (this.openings.has(block.id)) return;
    this.openings.set(block.id, { block, order: this.size });
    this.families.set(block.id, new Map());
  }

  add(block: Block, line: Line): void {
    this.open(block);
    this.positions.set(line, { block, order: this.size });
    append(this.families.get(block.id)!, this.keys.familyOf(line.key), line);
  }

  hasSection(section: string | null): boolean {
    const ids = this.idsNamed(section);
    return this.openings.has(ids[0]!) || this.othersReadWith(ids[0]!).length > 0;
  }

  /** What became of each assignment of a key, for whoever asks for this section. They are in reading order. */
  verdicts(section: string | null, key: string): Verdict<Line>[] {
    return this.judgeIn(this.idsNamed(section), section, key);
  }

  /** The same for the key of an assignment, seen from its own section. */
  verdictsAround(line: Line): Verdict<Line>[] {
    return this.judgeIn([this.blockOf(line).id], line.section, line.key);
  }

  /** The assignments that count, in reading order: for whoever asks for one section, or else each for its own. */
  effective(section?: string | null): Line[] {
    const asked = section === undefined ? undefined : this.idsNamed(section);
    const lines = asked ? this.listing(asked) : [...this.positions.keys()];
    const judged = new Set<string>();
    const counting = new Set<Line>();
    for (const line of lines) {
      const ids = asked ?? [this.blockOf(line).id];
      const name = JSON.stringify([ids[0], this.keys.settingOf(line.key, line.section)]);
      if (judged.has(name)) continue;
      judged.add(name);
      for (const each of effectiveOf(this.judgeIn(ids, section ?? line.section, line.key)))
        if (asked || this.blockOf(each).id === ids[0]) counting.add(each);
    }
    return lines.filter((line) => counting.has(line));
  }

  private blockOf(line: Line): Block {
    return this.positions.get(line)!.block;
  }

  private orderOf(line: Line): number {
    return this.positions.get(line)!.order;
  }

  /** The sections that a caller's name stands for. As in a lookup, a looser spelling counts if the exact one is absent. */
  private idsNamed(section: string | null): string[] {
    const { grammar } = this;
    const id = this.sections.idOf(section);
    if (section === null || this.openings.has(id)) return [id];
    if (section === "") return [TOP];
    const loose = grammar.looseSection?.(sectionName(section, grammar));
    const ids =
      loose === undefined
        ? []
        : [...this.openings.keys()].filter((each) => grammar.looseSection!(each) === loose);
    return ids.length > 0 ? ids : [id];
  }

  private othersReadWith(id: string): string[] {
    return (this.index ??= new SectionIndex(this.sections, this.openings.keys())).readWith(id);
  }

  /** The id of the defaults, if this section takes them. One that does not exist takes none. */
  private defaultsFor(id: string): string | undefined {
    return this.openings.has(id) ? this.sections.defaultsOf(id) : undefined;
  }

  /** Those of some lines that the program reads when it is asked for a section, in reading order. */
  private applying(id: string, lines: readonly Line[]): Line[] {
    const holds = (block: Block | undefined): boolean =>
      !block || (this.sections.reads(id, block.id) && holds(block.within));
    const isRead = (block: Block): boolean =>
      holds(block.within) &&
      (!this.sections.readsFirstBlockOnly || this.openings.get(block.id)!.block === block);
    return lines
      .filter((line) => isRead(this.blockOf(line)))
      .sort((a, b) => this.orderOf(a) - this.orderOf(b));
  }

  /** The assignments of any key that a listing of a section shows. */
  private listing(ids: readonly string[]): Line[] {
    const id = ids[0]!;
    // Defaults that are copied are mixed with keys that no section takes, and nothing here tells the two apart.
    const defaults = this.sections.copiesDefaults ? undefined : this.defaultsFor(id);
    const all = [...ids, ...this.othersReadWith(id), ...(defaults === undefined ? [] : [defaults])];
    return this.applying(
      id,
      all.flatMap((each) => [...(this.families.get(each)?.values() ?? [])].flat()),
    );
  }

  private judgeIn(ids: readonly string[], section: string | null, key: string): Verdict<Line>[] {
    const { grammar, sections } = this;
    const id = ids[0]!;
    const family = this.keys.familyOf(key);
    const linesIn = (each: string | undefined): Line[] =>
      (each === undefined ? undefined : this.families.get(each)?.get(family)) ?? [];
    // Asked for themselves, the defaults still yield to a section that always applies, such as sshd's `Match all`.
    const isDefaults = id === sections.defaults;
    const own = this.applying(id, [...(isDefaults ? [] : ids), ...this.othersReadWith(id)].flatMap(linesIn));
    const copiedBefore = sections.copiesDefaults && !isDefaults ? this.openings.get(id)?.order : undefined;
    const defaults = linesIn(isDefaults ? id : this.defaultsFor(id)).filter(
      (line) => this.orderOf(line) < (copiedBefore ?? Infinity),
    );

    const groups = new Map<Block | undefined, Line[]>();
    const isSeparate = sections.isSeparate(section);
    for (const line of own) append(groups, isSeparate ? this.blockOf(line) : undefined, line);
    const verdicts = [...groups.values()].flatMap((group) => judge(grammar, group, key));
    const by = effectiveOf(verdicts).at(-1) ?? verdicts.at(-1)?.by;
    const inherited = judge(grammar, defaults, key).map((verdict): Verdict<Line> =>
      by ? { assignment: verdict.assignment, status: "overridden", by } : verdict,
    );
    return [...inherited, ...verdicts].sort(
      (a, b) => this.orderOf(a.assignment) - this.orderOf(b.assignment),
    );
  }
}
