import { cachedPerObject } from "../cached.ts";
import { nameGrouper, nameTest } from "../globs.ts";
import type { KeyFacts, KeyRule, Repeats } from "../syntax/facts.ts";
import type { Grammar } from "../syntax/grammar.ts";

type Known = Partial<KeyRule>;
type RuleLookup = (key: string, section: string | null) => Known;

/** A key with its value. */
interface Pair {
  readonly key: string;
  readonly value: string | null;
}

const NOTHING: Known = {};
/** Each `key[]` is one item of an array. */
const ARRAY_ITEM: Known = { repeats: "list", separators: "" };

const TRUE_WORDS = ["yes", "true", "on", "1"];
const FALSE_WORDS = ["no", "false", "off", "0"];

/** A key that stands alone turns its setting on. Anything but a boolean stays as it is. */
function asBoolean(value: string | null): string | boolean {
  const word = value?.toLowerCase() ?? "on";
  return TRUE_WORDS.includes(word) || (FALSE_WORDS.includes(word) ? false : value!);
}

/** The coarsest spelling of a key that a lookup still finds it by. */
export function looseKey(key: string, grammar: Grammar): string {
  return grammar.looseKey?.(key) ?? grammar.foldKey(key);
}

/** What one program makes of keys: which of them are one setting, whether repeats add up, and which occurrence wins. */
export class KeyRules {
  /** Whether keys of different names can affect each other. */
  readonly hasFamilies: boolean;
  /** Whether an empty assignment can clear a key of another name. */
  readonly hasFamilyResets: boolean;
  private readonly grammar: Grammar;
  private readonly ruleFor: RuleLookup;
  private readonly checksFor: RuleLookup | undefined;
  private readonly aliasesFor: RuleLookup | undefined;
  private readonly singleRules: readonly KeyRule[];
  private readonly synonymGroup: (name: string) => string | undefined;
  private readonly familyGroup: (name: string) => string | undefined;
  private readonly isNegating: (folded: string) => boolean;

  constructor(grammar: Grammar) {
    const { foldKey, facts } = grammar;
    const { keys = [], keyPrefix, synonyms, keyVariation, keyFamilies, negatingKeys = "" } = facts;
    const checks = keys.filter(
      (rule) =>
        rule.interpolates !== undefined ||
        "takes" in rule ||
        rule.singleUnless ||
        rule.hasUniqueNames ||
        rule.isFreeText ||
        rule.stripsComments,
    );
    this.grammar = grammar;
    this.hasFamilies = Boolean(keyPrefix ?? synonyms ?? keyVariation ?? keyFamilies);
    this.hasFamilyResets = this.hasFamilies && keys.some((rule) => rule.emptyResets);
    this.ruleFor = this.lookupIn(keys);
    this.checksFor = checks.length > 0 ? this.lookupIn(checks) : undefined;
    const aliases = keys.filter((rule) => rule.hasAliases);
    this.aliasesFor = aliases.length > 0 ? this.lookupIn(aliases) : undefined;
    this.singleRules = keys.filter((rule) => rule.singleUnless);
    this.synonymGroup = nameGrouper(synonyms, foldKey, "setting");
    this.familyGroup = nameGrouper(keyFamilies, foldKey, "family");
    this.isNegating = nameTest(negatingKeys, foldKey);
  }

  /** How the value of a key is written and checked. */
  about(key: string, section: string | null): KeyFacts {
    return this.known(key, section);
  }

  /** The part of `about` that diagnostics need. They ask for every entry, and this tries fewer rules. */
  checks(key: string, section: string | null): KeyFacts {
    return this.checksFor?.(key, section) ?? NOTHING;
  }

  repeats(key: string, section: string | null): Repeats {
    return this.known(key, section).repeats ?? this.grammar.facts.otherKeys ?? "shadows";
  }

  /** Whether the occurrences of a key are known to add up. */
  isList(key: string, section: string | null): boolean {
    const repeats = this.repeats(key, section);
    return repeats === "list" || repeats === "choices";
  }

  /** Whether a list edit may treat each occurrence as more items: the key is a list, or most keys of its program are. */
  takesItems(key: string, section: string | null): boolean {
    return this.isList(key, section) || this.repeats(key, section) === "likely-list";
  }

  /** Whether another line is known to be able to override or clear an occurrence. The items of most lists all count. */
  canBeOverridden(key: string, section: string | null): boolean {
    return (
      this.repeats(key, section) === "shadows" ||
      this.emptyResets(key, section) === true ||
      this.hasUniqueNames(key, section)
    );
  }

  /** Whether a list seldom has a second item, as the `url` of a git remote. */
  isUsuallySingle(key: string, section: string | null): boolean {
    return this.known(key, section).isUsuallySingle === true;
  }

  /** Whether the first occurrence counts, and not the last. Without a key, this is the program's general rule. */
  firstWins(key?: string, section: string | null = null): boolean {
    const own = key === undefined ? undefined : this.known(key, section).winner;
    return (own ?? this.grammar.facts.winner) === "first";
  }

  /** What an empty assignment does; see `KeyRule.emptyResets`. */
  emptyResets(key: string, section: string | null): boolean | undefined {
    return this.known(key, section).emptyResets;
  }

