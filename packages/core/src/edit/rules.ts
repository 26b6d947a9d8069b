import { quoted } from "../errors.ts";
import { sectionRules } from "../meaning/sections.ts";
import type { Path } from "../syntax/nesting.ts";
import { type EntryNode, isEntry, type SectionNode } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";

/** Refuses one more occurrence of a key where the reader would reject it, unless the file shows otherwise. */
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

/** Refuses a key that the reader would not find in a block. */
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
  const rival = grammar.nesting?.isRelative ? [...block.path, key] : canHide && key !== "" ? path : undefined;
  const [hidden] = rival === undefined ? [] : tree.lookup.headers(rival);
  if (hidden)
    throw tree.error("unwritable", `the key ${quoted(key)} would hide this section; choose another`, hidden);
}

/** Refuses a section that a key would hide. */
export function checkNewSection(tree: Tree, name: string, path: Path = [name]): void {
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

/** The other entries of an entry's section that have a key. */
export function othersOfKey(tree: Tree, entry: EntryNode, key: string): EntryNode[] {
  const { block } = entry;
  const isOwn = block === tree.top || sectionRules(tree.grammar).isSeparate(block.name);
  const scope = isOwn ? tree.lookup.scopeOf(block) : tree.lookup.scope(block.path)!;
  return scope.find(key).filter((other) => other !== entry);
}
