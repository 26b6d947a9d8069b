import { eachDiagnostic, type Span } from "../diagnostics.ts";
import { firstForeignSpan } from "../diagnostics/foreign.ts";
import type { Decoded } from "../encoding/decode.ts";
import { hasRoom } from "../limits.ts";
import { findEmptied } from "../lists/emptied.ts";
import { ORIGINAL_DIAGNOSTIC_COST } from "../memory-costs.ts";
import { contentRange, countLines, lineStart } from "../syntax/characters.ts";
import { hasTrait } from "../syntax/codes.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { print } from "../tree/print.ts";
import type { Tree } from "../tree/tree.ts";
import type { Diagnostic } from "../types.ts";
import { affectedSpans, scopeAround } from "./affected.ts";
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
  const scanner = new Scanner(text, grammar);
  let [start] = contentRange(text);
  let line = 1;
  for (const each of eachDiagnostic(text, grammar, decoded, spans)) {
    for (; line < each.line; line++) start = scanner.nextLine(scanner.lineEnd(start));
    yield [each, `${each.code} ${subjectOf(each, text, start)}`, start];
  }
}

/** The diagnostics that the edits introduced, and those on the keys that they were about. */
function relevantDiagnostics(
  editor: Editor,
  decoded: Decoded,
  overridden: readonly Overridden[],
): Diagnostic[] {
  const { tree, touchedEntries } = editor;
  const found: Diagnostic[] = [];
  let lines: Set<number> | undefined;
  /** How many diagnostics of each identity the original has. It is read only if an edit's neighbour has one. */
  let original: Map<string, number> | undefined;

  function isNew(identity: string): boolean {
    if (!original) {
      original = new Map();
      for (const [, old] of identified(tree, tree.source, decoded))
        if (original.has(old) || hasRoom(original.size, ORIGINAL_DIAGNOSTIC_COST))
          original.set(old, (original.get(old) ?? 0) + 1);
    }
    const left = original.get(identity) ?? 0;
    if (left > 0) original.set(identity, left - 1);
    return left === 0;
  }

  for (const [each, identity] of identified(tree, print(tree), decoded, affectedSpans(editor))) {
    lines ??= linesOfSettings(tree, touchedEntries, overridden);
    const isConcerned = lines.has(each.line) && !hasTrait(each.code, "wholeFile");
    if ((isConcerned || isNew(identity)) && found.push(each) >= MOST_WARNINGS) break;
  }
  return found;
}

/** The diagnostics of the entries that were changed or removed, if they say that the lines below may have been part of them. */
function leftBehind({ tree, grammar, touchedEntries }: Editor, decoded: Decoded): Diagnostic[] {
  const { source } = tree;
  const replaced = touchedEntries.flatMap((entry): Span[] => {
    const span =
      tree.origins.get(entry) ?? (entry.pristine && !entry.linked ? [entry.start, entry.end] : undefined);
    return span ? [span] : [];
  });
  if (replaced.length === 0) return [];
  const starts = new Set(replaced.map(([from]) => from));
  // An indented line is judged by the line above it.
  const spans = replaced
    .map(([from, to]): Span => [
      from > 1 && /[ \t]/.test(source[from]!) ? lineStart(grammar, source, 0, from - 2) : from,
      to,
    ])
    .sort(([one], [other]) => one - other);
  return [...identified(tree, source, decoded, spans)]
    .filter(([{ code }, , start]) => hasTrait(code, "mayRunOn") && starts.has(start))
    .map(([each]) => each);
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
  const overridden = findOverridden(tree, touchedEntries);
  const isEdited = tree.version > 0 || touchedEntries.length > 0;
  const found = isEdited ? relevantDiagnostics(editor, decoded, overridden) : [];
  if (tree.grammar.facts.isReaderUnknown && tree.version > 0) {
    found.unshift(...leftBehind(editor, decoded).slice(0, MOST_WARNINGS));
    if (!found.some(({ code }) => hasTrait(code, "affectsEveryEdit")))
      found.push(...foreignLine(tree, decoded));
  }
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
