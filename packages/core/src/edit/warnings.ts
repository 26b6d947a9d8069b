import { eachDiagnostic } from "../diagnostics.ts";
import type { Decoded } from "../encoding/decode.ts";
import { hasRoom } from "../limits.ts";
import { findEmptied } from "../lists/emptied.ts";
import { sectionRules } from "../meaning/sections.ts";
import { ORIGINAL_DIAGNOSTIC_COST } from "../memory-costs.ts";
import { contentRange, countLines } from "../syntax/characters.ts";
import { hasTrait } from "../syntax/codes.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { print } from "../tree/print.ts";
import type { Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import type { Diagnostic } from "../types.ts";
import type { Editor } from "./editor.ts";
import { findOverridden, type Overridden } from "./overridden.ts";

/** Nobody reads more, and `diagnostics` has them all. */
const MOST_WARNINGS = 1000;
/** This many characters of a line are enough to tell it from the others. */
const LONGEST_SUBJECT = 200;

/** The blocks whose keys are one set with an entry's. */
function scopeAround({ lookup, grammar }: Tree, { block, section }: EntryNode): Scope | undefined {
  if (block.linked && sectionRules(grammar).isSeparate(section)) return lookup.scopeOf(block);
  return lookup.sharedScope(section) ?? lookup.scope(section);
}

/** The line numbers of the entries that act on the same settings as these, in their sections. */
function linesOfSettings(
  tree: Tree,
  entries: readonly EntryNode[],
  overridden: readonly Overridden[],
): Set<number> {
  const families = new Set(entries.map((entry) => scopeAround(tree, entry)?.family(entry.key) ?? []));
  const lines = new Set<number>();
  for (const { line, source, start, eolStart } of [...families, overridden.map(({ by }) => by)].flat()) {
    for (let down = countLines(tree.grammar, source, start, eolStart); down >= 0; down--)
      lines.add(line + down);
  }
  return lines;
}

/** What a diagnostic is about: the whole file, or the text of its line, which starts at `start`. */
function subjectOf({ code }: Diagnostic, text: string, start: number): string {
  if (hasTrait(code, "wholeFile")) return "";
  const [line] = text.slice(start, start + LONGEST_SUBJECT).split(/[\r\n]/, 1);
  return line!.trim();
}

/**
 * Each diagnostic of a text, with its identity and the offset of its line. The identity is its code and subject, so it
 * stays the same when an edit moves the line or changes a line number in the message.
 */
function* identified(
  { grammar }: Tree,
  text: string,
  decoded: Decoded,
): Iterable<[Diagnostic, identity: string, start: number]> {
  const scanner = new Scanner(text, grammar);
  let [start] = contentRange(text);
  let line = 1;
  for (const each of eachDiagnostic(text, grammar, decoded)) {
    for (; line < each.line; line++) start = scanner.nextLine(scanner.lineEnd(start));
    yield [each, `${each.code} ${subjectOf(each, text, start)}`, start];
  }
}

/** The diagnostics that the edits introduced, and those on the keys that they were about. */
function relevantDiagnostics(
  { tree, touchedEntries }: Editor,
  decoded: Decoded,
  overridden: readonly Overridden[],
): Diagnostic[] {
  const found: Diagnostic[] = [];
  // Where the entries stood that have changed or gone.
  const replaced = new Set(
    touchedEntries.flatMap(
      (entry) => tree.origins.get(entry)?.[0] ?? (entry.pristine && !entry.linked ? entry.start : []),
    ),
  );
  if (!tree.grammar.facts.isReaderUnknown) replaced.clear();
  let foreign: Diagnostic | undefined;
  let lines: Set<number> | undefined;
  let known: Map<string, number> | undefined;

  function readOriginal(): Map<string, number> {
    const counts = new Map<string, number>();
    for (const [old, identity, start] of identified(tree, tree.source, decoded)) {
      if (counts.has(identity) || hasRoom(counts.size, ORIGINAL_DIAGNOSTIC_COST))
        counts.set(identity, (counts.get(identity) ?? 0) + 1);
      if (hasTrait(old.code, "mayRunOn") && replaced.has(start)) found.push(old);
    }
    return counts;
  }

  if (replaced.size > 0) known = readOriginal();
  for (const [each, identity] of identified(tree, print(tree), decoded)) {
    known ??= readOriginal();
    lines ??= linesOfSettings(tree, touchedEntries, overridden);
    const left = known.get(identity) ?? 0;
    if (left > 0) known.set(identity, left - 1);
    if (hasTrait(each.code, "affectsEveryEdit")) foreign ??= each;
    const isConcerned = lines.has(each.line) && !hasTrait(each.code, "wholeFile");
    if ((left === 0 || isConcerned) && found.push(each) >= MOST_WARNINGS) break;
  }
  if (foreign && tree.version > 0 && !found.some(({ code }) => code === foreign.code)) found.push(foreign);
  return found;
}

/** The warnings of all edits so far, by line. */
export function warningsOf(editor: Editor, decoded: Decoded): Diagnostic[] {
  const { tree, touchedEntries, raisedWarnings } = editor;
  const overridden = findOverridden(tree, touchedEntries);
  const isEdited = tree.version > 0 || touchedEntries.length > 0;
  const found = isEdited ? relevantDiagnostics(editor, decoded, overridden) : [];
  // A diagnostic on either of two lines that hide each other has said it already.
  const reported = new Set(found.filter(({ code }) => hasTrait(code, "isRepeat")).map(({ line }) => line));
  const unreported = overridden
    .filter(({ entry, by }) => !reported.has(entry.line) && !reported.has(by.line))
    .slice(0, MOST_WARNINGS)
    .map(({ finding, entry }) => [finding, entry] as const);
  const isDoubted = found.some(({ code }) => hasTrait(code, "affectsEveryEdit"));
  const ofForm = tree.version > 0 && !isDoubted ? tree.grammar.guess?.ofEveryEdit : undefined;
  const aboutFile = ofForm ? [[ofForm, touchedEntries[0] ?? tree.top] as const] : [];
  const own = [...raisedWarnings, ...findEmptied(editor), ...unreported, ...aboutFile].map(
    ([{ code, severity, message }, node]): Diagnostic => {
      return { code, severity, message, line: Math.max(node.line, 1), column: node.indentWidth + 1 };
    },
  );
  const distinct = new Map(
    [...found, ...own].map((each) => [`${each.line} ${each.code} ${each.message}`, each]),
  );
  return [...distinct.values()].sort((a, b) => a.line - b.line);
}
