import { quoted } from "../errors.ts";
import { withComment } from "../tree/comments.ts";
import { EntryNode, isEntry, type Node, SectionNode } from "../tree/nodes.ts";
import { keyFamily } from "../tree/scope.ts";
import type { Tree } from "../tree/tree.ts";
import type { Position, SortOptions } from "../types.ts";
import type { Editor } from "./editor.ts";
import { anchorOf, besideEntry } from "./placement.ts";
import { checkNewKey, checkRepeat } from "./rules.ts";
import { aboveSection } from "./sections.ts";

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

/** The last line of a section that is not blank. */
function endOfSection(tree: Tree, header: SectionNode): Node {
  let last = aboveSection(tree, header.nextSection);
  while (last.kind === "blank") last = last.prev;
  return last;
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
  const runs: Unit[][] = [[]];
  for (const header of tree.blocks().slice(1)) {
    const { name } = header;
    const last = endOfSection(tree, header);
    const family = grammar.looseSection?.(name) ?? grammar.foldSection(name);
    if (isBarrier(tree, header, last)) runs.push([]);
    else runs.at(-1)!.push({ first: withComment(tree, header), last, name, family });
  }
  for (const run of runs) sortRun(editor, run, tree.top, options);
}

function moveEntry(editor: Editor, entry: EntryNode, anchor: EntryNode, isBefore: boolean): void {
  const { tree } = editor;
  const first = withComment(tree, entry);
  if (
    anchor === entry ||
    (anchor.block === entry.block &&
      [first.prev, entry.lastNested].includes(besideEntry(tree, anchor, isBefore).after))
  )
    return;
  if (anchor.opener !== entry.opener) {
    throw tree.error(
      "unwritable",
      `${quoted(entry.key)} cannot move into or out of a nested block; set it there instead`,
      entry,
    );
  }
  if (anchor.block !== entry.block) {
    checkRepeat(tree, tree.lookup.scope(anchor.block)!.find(entry.key));
    checkNewKey(tree, anchor.block, entry.key);
  }
  const nodes = editor.cut(first, entry.lastNested);
  const { after, block } = besideEntry(tree, anchor, isBefore);
  editor.paste(nodes, after, block);
}

function moveSection(editor: Editor, header: SectionNode, following: SectionNode): void {
  const { tree } = editor;
  if (following === header || following === header.nextSection) return;
  const first = withComment(tree, header);
  const last = endOfSection(tree, header);
  // The blank lines that part it from the others go along: those below it, or above the last section.
  const isLast = header.nextSection === tree.end;
  const blanks: Node[] = [];
  for (
    let node = isLast ? tree.before(first) : last.next;
    node.kind === "blank";
    node = isLast ? node.prev : node.next
  )
    blanks.push(node);
  if (isLast) blanks.reverse();
  const nodes = editor.cut(first, last);
  if (blanks.length > 0) editor.cut(blanks[0]!, blanks.at(-1)!);
  const previous = following.prevSection;
  if (following === tree.end) editor.paste(blanks.concat(nodes), endOfSection(tree, previous), previous);
  else editor.paste(nodes.concat(blanks), aboveSection(tree, following), previous);
}

export function move(editor: Editor, node: unknown, position: Position<unknown>): void {
  const { tree } = editor;
  const entrySide = node instanceof EntryNode && anchorOf(tree, position, EntryNode);
  const sectionSide = node instanceof SectionNode && anchorOf(tree, position, SectionNode);
  if (entrySide) moveEntry(editor, tree.lookup.own(node), ...entrySide);
  else if (sectionSide)
    moveSection(editor, tree.lookup.own(node), sectionSide[1] ? sectionSide[0] : sectionSide[0].nextSection);
  else throw tree.error("invalid-argument", "move takes an Entry or a Section, and before or after");
}
