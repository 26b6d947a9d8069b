import { countLines, splitLines } from "../syntax/characters.ts";
import type { EntryNode } from "../tree/nodes.ts";
import type { Scope } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import type { Diagnostic } from "../types.ts";
import type { Editor } from "./editor.ts";

/** The lines of all entries that act on the same settings as these. */
function linesOfSettings(tree: Tree, entries: readonly EntryNode[]): Set<number> {
  const { lookup, grammar } = tree;
  const lines = new Set<number>();
  const seen = new Set<readonly EntryNode[]>();
  for (const { block, key, section } of new Set(entries)) {
    const isSeparate = block.linked && section !== null && grammar.facts.separatesBlocks?.(section);
    const scope: Scope | undefined = isSeparate
      ? lookup.scopeOf(block)
      : (lookup.sharedScope(section) ?? lookup.scope(section));
    const family = scope?.family(key) ?? [];
    if (seen.has(family)) continue;
    seen.add(family);
    for (const { line, source, start, eolStart } of family) {
      for (let down = countLines(grammar, source, start, eolStart); down >= 0; down--) lines.add(line + down);
    }
  }
  return lines;
}

/** Names each diagnostic by what it says about which text, so that it is known again on another line. */
function identifier(tree: Tree, text: string): (diagnostic: Diagnostic) => string {
  const lines = splitLines(tree.grammar, text);
  return ({ code, message, line }) => `${code} ${message.replace(/\d+/g, "")} ${lines[line - 1]?.trim()}`;
}

/** These are about the whole file, and are reported wherever their cause shows first. */
const OF_THE_FILE = /^(?:byte-order-mark|wrong-encoding|ctrl-z|guessed-encoding)$/;

/** The warnings of all edits so far. `original` gives the diagnostics of the text as it was parsed. */
export function warningsOf(
  { tree, concerned, cautions }: Editor,
  document: { readonly diagnostics: Diagnostic[]; toString(): string },
  original: () => Diagnostic[],
): Diagnostic[] {
  const own = cautions.map(([{ code, severity, message }, node]): Diagnostic => {
    return { code, severity, message, line: Math.max(node.line, 1), column: node.indentWidth + 1 };
  });
  let found = tree.version === 0 && concerned.length === 0 ? [] : document.diagnostics;
  if (found.length > 0) {
    const lines = linesOfSettings(tree, concerned);
    const [nameOld, nameNew] = [identifier(tree, tree.source), identifier(tree, document.toString())];
    const known = new Map<string, number>();
    for (const old of original()) {
      const name = OF_THE_FILE.test(old.code) ? old.code : nameOld(old);
      known.set(name, (known.get(name) ?? 0) + 1);
    }
    found = found.filter((each) => {
      const isOfFile = OF_THE_FILE.test(each.code);
      const name = isOfFile ? each.code : nameNew(each);
      const left = known.get(name) ?? 0;
      known.set(name, left - 1);
      return left <= 0 || (!isOfFile && lines.has(each.line));
    });
  }
  const distinct = new Map(
    [...found, ...own].map((each) => [`${each.line} ${each.code} ${each.message}`, each]),
  );
  return [...distinct.values()].sort((a, b) => a.line - b.line);
}
