// A section that does not set a key may still have a list: that of `[DEFAULT]`, of another file, or of the program
// itself. A new line hides that list, so an edit has to start from a copy of it.
import { listDisabled } from "../comments/disabled-list.ts";
import type { Editor } from "../edit/editor.ts";
import { add } from "../edit/entries.ts";
import { copyValue } from "../edit/values.ts";
import { quoted } from "../errors.ts";
import { keyRules } from "../meaning/keys.ts";
import { sectionRules } from "../meaning/sections.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { occurrences } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { ListOptions } from "../types.ts";
import { effectiveEntries } from "./effective.ts";
import { hintsIn, isPicked, listScope, sectionNameOf } from "./read.ts";

/** The entries that a section without the key takes its list from, and that a line of its own would hide. */
export function inheritedEntries(tree: Tree, section: unknown, key: string): EntryNode[] {
  const { grammar } = tree;
  const name = sectionNameOf(tree, section);
  const sections = sectionRules(grammar);
  if (sections.isSeparate(name)) return [];
  const entries = effectiveEntries(tree, name, key).filter((entry) => entry.value);
  if (!keyRules(grammar).takesItems(key, name)) return entries.slice(-1);
  // Lines that add up are hidden only if they are defaults, as sshd's `AllowUsers` is for a `Match` block.
  const isDefaults = (each: string | null): boolean => sections.idOf(each) === sections.defaults;
  return isDefaults(name) ? [] : entries.filter((entry) => isDefaults(entry.section));
}

/** Adds a line for a key, and returns it. */
export function addEntry(editor: Editor, section: unknown, key: string, value: unknown): EntryNode {
  add(editor, section, key, value, {});
  return listScope(editor.tree, section, key)!.find(key).at(-1)!;
}

/** Gives a section its own lines with the values of these entries. */
export function copyEntries(editor: Editor, section: unknown, key: string, originals: EntryNode[]): void {
  for (const original of originals) {
    const entry = addEntry(editor, section, key, original.value);
    // The decoded value does not show what the reader expands, such as PHP's `${HOME}`.
    if (editor.grammar.evaluates?.(original.raw) !== undefined) copyValue(editor, entry, original);
  }
}

/** The values of a key's commented-out lines. */
function commentedValues(tree: Tree, section: unknown, key: string): string[] {
  return listDisabled(tree, section, key).flatMap(({ value }) => value || []);
}

/** For a file that no row knows: a warning if it shows a list that the new key may hide. */
function possibleDefaultWarning(
  tree: Tree,
  section: unknown,
  key: string,
  item: string,
): Finding | undefined {
  const shared = ["DEFAULT", "global", null].find((name) => tree.lookup.scope(name)?.find(key).at(-1)?.value);
  if (shared === undefined && commentedValues(tree, section, key).every((value) => value === item))
    return undefined;
  const place = shared === null ? "above the first header" : `in [${shared}]`;
  const what = shared === undefined ? "the commented-out list" : `the list ${place}`;
  const message = `this new ${quoted(key)} replaces ${what}, if that is the default; to keep those items, set the whole value`;
  return warning("unknown-reader", message);
}

/**
 * If the section lacks the key, this prepares it for its first new item by writing the list that applied so far. If there is
 * one that cannot be known, this returns the warning to give instead.
 */
export function adoptList(
  editor: Editor,
  section: unknown,
  key: string,
  item: string,
  options: ListOptions,
): Finding | undefined {
  const { tree, grammar } = editor;
  if (isPicked(options) || occurrences(tree, listScope(tree, section, key), key).length > 0) return undefined;
  const hints = hintsIn(tree, section, key, options);
  const inherited = inheritedEntries(tree, section, key);
  if (inherited.length > 0) return void copyEntries(editor, section, key, inherited);

  const name = sectionNameOf(tree, section);
  const addsUp = keyRules(grammar).takesItems(key, name);
  const { defaultValue, showsDefault, hasDefault, separators, ifEmptied } = hints.key ?? {};
  const hasBuiltIn = defaultValue !== undefined || showsDefault || hasDefault;
  // An item such as `+a` or `-a` says itself what it does to the built-in list, unless it is an option.
  if (hasBuiltIn && /^[-+^]\w/.test(item) && hints.key!.separators !== " ") return undefined;
  // Another line may have replaced the built-in list already.
  if (hasBuiltIn && effectiveEntries(tree, name, key).length > 0) return undefined;
  if (defaultValue !== undefined) return void addEntry(editor, section, key, defaultValue);

  if (grammar.facts.isReaderUnknown) return grammar.guess && possibleDefaultWarning(tree, section, key, item);

  // The table names the lists of its keys that are not empty by default. Of other keys only the file can tell.
  const isUnknown = separators === undefined && !ifEmptied && !addsUp;
  const shown = showsDefault || isUnknown ? commentedValues(tree, section, key) : [];
  if (showsDefault && shown.length > 0) {
    for (const value of addsUp ? shown : shown.slice(-1)) addEntry(editor, section, key, value);
    return undefined;
  }
  if (!hasDefault && shown.every((value) => value === item)) return undefined;
  const what = hasDefault ? "the program's built-in list" : "the commented-out list, if that is the default";
  return warning(
    "default-replaced",
    `this new ${quoted(key)} replaces ${what}; to keep those items, set the whole value`,
  );
}
