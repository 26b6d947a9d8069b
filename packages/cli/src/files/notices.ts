import type { Diagnostic, Document } from "@verbatini/core";
import { warn } from "../output/streams.ts";

const MOST = 3;

/** With these warnings, any result may be other than it seems. */
const ALWAYS = ["guessed-encoding", "stray-byte", "lone-cr", "nul", "ctrl-z"];

/** With these, a name that one can see in the file may not be found. */
const HIDING = ["spaces-in-header", "swallowed-line", "text-after-header"];

function mention({ filename }: Document, diagnostics: readonly Diagnostic[]): void {
  for (const { line, column, severity, message } of diagnostics.slice(0, MOST))
    warn(`${filename}:${line}:${column}: ${severity}: ${message}`);
  if (diagnostics.length > MOST)
    warn(`${filename}: ${diagnostics.length - MOST} more; verbatini check lists them all`);
}

/** Mentions the lines that cannot be read, and doubts about the file as a whole. */
export function mentionFaults(doc: Document): void {
  const { diagnostics } = doc;
  mention(doc, [
    ...diagnostics.filter(({ code }) => ALWAYS.includes(code)),
    ...diagnostics.filter(({ severity, code }) => severity === "error" && !ALWAYS.includes(code)),
  ]);
}

/** Mentions the warnings that may explain why something was not found. */
export function explainMiss(doc: Document): void {
  mention(
    doc,
    doc.diagnostics.filter(({ severity, code }) => severity === "warning" && HIDING.includes(code)),
  );
}
