// Tries an edit on a copy of the file, and shows what it would do.
import { structuredPatch } from "diff";
import { VerbatiniError } from "verbatini";
import { describeDiagnostic } from "./diagnostics.js";
import { element, firstOf } from "./element.js";

/** The methods of a document that the form offers, each with the fields that follow the section. */
export const CALLS = {
  set: ["key", "value"],
  add: ["key", "value"],
  remove: ["key"],
  renameKey: ["key", "value"],
  commentOut: ["key"],
  uncomment: ["key"],
  addItem: ["key", "value"],
  removeItem: ["key", "value"],
  removeSection: [],
  sortKeys: [],
};

const LINE_CLASSES = { "+": "added", "-": "removed", "@": "note", "\\": "note" };

function diffOf(before, after) {
  const { hunks } = structuredPatch("", "", before, after, "", "", { context: 2 });
  const { shown, notes } = firstOf(hunks.flatMap((hunk) => [`@@ line ${hunk.oldStart}`, ...hunk.lines]));
  return [...shown.map((line) => element("pre", LINE_CLASSES[line[0]] ?? "", line)), ...notes];
}

/** Edits `doc`. Gives what to show, and the new text if there is one. */
export function tryEdit(doc, call, parameters) {
  const before = doc.toString();
  try {
    doc[call](...parameters);
  } catch (error) {
    if (!(error instanceof VerbatiniError)) throw error;
    return { shown: [element("p", "error", `Refused (${error.code}): ${error.message}`)] };
  }
  const text = doc.toString();
  if (text === before) return { shown: [element("p", "note", "No change.")] };
  const warnings = doc.warnings.map((diagnostic) => element("p", "", ...describeDiagnostic(diagnostic)));
  return { text, shown: [...warnings, ...diffOf(before, text)] };
}
