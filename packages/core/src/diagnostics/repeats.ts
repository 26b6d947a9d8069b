import { quoted } from "../errors.ts";
import { warning } from "../syntax/findings.ts";
import { Scanner } from "../syntax/scanner.ts";
import { topJoiner } from "../syntax/top-keys.ts";
import { decodeValue } from "../syntax/values.ts";
import type { Report } from "./report.ts";

/** Where the last occurrence of each key starts. A value is read only once its key repeats. */
type Keys = Map<string, number>;

/** Makes the check for repeated sections and keys. It has to see each statement that the scanner stops on. */
export function repeatChecker(scanner: Scanner, report: Report): (section: string | null) => void {
  const { grammar, source, limit } = scanner;
  const rescanner = new Scanner(source, grammar);
  const sections = new Map<string, Keys>();
  const topKeys: Keys = new Map();
  /** Where later sections override earlier ones, `[*]` overrides them all. */
  const overridable: Keys = new Map();
  const joinsTop = topJoiner(grammar);
  let keys = topKeys;

  function checkSection(name: string): void {
    const folded = grammar.foldSection(name);
    const known = sections.get(folded);
    const isSeparate = grammar.facts.separatesBlocks?.(name);
    if (known && isSeparate !== false) report(grammar.facts.repeatedSection, scanner.bodyStart);
    sections.set(folded, (keys = joinsTop(name) ? topKeys : (!isSeparate && known) || new Map()));
    if (!grammar.facts.sectionsAreKeys) return;
    const dot = grammar.facts.sectionsAreKeys === "dotted" ? name.lastIndexOf(".") : -1;
    if (
      topKeys.has(dot < 0 ? name : name.split(".", 1)[0]!) ||
      (dot > 0 && sections.get(name.slice(0, dot))?.has(name.slice(dot + 1)))
    )
      report(
        warning("hidden-section", "a key has the name of this section, so one is lost; rename it"),
        scanner.bodyStart,
      );
  }

  function checkKey(section: string | null): void {
    const key = grammar.decodeKey(scanner.rawKey, scanner);
    const folded = grammar.foldKey(key);
    const start = (section === "*" ? overridable.get(folded) : undefined) ?? keys.get(folded);
    keys.set(folded, scanner.start);
    if (grammar.facts.orderedSections && section !== null) overridable.set(folded, scanner.start);
    if (start === undefined) return;
    if (grammar.facts.refusesRepeats) {
      const message = `the reader refuses a second ${quoted(key)}; keep one`;
      return report(
        { code: "duplicate-key", severity: grammar.facts.refusesRepeats, message },
        scanner.bodyStart,
      );
    }
    if (grammar.facts.repeats(key, section) !== "shadows") return;
    rescanner.seek(start, limit).next();
    const earlier = decodeValue(rescanner, grammar);
    if (earlier === decodeValue(scanner, grammar) || (grammar.facts.emptyResets && earlier === "")) return;
    // A plain key after the items of an array is one more item.
    if (grammar.facts.repeats(rescanner.rawKey, section) !== "shadows") return;
    const effect = grammar.facts.winner === "first" ? "is hidden by" : "hides";
    report(
      warning("shadowed-key", `this ${quoted(key)} ${effect} an earlier one with another value; keep one`),
      scanner.bodyStart,
    );
  }

  return (section) => {
    if (scanner.kind === "section") checkSection(section!);
    else if (scanner.kind === "entry" && !scanner.nested) checkKey(section);
  };
}
