import { append } from "../align.ts";
import { withComment } from "../tree/comments.ts";
import { type EntryNode, isEntry, type Node, type SectionNode } from "../tree/nodes.ts";
import { keyFamily } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import type { SortOptions } from "../types.ts";
import type { Editor } from "./editor.ts";
import { endOfSection } from "./placement.ts";

/** An entry or section with its comment. Units of one `family` keep their order. */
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
  const family = keyFamily(entry.key, tree.grammar);
  // An operator in front of a key, as in `+Key`, is no part of the name to sort by.
  const name = tree.grammar.facts.keyFamily && /^\W/.test(entry.key) ? family : entry.key;
  return { first: withComment(tree, entry), last: entry.lastNested, name, family };
}

export function sortKeys(editor: Editor, section: unknown, options: SortOptions): void {
  const { tree, grammar } = editor;
  for (const block of section === undefined
    ? tree.blocks()
    : [...(tree.lookup.scope(section)?.blocks ?? [])]) {
    const runs: Unit[][] = [[]];
    for (let node = tree.contentAfter(block); node !== block.nextSection; node = node.nextContent) {
      if (node.nested) continue;
      if (isEntry(node) && !grammar.facts.isBarrier?.(block.nameOrNull, node.key))
        runs.at(-1)!.push(entryUnit(tree, node));
      else runs.push([]);
    }
    for (const run of runs) sortRun(editor, run, block, options);
  }
}

/** Whether a section's place among the others is part of its meaning. */
function isBarrier(tree: Tree, header: SectionNode, last: Node): boolean {
  const { grammar } = tree;
  for (let node: Node = header; node !== last;) {
    node = tree.after(node);
    if (node.kind === "directive" || (isEntry(node) && grammar.facts.isBarrier?.(header.name, node.key)))
      return true;
  }
  return grammar.facts.isBarrier?.(header.name) ?? false;
}

export function sortSections(editor: Editor, options: SortOptions): void {
  const { tree, grammar } = editor;
  if (grammar.facts.orderedSections) {
    throw tree.error(
      "unwritable",
      `in the ${grammar.name} dialect later sections override earlier ones, so sorting would change the settings`,
    );
  }
  const children = new Map<SectionNode, SectionNode[]>();
  for (const header of tree.blocks().slice(1))
    if (!header.isCloser) append(children, tree.parentOf(header), header);
  for (const [parent, headers] of children) {
    const runs: Unit[][] = [[]];
    for (const header of headers) {
      const { name } = header;
      const last = endOfSection(tree, header);
      const family = grammar.looseSection?.(name) ?? grammar.foldSection(name);
      if (isBarrier(tree, header, last)) runs.push([]);
      else runs.at(-1)!.push({ first: withComment(tree, header), last, name, family });
    }
    for (const run of runs) sortRun(editor, run, parent, options);
  }
}
