// Sorts keys and sections without changing what the file means.
import { append } from "../align.ts";
import { lastLineOfEntry } from "../comments/hanging.ts";
import { keyRules } from "../meaning/keys.ts";
import { sectionRules } from "../meaning/sections.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { withComment } from "../tree/comments.ts";
import { blocksWithin } from "../tree/nesting.ts";
import { type EntryNode, isEntry, type Node, type SectionNode } from "../tree/nodes.ts";
import { entriesOf } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import type { SortOptions } from "../types.ts";
import type { Editor } from "./editor.ts";
import { endOfSection } from "./placement.ts";

/** An entry or a section, with its comment. Units of one `family` act on the same setting, so they keep their order. */
interface Unit {
  readonly first: Node;
  readonly last: Node;
  readonly name: string;
  readonly family: string;
}

function ignoringCase(a: string, b: string): number {
  const [lowerA, lowerB] = [a.toLowerCase(), b.toLowerCase()];
  return lowerA < lowerB ? -1 : Number(lowerA > lowerB);
}

/** Sorts neighbouring units. What lies between them stays where it is. */
function sortRun(
  editor: Editor,
  units: readonly Unit[],
  block: SectionNode,
  { compare = ignoringCase }: SortOptions,
): void {
  const names = new Map(units.toReversed().map(({ family, name }) => [family, name]));
  const sorted = units.toSorted((a, b) =>
    a.family === b.family ? 0 : compare(names.get(a.family)!, names.get(b.family)!),
  );
  const from = units.findIndex((unit, at) => unit !== sorted[at]);
  if (from < 0) return;
  const to = units.findLastIndex((unit, at) => unit !== sorted[at]);
  const after = editor.tree.before(units[from]!.first);
  const nodes = new Map<Unit, Node[]>();
  const gaps: Node[][] = [];
  for (let at = to; at >= from; at--) {
    const unit = units[at]!;
    const above = editor.tree.before(unit.first);
    nodes.set(unit, editor.cut(unit.first, unit.last));
    const previous = at > from ? units[at - 1]!.last : above;
    gaps[at] = above === previous ? [] : editor.cut(editor.tree.after(previous), above);
  }
  const moved = sorted.slice(from, to + 1).flatMap((unit, at) => gaps[from + at]!.concat(nodes.get(unit)!));
  editor.paste(moved, after, block);
}

function entryUnit(tree: Tree, entry: EntryNode): Unit {
  const keys = keyRules(tree.grammar);
  const family = keys.familyOf(entry.key);
  // An operator in front of a key, as in `+Key`, is no part of the name to sort by.
  const name = keys.hasFamilies && /^\W/.test(entry.key) ? family : entry.key;
  return { first: withComment(tree, entry), last: lastLineOfEntry(entry), name, family };
}

/** Whether an entry must stay where it is, because it expands other keys or includes a file. */
function isFixed({ key, raw, section }: EntryNode, grammar: Grammar): boolean {
  const usesKeys = grammar.facts.expandsKeys && /[$`]|^~/.test(raw) && grammar.evaluates?.(raw) !== undefined;
  return usesKeys || keyRules(grammar).isBarrier(key, section);
}

export function sortKeys(editor: Editor, section: unknown, options: SortOptions): void {
  const { tree, grammar } = editor;
  for (const block of section === undefined
    ? tree.blocks()
    : [...(tree.lookup.scope(section)?.blocks ?? [])]) {
    if (sectionRules(grammar).ordersKeys(block.nameOrNull)) continue;
    const runs: Unit[][] = [[]];
    for (let node = tree.contentAfter(block); node !== block.nextSection; node = node.nextContent) {
      if (node.nested) continue;
      if (isEntry(node) && !isFixed(node, grammar)) runs.at(-1)!.push(entryUnit(tree, node));
      else runs.push([]);
    }
    for (const run of runs) sortRun(editor, run, block, options);
  }
}

/** Whether a section must stay where it is, because its position affects the settings around it. */
function isBarrier(tree: Tree, header: SectionNode, last: Node): boolean {
  const { grammar } = tree;
  // A nested header that has no parent would become the child of whichever section was sorted above it.
  if (grammar.nesting?.misplaced?.(header, header.prevSection.path, grammar)) return true;
  for (let node: Node = header; node !== last;) {
    node = tree.after(node);
    if (node.kind === "directive" || (isEntry(node) && isFixed(node, grammar))) return true;
  }
  const rules = sectionRules(grammar);
  return rules.isBarrier(header.name) || rules.rank(header.name) !== 0;
}

/**
 * Returns a function that gives the family of a section. Sections that set the same thing are joined into one family,
 * by union-find.
 */
function sectionFamilies(tree: Tree, headers: readonly SectionNode[]): (header: SectionNode) => string {
  const { grammar } = tree;
  const rules = sectionRules(grammar);
  const joined = new Map<string, string>();
  const rootOf = (family: string): string => {
    let root = family;
    while (joined.has(root)) root = joined.get(root)!;
    if (root !== family) joined.set(family, root);
    return root;
  };
  /**
   * What a section sets that another could set too: its keys, where the program ignores headers, and its nested
   * sections.
   */
  const settingsOf = (header: SectionNode): string[] => [
    ...(rules.joinsTop(header.name) ? entriesOf(tree, [header]) : []).map(
      ({ key }) => `=${keyRules(grammar).familyOf(key)}`,
    ),
    ...(grammar.nesting ? blocksWithin(header) : [])
      .filter(({ isCloser }) => !isCloser)
      .map(({ name }) => `[${name}`),
  ];
  const familyOfSetting = new Map<string, string>();
  for (const header of headers) {
    for (const setting of settingsOf(header)) {
      const own = rootOf(rules.familyOf(header.name));
      const first = rootOf(familyOfSetting.get(setting) ?? own);
      if (first !== own) joined.set(own, first);
      familyOfSetting.set(setting, first);
    }
  }
  return (header) => rootOf(rules.familyOf(header.name));
}

export function sortSections(editor: Editor, options: SortOptions): void {
  const { tree, grammar } = editor;
  if (sectionRules(grammar).areAllOrdered) {
    throw tree.error(
      "unwritable",
      "in this file later sections override earlier ones, so sorting would change the settings",
    );
  }
  const children = new Map<SectionNode, SectionNode[]>();
  for (const header of tree.blocks().slice(1))
    if (!header.isCloser) append(children, tree.parentOf(header), header);
  // The innermost sections are sorted first, since a header that gives its whole path can end up under another parent.
  for (const [parent, headers] of [...children].reverse()) {
    const familyOf = sectionFamilies(tree, headers);
    const runs: Unit[][] = [[]];
    for (const header of headers) {
      const { name } = header;
      const last = endOfSection(tree, header);
      const family = familyOf(header);
      if (isBarrier(tree, header, last)) runs.push([]);
      else runs.at(-1)!.push({ first: withComment(tree, header), last, name, family });
    }
    for (const run of runs) sortRun(editor, run, parent, options);
  }
}
