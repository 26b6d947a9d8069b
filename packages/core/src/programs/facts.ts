import type { Facts, KeyFacts } from "../syntax/facts.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { nameTest } from "./globs.ts";
import type { Globs, KeyRule, ProgramFacts } from "./program.ts";

type Fold = (name: string) => string;
type Made = { -readonly [Name in keyof Facts]?: Facts[Name] };

const NOTHING: KeyFacts = {};

/** Makes the function that names the group that a folded name is in, if any. No key or section has such a name. */
function grouper(groups: readonly Globs[], fold: Fold, kind: string): (folded: string) => string | undefined {
  const tests = groups.map((globs) => nameTest(globs, fold));
  return (folded) => {
    const at = tests.findIndex((test) => test(folded));
    return at < 0 ? undefined : `\n${kind} ${at}`;
  };
}

function keyLookup(rules: readonly KeyRule[], { foldKey, foldSection }: Grammar, prefix: RegExp | undefined) {
  const tests = rules.map((rule) => ({
    rule,
    hasKey: nameTest(rule.keys, foldKey),
    hasSection: rule.sections === undefined ? undefined : nameTest(rule.sections, foldSection),
  }));
  return (key: string, section: string | null): KeyFacts => {
    const name = prefix ? foldKey(key).replace(prefix, "") : foldKey(key);
    let known = NOTHING;
    for (const { rule, hasKey, hasSection } of tests) {
      if ((hasSection?.(foldSection(section ?? "")) ?? true) && hasKey(name))
        known = known === NOTHING ? rule : { ...rule, ...known };
    }
    return known;
  };
}

function keyFacts(row: ProgramFacts, syntax: Grammar): Made {
  const { keys = [], otherKeys, keyPrefix, synonyms, keyVariation, keyFamilies } = row;
  const { foldKey } = syntax;
  const aboutKey = keyLookup(keys, syntax, keyPrefix);
  const made: Made = {
    aboutKey,
    repeats: (key, section) =>
      aboutKey(key, section).repeats ?? otherKeys ?? syntax.facts.repeats(key, section),
  };
  const checks = keys.filter(
    (rule) => rule.interpolates !== undefined || rule.takes || rule.singleUnless || rule.isFreeText,
  );
  if (checks.some((rule) => rule.interpolates !== false))
    made.checksOfKey = keyLookup(checks, syntax, keyPrefix);
  if (otherKeys === "list")
    made.accumulates = (key, section) => (aboutKey(key, section).repeats ?? "shadows") !== "shadows";

  const nameOf: Fold = (key) => (keyPrefix ? foldKey(key).replace(keyPrefix, "") : foldKey(key));
  const synonymOf = grouper(synonyms ?? [], foldKey, "setting");
  const familyOf = grouper(keyFamilies ?? [], foldKey, "family");
  if (keyPrefix ?? synonyms) made.settingOf = (key) => synonymOf(nameOf(key)) ?? nameOf(key);
  if (row.negatingKeys) {
    const negates = nameTest(row.negatingKeys, foldKey);
    made.negates = (key) => negates(foldKey(key));
  }
  if (made.settingOf ?? keyVariation ?? keyFamilies) {
    made.keyFamily = (key) => {
      const name = keyVariation ? nameOf(key).replace(keyVariation, "") : nameOf(key);
      return familyOf(name) ?? synonymOf(name) ?? name;
    };
  }
  return made;
}

function sectionFacts(row: ProgramFacts, { foldSection }: Grammar, { aboutKey }: Made): Made {
  const isOneOf = (globs: Globs = ""): ((section: string | null) => boolean) => {
    const test = nameTest(globs, foldSection);
    return (section) => test(foldSection(section ?? ""));
  };
  const made: Made = {};
  if (row.orderedKeys) made.ordersKeys = isOneOf(row.orderedKeys);
  if (row.topSections) made.joinsTop = isOneOf(row.topSections);
  if (row.catchAllSections) made.isCatchAll = isOneOf(row.catchAllSections);
  if (row.joinedSections) {
    const groupOf = grouper(row.joinedSections, foldSection, "joined");
    made.readAs = (section) => groupOf(foldSection(section));
  }
  if (row.sectionFamilies) {
    const familyOf = grouper(row.sectionFamilies, foldSection, "family");
    made.sectionFamily = (section) => familyOf(foldSection(section));
  }
  if (row.firstSections ?? row.lastSections) {
    const [isFirst, isLast] = [isOneOf(row.firstSections), isOneOf(row.lastSections)];
    made.sectionRank = (section) => Number(isLast(section)) - Number(isFirst(section));
  }
  if (row.separateSections !== undefined) {
    const isSeparate = isOneOf(row.separateSections);
    made.separatesBlocks = (section) => isSeparate(section) || (row.isReaderUnknown ? undefined : false);
  }
  if (row.barrierSections ?? row.keys?.some((rule) => rule.isBarrier)) {
    const isBarrier = isOneOf(row.barrierSections);
    made.isBarrier = (section, key) =>
      key === undefined ? isBarrier(section) : aboutKey!(key, section).isBarrier === true;
  }
  return made;
}

/** The facts of a syntax, with those of a program's row over them. */
export function makeFacts(row: ProgramFacts, syntax: Grammar): Facts {
  const ofKeys = keyFacts(row, syntax);
  return { ...syntax.facts, ...(row as Made), ...ofKeys, ...sectionFacts(row, syntax, ofKeys) };
}
