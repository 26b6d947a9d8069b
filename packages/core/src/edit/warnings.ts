import { eachDiagnostic } from "../diagnostics.ts";
import type { Decoded } from "../encoding/decode.ts";
import { hasRoom } from "../limits.ts";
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

/** Nobody reads more, and `diagnostics` has them all. */
const MOST_WARNINGS = 1000;
/** This many characters of a line are enough to tell it from the others. */
const LONGEST_SUBJECT = 200;

/** The scopes in which a key can hide that of an entry, or be hidden by it. */
function scopesAround(tree: Tree, { block, section }: EntryNode): (Scope | undefined)[] {
  const { lookup, grammar } = tree;
  const facts: typeof grammar.facts & {
    readAs?(section: string): string | undefined;
    isCatchAll?(section: string | null): boolean;
  } = grammar.facts;
  if (block.linked && section !== null && facts.separatesBlocks?.(section)) return [lookup.scopeOf(block)];
  const own = lookup.sharedScope(section) ?? lookup.scope(section);
  if (section === null || !(facts.readAs || facts.isCatchAll)) return [own];
  const group = facts.readAs?.(section);
  const isRival = (name: string): boolean =>
    (group !== undefined && facts.readAs!(name) === group) ||
    facts.isCatchAll?.(name) === true ||
    facts.isCatchAll?.(section) === true;
  const rivals = tree.blocks().filter((each) => each !== tree.top && isRival(each.name));
  return [own, ...rivals.map((each) => lookup.scopeOf(each))];
}

/** The lines of all entries that act on the same settings as these. */
function linesOfSettings(tree: Tree, entries: readonly EntryNode[]): Set<number> {
  const lines = new Set<number>();
  const scopes = new Map<unknown, (Scope | undefined)[]>();
  const seen = new Set<readonly EntryNode[]>();
  for (const entry of new Set(entries)) {
    if (!scopes.has(entry.block)) scopes.set(entry.block, scopesAround(tree, entry));
    for (const family of scopes.get(entry.block)!.map((scope) => scope?.family(entry.key) ?? [])) {
      if (family.length === 0 || seen.has(family)) continue;
      seen.add(family);
      for (const { line, source, start, eolStart } of family) {
        for (let down = countLines(tree.grammar, source, start, eolStart); down >= 0; down--)
          lines.add(line + down);
      }
    }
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

/** The diagnostics that the edits introduced, and those on the keys that they concerned. */
function drawn({ tree, concerned }: Editor, decoded: Decoded): Diagnostic[] {
  const found: Diagnostic[] = [];
  // Where the entries stood that have changed or gone.
  const replaced = new Set(
    concerned.flatMap(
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
    lines ??= linesOfSettings(tree, concerned);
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
  const { tree, concerned, cautions } = editor;
  const own = cautions.map(([{ code, severity, message }, node]): Diagnostic => {
    return { code, severity, message, line: Math.max(node.line, 1), column: node.indentWidth + 1 };
  });
  const found = tree.version === 0 && concerned.length === 0 ? [] : drawn(editor, decoded);
  const distinct = new Map(
    [...found, ...own].map((each) => [`${each.line} ${each.code} ${each.message}`, each]),
  );
  return [...distinct.values()].sort((a, b) => a.line - b.line);
}
