// Finds the lines of a key that count for a section, wherever they stand.
import { effectiveOf } from "../meaning/judge.ts";
import { sectionRules, TOP } from "../meaning/sections.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { outcomeOf } from "../tree/outcome.ts";
import type { Tree } from "../tree/tree.ts";

/** Returns the entries that count among all the files of a program, or `undefined` if those cannot be read. */
export type EffectiveLookup = (section: string | null, key: string) => EntryNode[] | undefined;

const lookups = new WeakMap<Tree, EffectiveLookup>();

/** Lets the list edits of a document see the other files of its program. Core cannot read files itself. */
export function useOtherFiles(tree: Tree, lookup: EffectiveLookup): void {
  lookups.set(tree, lookup);
}

/** The name of the section that serves the keys which this one does not set, or `undefined` if there is none. */
function defaultsOf({ grammar }: Tree, section: string | null): string | null | undefined {
  const rules = sectionRules(grammar);
  const id = rules.defaultsOf(rules.idOf(section));
  return id === TOP ? null : id;
}

const hasFamily = ({ lookup }: Tree, section: string | null, key: string): boolean =>
  Boolean((lookup.sharedScope(section) ?? lookup.scope(section))?.family(key).length);

/** Whether lines outside a section may count for it. Most edits can stop here, without looking at every block. */
export function mayCountElsewhere(tree: Tree, section: string | null, key: string): boolean {
  if (lookups.has(tree) || sectionRules(tree.grammar).hasSharedSections) return true;
  const defaults = defaultsOf(tree, section);
  return defaults !== undefined && hasFamily(tree, defaults, key);
}

/** The entries of a key that count for a section, in reading order. They may belong to other documents. */
export function effectiveEntries(tree: Tree, section: string | null, key: string): EntryNode[] {
  if (!mayCountElsewhere(tree, section, key) && !hasFamily(tree, section, key)) return [];
  const find = (name: string | null): EntryNode[] =>
    lookups.get(tree)?.(name, key) ??
    effectiveOf(outcomeOf(tree, [{ section: name, key }]).verdicts(name, key));
  const found = find(section);
  // A section takes the defaults only if it exists, and the edit may be about to create it.
  const defaults = found.length === 0 && !tree.lookup.scope(section) ? defaultsOf(tree, section) : undefined;
  return defaults === undefined ? found : find(defaults);
}

/** Names the place of an entry for a message about `tree`. */
export function placeOf(entry: EntryNode, tree: Tree): string {
  const own = entry.block.tree;
  return own === tree ? `line ${entry.line}` : `${own.filename}:${entry.line}`;
}