  /** Whether a key takes in other settings at its place, as an include does. */
  isBarrier(key: string, section: string | null): boolean {
    return this.known(key, section).isBarrier === true;
  }

  /** Whether the other keys of its family are only other spellings of a key. */
  hasAliases(key: string, section: string | null): boolean {
    return this.aliasesFor?.(key, section).hasAliases === true;
  }

  /** Whether the first word of each item of a list is a name that may be defined only once. */
  hasUniqueNames(key: string, section: string | null): boolean {
    return this.checksFor?.(key, section).hasUniqueNames === true;
  }

  /** The keys whose check depends on the value of this one, as that of `ExecStart` does on `Type`. */
  controlledBy(key: string): string[] {
    return this.singleRules.filter((rule) => rule.singleUnless!.key === key).map((rule) => rule.keys);
  }

  /** The other keys that override a key, if there are any; see `KeyRule.overriddenBy`. */
  overriders(key: string, section: string | null) {
    const rule = this.known(key, section).overriddenBy;
    if (!rule) return undefined;
    const { foldKey } = this.grammar;
    const isListed = nameTest(rule.keys, foldKey);
    const indexOf = (name: string): string => name.replace(/^[^[]*/, "");
    return {
      givesValue: false,
      ...rule,
      includes: (other: string) => isListed(foldKey(other)) && indexOf(other) === indexOf(key),
    };
  }

  /** One name for all the keys that assign one setting and so hide each other, as `skip-ssl` and `ssl` do. */
  settingOf(key: string, section: string | null): string {
    if (this.hasAliases(key, section)) return this.familyOf(key);
    const name = this.nameOf(key);
    return this.synonymGroup(name) ?? name;
  }

  /** Also equal for spellings that only some readers take for one key, such as `Port` and `port` in `ini`. */
  looseSettingOf(key: string, section: string | null): string {
    return this.settingOf(this.grammar.looseKey?.(key) ?? key, section);
  }

  /** One name for the keys that affect each other, so that their order matters. Those of one setting are among them. */
  familyOf(key: string): string {
    if (!this.hasFamilies) return looseKey(key, this.grammar);
    const { keyVariation } = this.grammar.facts;
    const name = keyVariation ? this.nameOf(key).replace(keyVariation, "") : this.nameOf(key);
    return this.familyGroup(name) ?? this.synonymGroup(name) ?? name;
  }

  /** The value that an assignment gives to `key`, which may say the opposite: after `skip-ssl`, `ssl` is `0`. */
  valueFor(key: string, assigned: Pair): string | null {
    if (this.negates(key) === this.negates(assigned.key)) return assigned.value;
    const word = assigned.value?.toLowerCase() ?? "1";
    return FALSE_WORDS[TRUE_WORDS.indexOf(word)] ?? TRUE_WORDS[FALSE_WORDS.indexOf(word)] ?? "0";
  }

  /** Whether two assignments of one setting say the same, as `writable = yes` and `read only = no` do. */
  agree(one: Pair, other: Pair): boolean {
    const { foldKey } = this.grammar;
    if (foldKey(one.key) === foldKey(other.key)) return one.value === other.value;
    const [said, otherSaid] = [asBoolean(one.value), asBoolean(other.value)];
    const isOpposite = typeof said === "boolean" && this.negates(one.key) !== this.negates(other.key);
    return (isOpposite ? !said : said) === otherSaid;
  }

  private negates(key: string): boolean {
    return this.isNegating(this.grammar.foldKey(key));
  }

  private known(key: string, section: string | null): Known {
    const { arraySuffix } = this.grammar;
    return arraySuffix && key.endsWith(arraySuffix) ? ARRAY_ITEM : this.ruleFor(key, section);
  }

  private nameOf(key: string): string {
    const { foldKey, facts } = this.grammar;
    return facts.keyPrefix ? foldKey(key).replace(facts.keyPrefix, "") : foldKey(key);
  }

  private lookupIn(rules: readonly KeyRule[]): RuleLookup {
    const { foldKey, foldSection } = this.grammar;
    const tests = rules.map((rule) => ({
      rule,
      hasKey: nameTest(rule.keys, foldKey),
      hasSection: rule.sections === undefined ? undefined : nameTest(rule.sections, foldSection),
    }));
    return (key, section) => {
      const name = this.nameOf(key);
      let known = NOTHING;
      for (const { rule, hasKey, hasSection } of tests) {
        if ((hasSection?.(foldSection(section ?? "")) ?? true) && hasKey(name))
          known = known === NOTHING ? rule : { ...rule, ...known };
      }
      return known;
    };
  }
}

export const keyRules = cachedPerObject((grammar: Grammar) => new KeyRules(grammar));

/** The occurrence whose value the program uses, among those of one setting in reading order. */
export function winner<Occurrence extends { readonly key: string; readonly section: string | null }>(
  grammar: Grammar,
  occurrences: readonly Occurrence[],
): Occurrence | undefined {
  const [first, second] = occurrences;
  return !second || keyRules(grammar).firstWins(first!.key, first!.section) ? first : occurrences.at(-1);
}
