import { characterFindings, lineEncodingChecker } from "./diagnostics/characters.ts";
import { foreignChecker } from "./diagnostics/foreign.ts";
import { checkHeader } from "./diagnostics/headers.ts";
import { keyChecker } from "./diagnostics/keys.ts";
import { repeatChecker } from "./diagnostics/repeats.ts";
import type { Placed, Report } from "./diagnostics/report.ts";
import { checkComments, checkContinuation, checkSpaces } from "./diagnostics/values.ts";
import type { Decoded } from "./encoding/decode.ts";
import { hasRoom, needRoom } from "./limits.ts";
import { keyRules } from "./meaning/keys.ts";
import { DIAGNOSTIC_COST, SPLIT_CHARACTER_COST } from "./memory-costs.ts";
import { contentRange, countLines, lineStart } from "./syntax/characters.ts";
import { warning } from "./syntax/findings.ts";
import type { Grammar } from "./syntax/grammar.ts";
import { isCloser, nameOfPath, type Path, pathBelow } from "./syntax/nesting.ts";
import { Scanner } from "./syntax/scanner.ts";
import type { Diagnostic } from "./types.ts";

const STRAY_MARK = warning(
  "byte-order-mark",
  "the reader trips on a byte-order mark; save the file without one",
);
const NO_SECTION = "this key has no section; put a [header] above it";

/** Makes the check that is run on each statement of content, in order. */
function statementChecker(scanner: Scanner, decoded: Decoded, report: Report): () => void {
  const { grammar } = scanner;
  const keys = keyRules(grammar);
  const checkRepeats = repeatChecker(scanner, report);
  const checkKey = keyChecker(scanner, report);
  const checkEncoding = lineEncodingChecker(scanner, decoded, report);
  const checkForeign = grammar.facts.isReaderUnknown ? foreignChecker(scanner, report) : undefined;
  let path: Path = [];
  let section: string | null = null;
  let { topKeys } = grammar;
  return () => {
    const { kind, bodyStart, fault } = scanner;
    // A line that the reader would drop can hold something that it rejects.
    report(fault?.severity === "error" ? fault : (grammar.inspect?.(scanner) ?? fault), bodyStart);
    checkEncoding?.();
    checkForeign?.();
    if (kind === "section") {
      report(grammar.nesting?.misplaced?.(scanner, path, grammar), bodyStart);
      section = nameOfPath((path = pathBelow(scanner, path, grammar)));
      if (!isCloser(scanner, grammar)) checkHeader(scanner, path.at(-1) ?? "", report);
      checkRepeats.section(section);
    } else if (kind === "entry") {
      if (section === null && topKeys !== true) {
        report({ code: "missing-section", severity: topKeys, message: NO_SECTION }, bodyStart);
        // One header mends them all.
        topKeys = true;
      }
      const key = grammar.decodeKey(scanner.rawKey, scanner);
      // The checks take a value apart line by line.
      if (scanner.continued && !hasRoom(scanner.end - bodyStart, SPLIT_CHARACTER_COST)) return;
      const known = keys.checks(key, section);
      if (!known.isFreeText) {
        if (!(scanner.continued && known.stripsComments)) checkComments(scanner, report);
        checkContinuation(scanner, report);
      }
      checkSpaces(scanner, report);
      if (scanner.nested) return;
      checkKey(key, section, known);
      checkRepeats.key(key, section);
    }
  };
}

/** The findings of a text, by ascending offset. It holds those of one statement at a time. */
function* findingsOf(text: string, grammar: Grammar, decoded: Decoded): Iterable<Placed> {
  let held = characterFindings(text, grammar, decoded);
  let first = Math.min(...held.map(({ at }) => at));
  const report: Report = (finding, usual) => {
    if (!finding) return;
    const { code, severity, message, at = usual } = finding;
    held.push({ code, severity, message, at });
    first = Math.min(first, at);
  };
  const [from, to] = contentRange(text);
  const scanner = new Scanner(text, grammar).seek(from, to);
  // A reader either knows UTF-16LE by its mark, or takes no UTF-16 with or without one.
  if (from > 0 && decoded.codec.name !== "utf-16le" && scanner.next() && grammar.tripsOnBom?.(scanner))
    report(STRAY_MARK, from);
  const check = statementChecker(scanner.seek(from, to), decoded, report);
  for (let isOver = false; !isOver;) {
    isOver = !scanner.nextContent();
    if (!isOver) check();
    const passed = isOver ? Infinity : scanner.end;
    if (first >= passed) continue;
    yield* held.sort((a, b) => a.at - b.at).filter(({ at }) => at < passed);
    held = held.filter(({ at }) => at >= passed);
    first = held[0]?.at ?? Infinity;
  }
}

/** What the file's reader would reject or misread in a text, in source order. None is kept, so any number is fine. */
export function* eachDiagnostic(text: string, grammar: Grammar, decoded: Decoded): Iterable<Diagnostic> {
  let line = 1;
  let [counted] = contentRange(text);
  let start = counted;
  for (const { code, severity, message, at } of findingsOf(text, grammar, decoded)) {
    const passed = countLines(grammar, text, counted, at);
    if (passed > 0) start = lineStart(grammar, text, counted, at);
    line += passed;
    counted = at;
    yield { code, severity, message, line, column: at - start + 1 };
  }
}

/** The same as a list. Throws `too-large` if the heap cannot hold it. */
export function diagnose(text: string, grammar: Grammar, decoded: Decoded, file?: string): Diagnostic[] {
  const all: Diagnostic[] = [];
  for (const each of eachDiagnostic(text, grammar, decoded)) needRoom(all.push(each), DIAGNOSTIC_COST, file);
  return all;
}
