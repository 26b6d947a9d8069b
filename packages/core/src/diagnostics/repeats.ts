import { quoted } from "../errors.ts";
import { hasRoom } from "../limits.ts";
import { SEEN_NAME_COST } from "../memory-costs.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { isCloser } from "../syntax/nesting.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { topJoiner } from "../syntax/top-keys.ts";
import { decodeValue } from "../syntax/values.ts";
import type { Report } from "./report.ts";

/** Where the last occurrence of each setting starts. A value is read only once its setting repeats. */
type Keys = Map<string, number>;

/** The check for repeated sections and keys. It has to see each header and entry that the scanner stops on. */
export interface RepeatChecker {
  section(name: string): void;
  key(key: string, section: string | null): void;
}

const HIDDEN_SECTION = warning(
  "hidden-section",
  "a key has the name of this section, so one is lost; rename it",
);

/** What an entry says of a setting that has several names, so that `writable = yes` equals `read only = no`. */
function meaning(entry: Statement, key: string, grammar: Grammar): string | boolean {
  const value = decodeValue(entry, grammar) ?? "on";
  if (!/^(?:yes|true|on|1|no|false|off|0)$/i.test(value)) return value;
  return /^(?:yes|true|on|1)$/i.test(value) !== (grammar.facts.negates?.(key) ?? false);
}

/** Why it matters that an entry follows an earlier one of its setting, if it does. */
function shadowing(
  entry: Statement,
  key: string,
  earlier: Statement,
  section: string | null,
  grammar: Grammar,
) {
  const { facts } = grammar;
  const earlierKey = grammar.decodeKey(earlier.rawKey, earlier);
  // A plain key after the items of an array is one more item.
  if (facts.repeats(earlierKey, section) !== "shadows") return undefined;
  const isSynonym = grammar.foldKey(earlierKey) !== grammar.foldKey(key);
  const isSame = isSynonym
    ? meaning(earlier, earlierKey, grammar) === meaning(entry, key, grammar)
    : decodeValue(earlier, grammar) === decodeValue(entry, grammar);
  if (isSame || (facts.emptyRestoresDefault && earlier.raw === "")) return undefined;
  // `K="$K more"` builds on the earlier one.
  if (facts.expandsKeys && entry.raw.includes("$") && grammar.evaluates?.(entry.raw)?.includes(key))
    return undefined;
  const effect =
    (facts.aboutKey?.(key, section).winner ?? facts.winner) === "first" ? "is hidden by" : "hides";
  const other = isSynonym ? quoted(earlierKey) : "one";
  return warning(
    "shadowed-key",
    `this ${quoted(key)} ${effect} an earlier ${other} with another value; keep one`,
  );
}

/** Makes the check for an empty assignment that clears another key, as `OnBootSec=` clears `OnCalendar=`. */
function resetChecker(entry: Scanner, report: Report) {
  const { facts } = entry.grammar;
  /** The last key of each family that has a value. */
  const filled = new Map<string, string>();
  return (key: string, section: string | null): void => {
    const family = facts.keyFamily!(key);
    if (family === key) return;
    const name = `${section}${family}`;
    const other = filled.get(name);
    if (entry.raw !== "") {
      if (hasRoom(filled.size, SEEN_NAME_COST)) filled.set(name, key);
    } else if (other !== undefined && facts.aboutKey?.(key, section).emptyResets) {
      filled.delete(name);
      const message = `this empty ${quoted(key)} also clears the earlier ${quoted(other)}; move it above that`;
      if (other !== key) report(warning("shadowed-key", message), entry.bodyStart);
    }
  };
}

export function repeatChecker(scanner: Scanner, report: Report): RepeatChecker {
  const { grammar, source, limit } = scanner;
  const { facts } = grammar;
  let rescanner: Scanner | undefined;
  const sections = new Map<string, Keys>();
  const topKeys: Keys = new Map();
  /** The keys that a catch-all section hides, or those of such sections, which hide all below where the first wins. */
  const overridable: Keys = new Map();
  const joinsTop = topJoiner(grammar);
  const checkReset =
    facts.emptyRestoresDefault && facts.keyFamily ? resetChecker(scanner, report) : undefined;
  let keys = topKeys;
  let isCatchAll = facts.isCatchAll?.(null);
  let names = 0;
  const remember = <Value>(map: Map<string, Value>, name: string, value: Value, isNew: boolean): void => {
    if (!isNew || hasRoom(++names, SEEN_NAME_COST)) map.set(name, value);
  };

  function section(name: string): void {
    const folded = facts.readAs?.(name) ?? grammar.foldSection(name);
    isCatchAll = facts.isCatchAll?.(name);
    const known = sections.get(folded);
    const isResumed = isCloser(scanner, grammar);
    const isSeparate = isResumed ? false : facts.separatesBlocks?.(name);
    if (known && isSeparate !== false) report(facts.repeatedSection, scanner.bodyStart);
    keys = joinsTop(name) ? topKeys : (!isSeparate && known) || new Map();
    remember(sections, folded, keys, !known);
    if (!facts.sectionsAreKeys) return;
    const dot = facts.sectionsAreKeys === "dotted" ? name.lastIndexOf(".") : -1;
    if (
      topKeys.has(dot < 0 ? name : name.split(".", 1)[0]!) ||
      (dot > 0 && sections.get(name.slice(0, dot))?.has(name.slice(dot + 1)))
    )
      report(HIDDEN_SECTION, scanner.bodyStart);
  }

  function key(name: string, section: string | null): void {
    checkReset?.(name, section);
    const setting = facts.settingOf?.(name) ?? grammar.foldKey(name);
    const own = keys.get(setting);
    const isFirstWinner = facts.winner === "first";
    const start = (isFirstWinner || isCatchAll ? overridable.get(setting) : undefined) ?? own;
    remember(keys, setting, scanner.start, own === undefined);
    if (isFirstWinner ? isCatchAll && start === undefined : facts.isCatchAll && section !== null)
      remember(overridable, setting, scanner.start, own === undefined);
    if (start === undefined) return;
    if (facts.refusesRepeats) {
      const message = `the reader refuses a second ${quoted(name)}; keep one`;
      report({ code: "duplicate-key", severity: facts.refusesRepeats, message }, scanner.bodyStart);
    } else if (facts.repeats(name, section) === "shadows") {
      (rescanner ??= new Scanner(source, grammar)).seek(start, limit).next();
      report(shadowing(scanner, name, rescanner, section, grammar), scanner.bodyStart);
    }
  }

  return { section, key };
}
