// Checks an entry against what the table of programs says about its key.
import { quoted } from "../errors.ts";
import { hasRoom } from "../limits.ts";
import { SEEN_NAME_COST } from "../memory-costs.ts";
import type { KeyFacts } from "../syntax/facts.ts";
import { warning } from "../syntax/findings.ts";
import { linesOf } from "../syntax/lines.ts";
import type { Scanner } from "../syntax/scanner.ts";
import { decodeValue, valueLines } from "../syntax/values.ts";
import { masked } from "./masks.ts";
import type { Report } from "./report.ts";

const LONE_PERCENT = warning(
  "lone-percent",
  "the reader expands %(name)s, and fails on this percent sign; write it as %%",
);

function checkPercents(entry: Scanner, report: Report): void {
  if (!entry.raw.includes("%")) return;
  let offset = entry.start;
  for (const { lead, text, gap, comment, lineEnding } of valueLines(entry, entry.grammar)) {
    const at = masked(text, /%%|%\([^()]+\)/g).indexOf("%");
    if (at >= 0) return report(LONE_PERCENT, offset + lead.length + at);
    offset += lead.length + text.length + gap.length + comment.length + lineEnding.length;
  }
}

/** Maps each key that a directive sets, such as a shell `if`, to the line of the first such directive. */
function assignedKeys({ source, grammar }: Scanner): Map<string, number> {
  const lines = new Map<string, number>();
  for (const { statement, line } of linesOf(source, grammar)) {
    if (statement.kind !== "directive" || !hasRoom(lines.size, SEEN_NAME_COST)) continue;
    for (const key of grammar.assigns!(statement)) if (!lines.has(key)) lines.set(key, line);
  }
  return lines;
}

/** The last value that the file gives to a key. */
function finalValue({ source, grammar }: Scanner, section: string | null, key: string): string | null {
  let value: string | null = null;
  for (const line of linesOf(source, grammar))
    if (line.key === key && line.section === section) value = decodeValue(line.statement, grammar);
  return value;
}

/** Returns the check for a list key that may have only one item, such as `ExecStart=` unless `Type=oneshot`. */
function singleChecker(entry: Scanner, report: Report) {
  /** Whether the list has an item so far. It is `undefined` until the key first occurs. */
  let hasItem: boolean | undefined;
  let mayRepeat: boolean | undefined;
  return (key: string, section: string | null, rule: NonNullable<KeyFacts["singleUnless"]>): void => {
    const { key: other, value, isInherited } = rule;
    const isFirst = hasItem === undefined;
    const isSecond = hasItem ?? isInherited;
    hasItem = entry.raw !== "";
    if (!isSecond || !hasItem || (mayRepeat ??= finalValue(entry, section, other) === value)) return;
    const what = isFirst ? `this adds to the unit's own ${key}=` : `this is a second ${key}=`;
    const message = `${what}, which only ${other}=${value} allows; put an empty ${key}= above it to replace the other`;
    report(warning("second-command", message), entry.bodyStart);
  };
}

/** Returns a function that checks the scanner's current entry. It has state, so call it for every entry, in order. */
export function keyChecker(entry: Scanner, report: Report) {
  const { grammar } = entry;
  const assigned = grammar.assigns && assignedKeys(entry);
  const checkSingle = singleChecker(entry, report);
  return (key: string, section: string | null, known: KeyFacts): void => {
    const line = assigned?.get(key);
    if (line !== undefined) {
      const message = `${quoted(key)} is also set by the command on line ${line}, which may win; edit that by hand`;
      report(warning("also-assigned", message), entry.bodyStart);
    }
    const { interpolates, takes, singleUnless } = known;
    if (interpolates) checkPercents(entry, report);
    if (takes && !takes.values.test(decodeValue(entry, grammar) ?? ""))
      report(takes.otherwise, entry.valueStart);
    if (singleUnless) checkSingle(key, section, singleUnless);
  };
}
