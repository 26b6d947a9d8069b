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
import { isCloser, nameOfPath, type Path, pathBelow, pathCounter } from "./syntax/nesting.ts";
import { Scanner } from "./syntax/scanner.ts";
import type { Diagnostic } from "./types.ts";

/** A part of a text that starts and ends with a statement. */
export type Span = readonly [from: number, to: number];

const UNWANTED_BOM = warning(
  "byte-order-mark",
  "the reader trips on a byte-order mark; save the file without one",
);
/** Matches every character that `characterFindings` could report: all but printable ASCII, tabs and line endings. */
const UNUSUAL_CHARACTER = /[^\t\r\n -~]|\r(?!\n)/;
const NO_SECTION = "this key has no section; put a [header] above it";

/**
 * Returns a function that checks the scanner's current statement. Call it for each one but comments and blank lines.
 */
function statementChecker(scanner: Scanner, decoded: Decoded, report: Report): () => void {
  const { grammar } = scanner;
  const keys = keyRules(grammar);
  const checkRepeats = repeatChecker(scanner, report);
  const checkKey = keyChecker(scanner, report);
  const checkEncoding = lineEncodingChecker(scanner, decoded, report);
  const checkForeign = grammar.facts.isReaderUnknown ? foreignChecker(scanner, report) : undefined;
  const countPath = pathCounter();
  let path: Path = [];
  let section: string | null = null;
  let { topKeys } = grammar;
  return () => {
    const { kind, bodyStart, fault } = scanner;
    // The scanner's error comes first. If it has only a warning, the dialect's own check may find something worse.
    report(fault?.severity === "error" ? fault : (grammar.inspect?.(scanner) ?? fault), bodyStart);
    checkEncoding?.();
    checkForeign?.();
    if (kind === "section") {
      report(grammar.nesting?.misplaced?.(scanner, path, grammar), bodyStart);
      countPath((path = pathBelow(scanner, path, grammar)));
      section = nameOfPath(path);
      if (!isCloser(scanner, grammar)) checkHeader(scanner, path.at(-1) ?? "", report);
      checkRepeats.section(section);
    } else if (kind === "entry") {
      if (section === null && topKeys !== true) {
        report({ code: "missing-section", severity: topKeys, message: NO_SECTION }, bodyStart);
        // Report only the first such key, because one header fixes them all.
        topKeys = true;
      }
      const key = grammar.decodeKey(scanner.rawKey, scanner);
      // The checks below split the value into lines, so skip a value that is too large for that.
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

/** Returns a function like `scanner.nextContent` that skips what lies between the spans. */
function stepperWithin(scanner: Scanner, spans: readonly Span[]): () => boolean {
  let at = 0;
  return () => {
    for (; at < spans.length; at++) {
      const [from, to] = spans[at]!;
      if (scanner.end < from) scanner.seek(from, scanner.limit);
      if (scanner.end < to && scanner.nextContent()) return true;
    }
    return false;
  };
}

/**
 * Yields the findings of a text by ascending offset. Each is held back only until the scanner has passed its offset.
 */
function* findingsOf(
  text: string,
  grammar: Grammar,
  decoded: Decoded,
  spans?: readonly Span[],
): Iterable<Placed> {
  const isWanted = (at: number): boolean => spans?.some(([from, to]) => from <= at && at < to) ?? true;
  // Looking at the spans first saves searching the whole text.
  const isPlain = spans?.every((span) => !UNUSUAL_CHARACTER.test(text.slice(...span)));
  let pending = isPlain ? [] : characterFindings(text, grammar, decoded).filter(({ at }) => isWanted(at));
  let firstPending = Math.min(...pending.map(({ at }) => at));
  const report: Report = (finding, defaultOffset) => {
    if (!finding) return;
    const { code, severity, message, at = defaultOffset } = finding;
    pending.push({ code, severity, message, at });
    firstPending = Math.min(firstPending, at);
  };
  const [from, to] = contentRange(text);
  const scanner = new Scanner(text, grammar).seek(from, to);
  // UTF-16LE is exempt: a reader either recognizes it by its mark, or rejects UTF-16 with or without one.
  if (
    from > 0 &&
    isWanted(from) &&
    decoded.codec.name !== "utf-16le" &&
    scanner.next() &&
    grammar.tripsOnBom?.(scanner)
  )
    report(UNWANTED_BOM, from);
  const check = statementChecker(scanner.seek(from, to), decoded, report);
  const next = spans ? stepperWithin(scanner, spans) : () => scanner.nextContent();
  for (let isAtEnd = false; !isAtEnd;) {
    isAtEnd = !next();
    if (!isAtEnd) check();
    const boundary = isAtEnd ? Infinity : scanner.end;
    if (firstPending >= boundary) continue;
    yield* pending.sort((a, b) => a.at - b.at).filter(({ at }) => at < boundary);
    pending = pending.filter(({ at }) => at >= boundary);
    firstPending = pending[0]?.at ?? Infinity;
  }
}

/**
 * Yields what the file's reader would reject or misread, in source order. It keeps none, so any number fits in memory.
 * With `spans`, which have to ascend, it sees only the statements in those.
 */
export function* eachDiagnostic(
  text: string,
  grammar: Grammar,
  decoded: Decoded,
  spans?: readonly Span[],
): Iterable<Diagnostic> {
  let line = 1;
  let [counted] = contentRange(text);
  let start = counted;
  for (const { code, severity, message, at } of findingsOf(text, grammar, decoded, spans)) {
    const lines = countLines(grammar, text, counted, at);
    if (lines > 0) start = lineStart(grammar, text, counted, at);
    line += lines;
    counted = at;
    yield { code, severity, message, line, column: at - start + 1 };
  }
}

/** Collects `eachDiagnostic` in an array. Throws `too-large` if the heap cannot hold it. */
export function diagnose(text: string, grammar: Grammar, decoded: Decoded, file?: string): Diagnostic[] {
  const all: Diagnostic[] = [];
  for (const each of eachDiagnostic(text, grammar, decoded)) needRoom(all.push(each), DIAGNOSTIC_COST, file);
  return all;
}
