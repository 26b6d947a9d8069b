import type { Diagnostic, Document } from "@verbatini/core";
import { eachDiagnostic, hasTrait } from "@verbatini/core/internal";
import { hasCode, withFlags } from "../failures.ts";
import { warn } from "../output/streams.ts";

const MOST = 3;
const MOST_OF_AN_EDIT = 20;

/** The diagnostics of a file as it was read, one at a time: it may have more than there is room for. */
export const diagnosticsOf = (doc: Document): Iterable<Diagnostic> =>
  eachDiagnostic(doc.decoded.text, doc.grammar, doc.decoded);

/** Prints these diagnostics, which are the first of `count`. */
function mention({ filename }: Document, first: readonly Diagnostic[], count: number): void {
  for (const { line, column, severity, message } of first)
    warn(`${filename}:${line}:${column}: ${severity}: ${withFlags(message)}`);
  if (count > first.length) warn(`${filename}: ${count - first.length} more; verbatini check lists them all`);
}

/** Mentions a few of the diagnostics that pass a test, the earlier tests' first. */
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

/** Mentions doubts about the file as a whole, and the lines that cannot be read. */
function mentionFaults(doc: Document): void {
  mentionSome(
    doc,
    ({ code }) => hasTrait(code, "affectsEveryRead"),
    ({ severity }) => severity === "error",
  );
}

/** Does some work, and then `mentionFaults`. Files that are too large for it are refused without that long search. */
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

/** Mentions the warnings that may explain why something was not found. */
export function explainMiss(doc: Document): void {
  mentionSome(doc, ({ severity, code }) => severity === "warning" && hasTrait(code, "mayHideName"));
}

/** Prints the warnings of an edit. One that `check` calls an error is a warning here, since the edit goes on. */
export function mentionWarnings(doc: Document, warnings: readonly Diagnostic[]): void {
  const first = warnings
    .slice(0, MOST_OF_AN_EDIT)
    .map((each): Diagnostic => ({ ...each, severity: "warning" }));
  mention(doc, first, warnings.length);
}
