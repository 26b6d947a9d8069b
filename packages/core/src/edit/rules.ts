// Checks that refuse a new key or section which the file's reader would reject or never see.
import { quoted } from "../errors.ts";
import { sectionRules } from "../meaning/sections.ts";
import type { Path } from "../syntax/nesting.ts";
import { type EntryNode, isEntry, type SectionNode } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";

/**
 * Refuses another occurrence of a key where the reader rejects repeats. If the reader only warns of them and the file
 * repeats this key already, one more is allowed.
 */
export function checkRepeat(tree: Tree, existing: readonly EntryNode[]): void {
  const { name, facts } = tree.grammar;
  const { refusesRepeats } = facts;
  const [first] = existing;
  if (!first || !refusesRepeats || (refusesRepeats === "warning" && existing.length > 1)) return;
  throw tree.error(
    "unwritable",
    `the ${name} dialect takes ${quoted(first.key)} only once; set it, or add an item to its value`,
    first,
  );
}

/**
 * Refuses a key above the first header where the dialect takes none, and a key that would hide a section. npm, for
 * example, keeps the key `a` and the section `[a]` in the same place.
 */
export function checkNewKey(tree: Tree, block: SectionNode, key: string): void {
  const { grammar, top } = tree;
  if (block === top && grammar.topKeys !== true && !isEntry(tree.contentAfter(top))) {
    throw tree.error(
      "unwritable",
      `the ${grammar.name} dialect takes no key above the first header; name a section for ${quoted(key)}`,
    );
  }
  const path = block === top ? key : `${block.name}.${key}`;
  const canHide =
    grammar.facts.sectionsAreKeys === "dotted"
      ? !key.includes(".")
      : grammar.facts.sectionsAreKeys && block === top;
  const sectionOfSameName = grammar.nesting?.isRelative
    ? [...block.path, key]
    : canHide && key !== ""
      ? path
      : undefined;
  const [hidden] = sectionOfSameName === undefined ? [] : tree.lookup.headers(sectionOfSameName);
  if (hidden)
    throw tree.error("unwritable", `the key ${quoted(key)} would hide this section; choose another`, hidden);
}

/** Refuses a section that an existing key of the same name would hide. */
export function checkNewSection(tree: Tree, name: string, path: Path = [name]): void {
  checkTakesLine(tree, false);
  const check = (parent: unknown, part: string): void => {
    const key = tree.lookup.scope(parent)?.find(part)[0];
    if (key)
      throw tree.error(
        "unwritable",
        `this key would hide the section ${quoted(name)}; choose another name`,
        key,
      );
  };
  if (tree.grammar.nesting?.isRelative) check(path.slice(0, -1), path.at(-1)!);
  if (!tree.grammar.facts.sectionsAreKeys) return;
  let parent: string | null = null;
  for (const part of tree.grammar.facts.sectionsAreKeys === "dotted" ? name.split(/(?<!\\)\./) : [name]) {
    check(parent, part);
    parent = parent === null ? part : `${parent}.${part}`;
  }
}

/** The other entries in the section of `entry` whose key is `key`. */
export function otherEntriesWithKey(tree: Tree, entry: EntryNode, key: string): EntryNode[] {
  const { block } = entry;
  const isOwn = block === tree.top || sectionRules(tree.grammar).isSeparate(block.name);
  const scope = isOwn ? tree.lookup.scopeOf(block) : tree.lookup.scope(block.path)!;
  return scope.find(key).filter((other) => other !== entry);
}

/** Refuses a new setting or header, or a copy of `original`, in a file that seems to be no list of settings. */
export function checkTakesLine(tree: Tree, isTopLevelKey: boolean, original?: EntryNode): void {
  const refusal = tree.grammar.guess?.refuseLine(isTopLevelKey, original?.block.tree);
  if (refusal) throw tree.error("unwritable", refusal);
}
