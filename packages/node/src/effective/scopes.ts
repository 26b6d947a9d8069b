import { type Grammar, nameTest, type SectionRules } from "@verbatini/core/internal";
import { type Assignment, type Block, type Reading, scopeOf } from "./reading.ts";
import { matchesWildcards } from "./wildcards.ts";

/** Finds the assignments that bear on a section. */
export interface Finder {
  /** Whether `find` also gives the other keys of a family. */
  readonly findsFamilies: boolean;
  hasSection(section: string | null): boolean;
  /** Those of the key's family, in reading order: the section's own, and the defaults that serve if it has none. */
  find(scope: Block, key: string): [own: Assignment[], defaults: Assignment[]];
  /** Those of any key that a listing of the section shows. */
  all(scope: Block): Assignment[];
}

/** What a map holds for a key, once it holds something. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

const byOrder = (one: Assignment, other: Assignment): number => one.order - other.order;

/** Whether a name fits one of a header's patterns, and none that is negated. */
function fits(name: string, patterns: string): boolean {
  const matching = patterns
    .split(" ")
    .filter((each) => matchesWildcards(each.replace(/^!|"/g, "").replace(/[[\\]/g, "\\$&"), name));
  return matching.length > 0 && !matching.some((each) => each.startsWith("!"));
}

/** The sections of all that a program has read, joined by its rules. */
export class Scopes implements Finder {
  readonly findsFamilies = true;
  private readonly grammar: Grammar;
  private readonly rules: SectionRules;
  private readonly opened: ReadonlyMap<string, number>;
  private readonly defaults: string | undefined;
  /** By scope, then by family of keys. */
  private readonly index = new Map<string, Map<string, Assignment[]>>();
  private readonly alsoRead: (readonly [
    isReader: (scope: string) => boolean,
    isRead: (scope: string) => boolean,
  ])[];
  /** The few scopes that can bear on another. */
  private readonly shared: string[] = [];
  /** For each name, the other scopes that spell it out among their patterns. */
  private readonly naming = new Map<string, string[]>();

  constructor({ grammar, opened, assignments }: Reading, rules: SectionRules) {
    this.grammar = grammar;
    this.rules = rules;
    this.opened = opened;
    this.defaults = rules.defaults === undefined ? undefined : scopeOf(rules.defaults, grammar);
    this.alsoRead = (rules.alsoRead ?? []).map(([readers, read]) => [
      nameTest(readers, grammar.foldSection),
      nameTest(read, grammar.foldSection),
    ]);
    for (const each of assignments) {
      const families = entryOf(this.index, each.block.scope, () => new Map<string, Assignment[]>());
      entryOf(families, this.familyOf(each.key), () => []).push(each);
    }
    for (const scope of this.index.keys()) {
      const patterns = this.patternsOf(scope) ?? "";
      const isShared =
        grammar.facts.readAs?.(scope) !== undefined || this.alsoRead.some(([, isRead]) => isRead(scope));
      if (isShared || /[*?"]/.test(patterns)) this.shared.push(scope);
      else
        for (const name of new Set(patterns.match(/\S+/g))) entryOf(this.naming, name, () => []).push(scope);
    }
  }

  hasSection(section: string | null): boolean {
    const scope = scopeOf(section, this.grammar);
    return this.opened.has(scope) || this.scopesFor(scope).length > 1;
  }

  find({ scope }: Block, key: string): [Assignment[], Assignment[]] {
    const family = this.familyOf(key);
    const inScope = (each: string): Assignment[] => this.index.get(each)?.get(family) ?? [];
    const scopes = this.scopesFor(scope);
    // Asked for themselves, the defaults still yield to a section that always applies.
    if (scope === this.defaults)
      return [this.applying(scope, scopes.slice(1).flatMap(inScope)), inScope(scope)];
    const defaults = this.defaultsFor(scope);
    const end = this.rules.copiesDefaults ? this.opened.get(scope)! : Infinity;
    return [
      this.applying(scope, scopes.flatMap(inScope)),
      defaults === undefined ? [] : inScope(defaults).filter(({ order }) => order < end),
    ];
  }

  all({ scope }: Block): Assignment[] {
    // What is copied is mixed with keys that no section takes, and nothing here tells the two apart.
    const defaults = this.rules.copiesDefaults ? undefined : this.defaultsFor(scope);
    const scopes = [...this.scopesFor(scope), ...(defaults === undefined ? [] : [defaults])];
    return this.applying(
      scope,
      scopes.flatMap((each) => [...(this.index.get(each)?.values() ?? [])].flat()),
    );
  }

  private familyOf(key: string): string {
    return this.grammar.facts.keyFamily?.(key) ?? this.grammar.foldKey(key);
  }

  private patternsOf(scope: string): string | undefined {
    const { patternsAfter } = this.rules;
    return patternsAfter && scope.startsWith(patternsAfter) ? scope.slice(patternsAfter.length) : undefined;
  }

  /** Whether whoever reads `scope` reads `other` too. */
  private reads(scope: string, other: string): boolean {
    const { facts } = this.grammar;
    if (scope === other || (facts.readAs?.(scope) ?? scope) === facts.readAs?.(other)) return true;
    if (this.alsoRead.some(([isReader, isRead]) => isReader(scope) && isRead(other))) return true;
    const [name, patterns] = [this.patternsOf(scope), this.patternsOf(other)];
    return name !== undefined && patterns !== undefined && !/[*?! ]/.test(name) && fits(name, patterns);
  }

  private scopesFor(scope: string): string[] {
    const others = [...this.shared, ...(this.naming.get(this.patternsOf(scope) ?? "") ?? [])];
    return [scope, ...others.filter((other) => other !== scope && this.reads(scope, other))];
  }

  private defaultsFor(scope: string): string | undefined {
    return scope !== this.defaults && this.opened.has(scope) ? this.defaults : undefined;
  }

  /** Drops what was included under a condition that does not hold. */
  private applying(scope: string, assignments: Assignment[]): Assignment[] {
    const holds = (block: Block | undefined): boolean =>
      !block || (this.reads(scope, block.scope) && holds(block.within));
    return assignments.filter(({ block }) => holds(block.within)).sort(byOrder);
  }
}
