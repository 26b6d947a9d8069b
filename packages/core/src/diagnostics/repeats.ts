import { quoted } from "../errors.ts";
import { hasRoom } from "../limits.ts";
import { definedName } from "../meaning/judge.ts";
import { keyRules } from "../meaning/keys.ts";
import { buildsOn, type Rival, Rivals } from "../meaning/rivals.ts";
import { sectionRules } from "../meaning/sections.ts";
import { SEEN_NAME_COST } from "../memory-costs.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import { isCloser } from "../syntax/nesting.ts";
import { Scanner } from "../syntax/scanner.ts";
import { decodeValue } from "../syntax/values.ts";
import type { Report } from "./report.ts";

/** The check for repeated sections and keys. It has to see each header and entry that the scanner stops on. */
export interface RepeatChecker {
  section(name: string): void;
  key(key: string, section: string | null): void;
}

const HIDDEN_SECTION = warning(
  "hidden-section",
  "a key has the name of this section, so one is lost; rename it",
);

/** Makes the check for an empty assignment that clears another key, as `OnBootSec=` clears `OnCalendar=`. */
function resetChecker(entry: Scanner, report: Report) {
  const keys = keyRules(entry.grammar);
  /** The last key of each family that has a value. */
  const filled = new Map<string, string>();
  return (key: string, section: string | null): void => {
    const family = keys.familyOf(key);
    if (family === key) return;
    const name = `${section}${family}`;
    const other = filled.get(name);
    if (entry.raw !== "") {
      if (hasRoom(filled.size, SEEN_NAME_COST)) filled.set(name, key);
    } else if (other !== undefined && keys.emptyResets(key, section)) {
      filled.delete(name);
      const message = `this empty ${quoted(key)} also clears the earlier ${quoted(other)}; move it above that`;
      if (other !== key) report(warning("shadowed-key", message), entry.bodyStart);
    }
  };
}

export function repeatChecker(scanner: Scanner, report: Report): RepeatChecker {
  const { grammar, source, limit } = scanner;
  const { refusesRepeats, sectionsAreKeys, documentSeparator } = grammar.facts;
  const keys = keyRules(grammar);
  // An assignment is remembered by its offset, and its value is read only once its setting repeats.
  const rivals = new Rivals<number>(grammar);
  const checkReset = keys.hasFamilyResets ? resetChecker(scanner, report) : undefined;
  let rescanner: Scanner | undefined;
  let previousEnd = 0;

  function section(name: string): void {
    if (rivals.enter(name, isCloser(scanner, grammar)))
      report(sectionRules(grammar).repeatFault(name), scanner.bodyStart);
    if (!sectionsAreKeys) return;
    const dot = sectionsAreKeys === "dotted" ? name.lastIndexOf(".") : -1;
    if (
      rivals.has(null, dot < 0 ? name : name.split(".", 1)[0]!) ||
      (dot > 0 && rivals.has(name.slice(0, dot), name.slice(dot + 1)))
    )
      report(HIDDEN_SECTION, scanner.bodyStart);
  }

  /** Why it matters that the current entry follows an earlier one of its setting, if it does. */
  function conflictWith(rival: Rival<number>, key: string, section: string | null): Finding | undefined {
    const isSingle = keys.repeats(key, section) === "shadows";
    if (!isSingle && !refusesRepeats) return undefined;
    const line = (rescanner ??= new Scanner(source, grammar)).seek(rival.earlier, limit);
    line.next();
    const earlier = { key: grammar.decodeKey(line.rawKey, line), value: decodeValue(line, grammar) };
    const isSameKey = grammar.foldKey(earlier.key) === grammar.foldKey(key);
    if (refusesRepeats && rival.isInSameSection && isSameKey) {
      const message = `the reader refuses a second ${quoted(key)}; keep one`;
      return { code: "duplicate-key", severity: refusesRepeats, message };
    }
    // A plain key after the items of an array is one more item.
    if (!isSingle || keys.repeats(earlier.key, section) !== "shadows") return undefined;
    if (keys.agree(earlier, { key, value: decodeValue(scanner, grammar) })) return undefined;
    const followsReset = line.raw === "" && keys.emptyResets(key, section) !== undefined;
    const isIgnored = scanner.raw === "" && keys.emptyResets(key, section) === false;
    if (followsReset || isIgnored || buildsOn(scanner, key, grammar)) return undefined;
    const effect = rival.laterWins ? "hides" : "is hidden by";
    const other = isSameKey ? "one" : quoted(earlier.key);
    return warning(
      "shadowed-key",
      `this ${quoted(key)} ${effect} an earlier ${other} with another value; keep one`,
    );
  }

  function key(name: string, section: string | null): void {
    if (documentSeparator?.test(source.slice(previousEnd, scanner.start))) rivals.restart();
    previousEnd = scanner.end;
    checkReset?.(name, section);
    if (keys.hasUniqueNames(name, section)) {
      const defined = `${name} ${definedName(decodeValue(scanner, grammar))}`;
      const message = `${quoted(defined)} is defined twice, which the reader may refuse; keep one`;
      if (rivals.assign(defined, scanner.start).length > 0)
        report(warning("duplicate-key", message), scanner.bodyStart);
      return;
    }
    for (const rival of rivals.assign(name, scanner.start)) {
      const finding = conflictWith(rival, name, section);
      if (finding) return report(finding, scanner.bodyStart);
    }
  }

  return { section, key };
}
