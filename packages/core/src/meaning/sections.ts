import { append } from "../align.ts";
import { cachedPerObject } from "../cached.ts";
import { nameGrouper, nameTest } from "../globs.ts";
import type { Globs } from "../syntax/facts.ts";
import type { Finding } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { matchesWildcards } from "../wildcards.ts";

/**
 * A section's id is one name for all the ways to write it. This is the id of the keys above the first header, and of
 * the sections that join them. No header can hold a line feed.
 */
export const TOP = "\n";

type NameTest = (name: string) => boolean;

/** A caller's name for a section, in the form that headers decode to. */
export function sectionName(name: string, grammar: Grammar): string {
  return grammar.sectionName?.(name) ?? name;
}

/** Whether a host fits one of a header's patterns, and none that is negated. */
function fits(host: string, patterns: readonly string[]): boolean {
  const matching = patterns.filter((pattern) =>
    matchesWildcards(pattern.replace(/^!|"/g, "").replace(/[[\\]/g, "\\$&"), host),
  );
  return matching.length > 0 && !matching.some((pattern) => pattern.startsWith("!"));
}

/** What one program makes of sections: which of them it reads together, and where their order matters. */
export class SectionRules {
  /** The id of the section that serves the keys which another does not set. */
  readonly defaults: string | undefined;
  /** Whether a section copies the defaults when it is opened, and so misses later ones. */
  readonly copiesDefaults: boolean;
  readonly readsFirstBlockOnly: boolean;
  /** Whether the keys of some sections join those above the first header. */
  readonly hasTopSections: boolean;
  /** Whether a key can be hidden by one in a section of another id. */
  readonly hasSharedSections: boolean;
  /** Whether some sections belong above or below the others. */
  readonly hasRanks: boolean;
  /** Whether a header can be a pattern for other headers. */
  readonly hasPatterns: boolean;
  /** Whether every section overrides those above it, so that none can be moved. */
  readonly areAllOrdered: boolean;
  /** Whether any section or key can be a barrier. */
  readonly hasBarriers: boolean;
  /** Whether a key means in this section what it means above the first header, unless a barrier stands between. */
  readonly joinsTop: NameTest;
  /** Whether sorting must not carry anything across a section. */
  readonly isBarrier: NameTest;
  private readonly grammar: Grammar;
  private readonly alsoRead: readonly (readonly [isReader: NameTest, isRead: NameTest])[];
  private readonly parents: readonly (readonly [isChild: NameTest, parent: string])[];
  private readonly isFirst: NameTest;
  private readonly isLast: NameTest;
  private readonly isListedSeparate: NameTest;
  private readonly hasOrderedKeys: NameTest;
  private readonly familyGroup: (folded: string) => string | undefined;

  constructor(grammar: Grammar) {
    const { facts, foldSection } = grammar;
    const { alsoRead = [], sectionFamilies } = facts;
    const isOneOf = (globs: Globs | undefined): NameTest => {
      if (globs === undefined) return () => false;
      const test = nameTest(globs, foldSection);
      return (name) => test(foldSection(name));
    };
    const idTest = (globs: Globs): NameTest => {
      const test = nameTest(globs, foldSection);
      return (id) => (id === TOP ? globs.includes("{}") : test(id));
    };
    this.grammar = grammar;
    this.joinsTop = isOneOf(facts.topSections);
    this.isBarrier = isOneOf(facts.barrierSections);
    this.isFirst = isOneOf(facts.firstSections);
    this.isLast = isOneOf(facts.lastSections);
    this.isListedSeparate = isOneOf(facts.separateSections);
    this.hasOrderedKeys = isOneOf(facts.orderedKeys);
    this.alsoRead = alsoRead.map(([readers, read]) => [idTest(readers), idTest(read)]);
    this.familyGroup = nameGrouper(sectionFamilies, foldSection, "family");
    this.defaults = facts.defaults === undefined ? undefined : this.idOf(facts.defaults);
    this.parents = (facts.parents ?? []).map(([children, parent]) => [idTest(children), this.idOf(parent)]);
    this.copiesDefaults = facts.copiesDefaults === true;
    this.readsFirstBlockOnly = facts.readsFirstBlockOnly === true;
    this.hasTopSections = facts.topSections !== undefined;
    this.hasPatterns = facts.patternsAfter !== undefined;
    this.hasSharedSections = alsoRead.length > 0 || this.hasPatterns;
    this.hasRanks = Boolean(facts.firstSections ?? facts.lastSections ?? facts.topSections);
    this.areAllOrdered = facts.orderedSections === true;
    this.hasBarriers =
      this.areAllOrdered || Boolean(facts.barrierSections ?? facts.keys?.some((rule) => rule.isBarrier));
  }

  /** Makes the function that gives the id of each header of one file. It has to see them all, in order. */
  idsInOrder(): (section: string | null) => string {
    const { grammar } = this;
    let canJoin = this.hasTopSections;
    return (section) => {
      if (section === null) return TOP;
      canJoin &&= !this.isBarrier(section);
      return canJoin && this.joinsTop(section) ? TOP : grammar.foldSection(section);
    };
  }

  /** The id of a section that a caller names. */
  idOf(section: string | null): string {
    return this.idsInOrder()(section === null ? null : sectionName(section, this.grammar));
  }

  /** The id of the section that serves the keys which this one does not set, if there is one. */
  defaultsOf(id: string): string | undefined {
    const defaults = this.parents.find(([isChild]) => isChild(id))?.[1] ?? this.defaults;
    return defaults === id ? undefined : defaults;
  }

  /** Whether the program, asked for the section `id`, reads `other` too. The defaults do not count here. */
  reads(id: string, other: string): boolean {
    if (id === other || this.alsoRead.some(([isReader, isRead]) => isReader(id) && isRead(other)))
      return true;
    const hosts = this.patternsOf(id).filter((host) => !host.startsWith("!"));
    const patterns = this.patternsOf(other);
    // Only a star is sure to match all that another wildcard does.
    const isDecidable = !/[*?]/.test(id) || !/[?!]/.test(other);
    return hosts.length > 0 && isDecidable && hosts.every((host) => fits(host, patterns));
  }

  /** Whether a section can be read by others that it does not spell out, as `[client-server]` and `Host *.org` can. */
  isShared(id: string): boolean {
    return (
      this.alsoRead.some(([, isRead]) => isRead(id)) || this.patternsOf(id).some((each) => /[*?"]/.test(each))
    );
  }

  /** The names and patterns in a header such as `Host a.org *.b.org`; none for any other. */
  patternsOf(section: string): string[] {
    const { patternsAfter } = this.grammar.facts;
    return patternsAfter && section.startsWith(patternsAfter)
      ? section.slice(patternsAfter.length).split(" ")
      : [];
  }

  /** Whether a section would win over some host of another, so that the other belongs above it. */
  covers(section: string, other: string): boolean {
    const patterns = this.patternsOf(section);
    return section !== other && this.patternsOf(other).some((host) => fits(host, patterns));
  }

  /** Whether each block of this name is a thing of its own, as WireGuard's peers are; `undefined` if only the file can tell. */
  isSeparate(section: string | null): boolean | undefined {
    if (section === null) return false;
    return this.isListedSeparate(section) || (this.grammar.facts.isReaderUnknown ? undefined : false);
  }

  /** What is wrong with a second block of a section, if the program does not simply merge the two. */
  repeatFault(section: string): Finding | undefined {
    const { repeatedSection, separateSections } = this.grammar.facts;
    return separateSections === undefined || this.isListedSeparate(section) ? repeatedSection : undefined;
  }

  /** Whether the order of all the keys in a section matters. */
  ordersKeys(section: string | null): boolean {
    return this.hasOrderedKeys(section ?? "");
  }

  /** One name for the sections whose order among each other matters. */
  familyOf(section: string): string {
    const { foldSection, looseSection } = this.grammar;
    return this.familyGroup(foldSection(section)) ?? looseSection?.(section) ?? foldSection(section);
  }

  /** -1 for a section that belongs above the others, 1 for one that belongs below them, else 0. */
  rank(section: string): number {
    // No section below a barrier joins the top, so a barrier belongs below those that do.
    const endsTop = this.hasTopSections && this.isBarrier(section);
    return Number(this.isLast(section)) - Number(this.isFirst(section)) || Number(endsTop);
  }
}

export const sectionRules = cachedPerObject((grammar: Grammar) => new SectionRules(grammar));

/** Finds, among many sections, the few that are read along with one. */
export class SectionIndex {
  private readonly rules: SectionRules;
  private readonly shared: string[] = [];
  /** For each host, the sections that spell it out. */
  private readonly byHost = new Map<string, string[]>();

  /** `ids` holds each section once. */
  constructor(rules: SectionRules, ids: Iterable<string>) {
    this.rules = rules;
    for (const id of rules.hasSharedSections ? ids : []) {
      if (rules.isShared(id)) this.shared.push(id);
      else for (const host of new Set(rules.patternsOf(id))) append(this.byHost, host, id);
    }
  }

  /** The other sections that the program reads when it is asked for this one. */
  readWith(id: string): string[] {
    const named = this.byHost.get(this.rules.patternsOf(id)[0] ?? "") ?? [];
    return [...this.shared, ...named].filter((other) => other !== id && this.rules.reads(id, other));
  }
}
