import type { Diagnostic, Document } from "@verbatini/core";
import { eachDiagnostic, hasTrait } from "@verbatini/core/internal";
import { hasCode, withFlags } from "../failures.ts";
import { warn } from "../output/streams.ts";

const MOST = 3;
const MOST_OF_AN_EDIT = 20;

/** Yields the diagnostics of the original text one at a time, because they may not all fit in memory. */
export const diagnosticsOf = (doc: Document): Iterable<Diagnostic> =>
  eachDiagnostic(doc.decoded.text, doc.grammar, doc.decoded);

/** Prints these diagnostics, which are the first of `count`. */
function mention({ filename }: Document, first: readonly Diagnostic[], count: number): void {
  for (const { line, column, severity, message } of first)
    warn(`${filename}:${line}:${column}: ${severity}: ${withFlags(message)}`);
  if (count > first.length) warn(`${filename}: ${count - first.length} more; verbatini check lists them all`);
}

/** Prints a few of the diagnostics that pass any of the tests, preferring those that pass an earlier test. */
function mentionSome(doc: Document, ...tests: ((diagnostic: Diagnostic) => boolean)[]): void {
  const found = tests.map((): Diagnostic[] => []);
  let count = 0;
  for (const diagnostic of diagnosticsOf(doc)) {
    const group = found[tests.findIndex((test) => test(diagnostic))];
    if (group) count++;
    if (group && group.length < MOST) group.push(diagnostic);
  }
  mention(doc, found.flat().slice(0, MOST), count);
}

/** Prints the warnings that affect the whole file, and those about lines that cannot be parsed. */
function mentionFaults(doc: Document): void {
  mentionSome(
    doc,
    ({ code }) => hasTrait(code, "affectsEveryRead"),
    ({ severity }) => severity === "error",
  );
}

/**
 * Runs `work` and then `mentionFaults`. If `work` finds a file too large, the slow search for diagnostics is
 * skipped.
 */
export function thenMentionFaults<Result>(docs: readonly Document[], work: () => Result): Result {
  let isTooLarge = false;
  try {
    return work();
  } catch (error) {
    isTooLarge = hasCode(error, "too-large");
    throw error;
  } finally {
    if (!isTooLarge) docs.forEach(mentionFaults);
  }
}

/** Prints the warnings that may explain why a key or section was not found. */
export function explainMiss(doc: Document): void {
  mentionSome(doc, ({ severity, code }) => severity === "warning" && hasTrait(code, "mayHideName"));
}

/** Prints the warnings of an edit. Errors are labelled as warnings too, because they do not stop the edit. */
export function mentionWarnings(doc: Document, warnings: readonly Diagnostic[]): void {
  const first = warnings
    .slice(0, MOST_OF_AN_EDIT)
    .map((each): Diagnostic => ({ ...each, severity: "warning" }));
  mention(doc, first, warnings.length);
}
