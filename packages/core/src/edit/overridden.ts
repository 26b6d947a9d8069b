import { quoted } from "../errors.ts";
import type { Verdict } from "../meaning/judge.ts";
import { keyRules } from "../meaning/keys.ts";
import { buildsOn } from "../meaning/rivals.ts";
import { sectionRules, TOP } from "../meaning/sections.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import type { EntryNode, Node } from "../tree/nodes.ts";
import { outcomeOf } from "../tree/outcome.ts";
import type { Tree } from "../tree/tree.ts";
import { endOfFirstDocument } from "./placement.ts";

/** An edited entry that may not have the intended effect. `by` is the line that is the cause, which can be the entry itself. */
export interface Overridden {
  readonly entry: EntryNode;
  readonly by: Node;
  readonly finding: Finding;
}

function overrideIn(
  tree: Tree,
  { assignment: entry, status, by, mayCount }: Verdict<EntryNode>,
): Overridden[] {
  const { grammar } = tree;
  const keys = keyRules(grammar);
  if (status !== "overridden" || !by || mayCount) return [];
  const givesValue = keys.overriders(entry.key, entry.section)?.givesValue !== false;
  if (givesValue && keys.agree(entry, by)) return [];
  const isReset = entry.value === "" && keys.emptyResets(entry.key, entry.section) !== undefined;
  if (isReset || buildsOn(by, entry.key, grammar)) return [];
  const message = `this ${quoted(entry.key)} has no effect, since line ${by.line} overrides it; change that line`;
  return [{ entry, by, finding: warning("shadowed-key", message) }];
}

/** The entries that stand below a section such as PHP's `[PATH=/srv]`, which no ordinary header ends. */
function confined(tree: Tree, entries: readonly EntryNode[]): Overridden[] {
  const rules = sectionRules(tree.grammar);
  const by = rules.hasTopSections ? tree.lookup.firstOfLast() : undefined;
  if (!by) return [];
  const message = `this key is below the header on line ${by.line}, and applies only where that does; move its section above it`;
  return entries
    .filter(({ section, line }) => rules.idOf(section) === TOP && line > by.line)
    .map((entry) => ({ entry, by, finding: warning("shadowed-key", message) }));
}

/** The entries that were given an empty value which the program ignores, as systemd does `Restart=`. */
function ignoredEmpties({ grammar }: Tree, entries: readonly EntryNode[]): Overridden[] {
  const keys = keyRules(grammar);
  const finding = warning(
    "bad-value",
    "the program ignores an empty value here; give one, or remove the line",
  );
  return entries
    .filter(
      ({ raw, key, section }) =>
        raw === "" && keys.emptyResets(key, section) === false && !keys.isList(key, section),
    )
    .map((entry) => ({ entry, by: entry, finding }));
}

/** The entries whose section is in the file under two names, such as AWS's `[default]` and `[profile default]`. */
function inTwinSections(tree: Tree, entries: readonly EntryNode[]): Overridden[] {
  const { looseSection, facts } = tree.grammar;
  if (!looseSection || facts.isReaderUnknown) return [];
  return [...new Map(entries.map((entry) => [entry.block, entry]))].flatMap(([block, entry]) => {
    const by = tree.lookup.looselyNamed(block.name).find(({ name }) => name !== block.name);
    if (!by) return [];
    const message = `${quoted(by.name)} on line ${by.line} is this section under another name, and the program may read only one; merge the two`;
    return { entry, by, finding: warning("duplicate-section", message) };
  });
}

/** The entries whose key is set only in a later document of the file. Those documents hide nothing in the first. */
function inLaterDocuments(tree: Tree, entries: readonly EntryNode[], by: Node): Overridden[] {
  const message = `this key is set only in a document below line ${by.line}, which may hold for just one profile; add it above that line to set it for all`;
  return entries
    .filter(({ block, key }) => tree.lookup.scopeOf(block).find(key)[0]!.line > by.line)
    .map((entry) => ({ entry, by, finding: warning("later-document", message) }));
}

/**
 * Finds the edited entries that the program will not end with, judging by this file alone. Only the `contested` ones,
 * which share their setting with another line, can be overridden by a repeat.
 */
export function findOverridden(
  tree: Tree,
  edited: readonly EntryNode[],
  contested: readonly EntryNode[],
): Overridden[] {
  const isSetting = (entry: EntryNode): boolean => entry.linked && !entry.opensBlock;
  const entries = edited.filter(isSetting);
  if (entries.length === 0) return [];
  const separator = endOfFirstDocument(tree);
  if (separator) return inLaterDocuments(tree, entries, separator);
  const found = [confined, ignoredEmpties, inTwinSections].flatMap((find) => find(tree, entries));
  const left = new Set(contested.filter(isSetting));
  if (left.size === 0) return found;
  const outcome = outcomeOf(tree, [...left]);
  for (const entry of left) {
    // The verdicts on one setting serve all its edited lines in that block, so a long list is judged once.
    for (const verdict of outcome.verdictsAround(entry)) {
      const { block, key } = verdict.assignment;
      if (block === entry.block && key === entry.key && left.delete(verdict.assignment))
        found.push(...overrideIn(tree, verdict));
    }
  }
  return found;
}
