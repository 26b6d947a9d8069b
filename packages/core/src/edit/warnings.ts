import { eachDiagnostic, type Span } from "../diagnostics.ts";
import { firstForeignSpan } from "../diagnostics/foreign.ts";
import type { Decoded } from "../encoding/decode.ts";
import { hasRoom } from "../limits.ts";
import { findEmptied } from "../lists/emptied.ts";
import { ORIGINAL_DIAGNOSTIC_COST } from "../memory-costs.ts";
import { contentRange, countLines } from "../syntax/characters.ts";
import { hasTrait } from "../syntax/codes.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { print } from "../tree/print.ts";
import type { Tree } from "../tree/tree.ts";
import type { Diagnostic } from "../types.ts";
import {
  type Affected,
  currentSpans,
  findAffected,
  originalSpan,
  originalSpans,
  scopeAround,
} from "./affected.ts";
import type { Editor } from "./editor.ts";
import { findOverridden, type Overridden } from "./overridden.ts";

/** Nobody reads more, and `diagnostics` has them all. */
const MOST_WARNINGS = 1000;
/** This many characters of a line are enough to tell it from the others. */
const LONGEST_SUBJECT = 200;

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
  spans?: readonly Span[],
): Iterable<[Diagnostic, identity: string, start: number]> {
  let scanner: Scanner | undefined;
  let [start] = contentRange(text);
  let line = 1;
  for (const each of eachDiagnostic(text, grammar, decoded, spans)) {
    scanner ??= new Scanner(text, grammar);
    for (; line < each.line; line++) start = scanner.nextLine(scanner.lineEnd(start));
    yield [each, `${each.code} ${subjectOf(each, text, start)}`, start];
  }
}

/** The diagnostics that the edits introduced, and those on the keys that they were about. */
function relevantDiagnostics(
  editor: Editor,
  decoded: Decoded,
  { nodes }: Affected,
  overridden: readonly Overridden[],
): Diagnostic[] {
  const { tree, touchedEntries } = editor;
  const found: Diagnostic[] = [];
  let lines: Set<number> | undefined;
  let known: Map<string, number> | undefined;
  // An unknown reader may have taken the lines below a changed or removed entry for part of it.
  const replaced = new Set(
    tree.grammar.facts.isReaderUnknown
      ? touchedEntries
          .filter((entry) => editor.changedNodes.has(entry))
          .flatMap((entry) => originalSpan(tree, entry)?.[0] ?? [])
      : [],
  );

  /** How many diagnostics of each identity those nodes had in the original. */
  function readOriginal(): Map<string, number> {
    const counts = new Map<string, number>();
    for (const [old, identity, start] of identified(
      tree,
      tree.source,
      decoded,
      nodes && originalSpans(tree, nodes),
    )) {
      if (counts.has(identity) || hasRoom(counts.size, ORIGINAL_DIAGNOSTIC_COST))
        counts.set(identity, (counts.get(identity) ?? 0) + 1);
      if (hasTrait(old.code, "mayRunOn") && replaced.has(start)) found.push(old);
    }
    return counts;
  }

  if (replaced.size > 0) known = readOriginal();
  for (const [each, identity] of identified(tree, print(tree), decoded, nodes && currentSpans(tree, nodes))) {
    known ??= readOriginal();
    lines ??= linesOfSettings(tree, touchedEntries, overridden);
    const left = known.get(identity) ?? 0;
    if (left > 0) known.set(identity, left - 1);
    const isConcerned = lines.has(each.line) && !hasTrait(each.code, "wholeFile");
    if ((left === 0 || isConcerned) && found.push(each) >= MOST_WARNINGS) break;
  }
  return found;
}

/** The first diagnostic that says the file may be of another dialect, which puts every edit in doubt. */
function foreignLine(tree: Tree, decoded: Decoded): Diagnostic[] {
  const text = print(tree);
  const span = firstForeignSpan(text, tree.grammar);
  const all = span ? [...eachDiagnostic(text, tree.grammar, decoded, [span])] : [];
  return all.filter(({ code }) => hasTrait(code, "affectsEveryEdit"));
}

/** The warnings of all edits so far, by line. */
export function warningsOf(editor: Editor, decoded: Decoded): Diagnostic[] {
  const { tree, touchedEntries, raisedWarnings } = editor;
  if (tree.version === 0 && touchedEntries.length + raisedWarnings.length === 0) return [];
  const affected = findAffected(editor);
  const overridden = findOverridden(tree, touchedEntries, affected.contested);
  const found = relevantDiagnostics(editor, decoded, affected, overridden);
  const isForeign = ({ code }: Diagnostic): boolean => hasTrait(code, "affectsEveryEdit");
  if (tree.grammar.facts.isReaderUnknown && tree.version > 0 && !found.some(isForeign))
    found.push(...foreignLine(tree, decoded));
  // A diagnostic on either of two lines that hide each other has said it already.
  const reported = new Set(found.filter(({ code }) => hasTrait(code, "isRepeat")).map(({ line }) => line));
  const unreported = overridden
    .filter(({ entry, by }) => !reported.has(entry.line) && !reported.has(by.line))
    .slice(0, MOST_WARNINGS)
    .map(({ finding, entry }) => [finding, entry] as const);
  const ofForm = tree.version > 0 && !found.some(isForeign) ? tree.grammar.guess?.ofEveryEdit : undefined;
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
