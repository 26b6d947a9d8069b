// Reads sections for comparison, and pairs those that have the same name.
import { pairAnywhere, pairInOrder, pairRest } from "../../align.ts";
import { sectionRules } from "../../meaning/sections.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import { withComment } from "../../tree/comments.ts";
import { isEntry, type Node, type SectionNode } from "../../tree/nodes.ts";
import { familyOf, isSetting, looseKeyOf, settingOf, treeAt } from "./meaning.ts";
import { eachVersion, joinRows, pairOnly, type Row, type Rows, type Versions } from "./rows.ts";

/** One section as its reader sees it: a block, or all the blocks of a name. */
export interface SectionLines {
  readonly name: string | null;
  /** The first is its header. Where a line such as `}` ends a nested section, that starts one more block. */
  readonly blocks: readonly SectionNode[];
  /** Each block from the comment above its header to the comment above the next, in source order. */
  readonly nodes: readonly Node[];
  readonly settings: readonly Node[];
}

/**
 * How several blocks with the same name relate to each other.
 *
 * `merged`: the reader joins them into one section.
 *
 * `ordered`: each is a section whose position among all the others matters, like ssh's `Match`.
 *
 * `separate`: each is a thing of its own and their order is free, like WireGuard's `[Peer]`.
 *
 * `repeated`: the reader is unknown and they repeat a key. They look separate, but the last may override the others.
 */
export type BlockRelation = "merged" | "ordered" | "separate" | "repeated";

type Sections = readonly SectionLines[];

export const NO_SECTION: SectionLines = { name: null, blocks: [], nodes: [], settings: [] };

/** One kind of a section's lines, in each version. A version that lacks the section has an empty list. */
export const linesOf = (
  row: Row<SectionLines>,
  which: "blocks" | "nodes" | "settings",
): Versions<readonly Node[]> => eachVersion(row, (section) => section?.[which] ?? []);

/** A shared first setting outweighs two others, since it usually identifies a section. */
const WEIGHT_OF_FIRST = 2.5;

export function readSection(blocks: readonly SectionNode[]): SectionLines {
  const nodes: Node[] = [];
  for (const block of blocks) {
    const { tree, nextSection } = block;
    const stop = nextSection === tree.end ? nextSection : withComment(tree, nextSection);
    let node = block === tree.top ? block : withComment(tree, block);
    for (; node !== stop; node = tree.after(node)) if (node !== block || !block.isCloser) nodes.push(node);
  }
  return { name: blocks[0]!.nameOrNull, blocks, nodes, settings: nodes.filter(isSetting) };
}

/** A block's header and content, without the comments and blank lines. */
export function contentIn(block: SectionNode): Node[] {
  const nodes: Node[] = [];
  for (let node: Node = block; node !== block.nextSection; node = block.tree.contentAfter(node))
    nodes.push(node);
  return nodes;
}

export function directivesOf(blocks: readonly SectionNode[]): Node[] {
  if (!blocks[0]?.tree.grammar.isDirective) return [];
  return blocks.flatMap((block) => contentIn(block).filter((node) => node.kind === "directive"));
}

/**
 * The text from a header up to the next. In an unedited document this is a slice of the source, and needs no parsing.
 */
export function textOf(block: SectionNode): string {
  const { nextSection } = block;
  const tree = treeAt(block);
  if (tree.version === 0)
    return tree.source.slice(block.start, nextSection === tree.end ? undefined : nextSection.start);
  let text = "";
  for (let node: Node = block; node !== nextSection; node = tree.after(node)) text += node.text;
  return text;
}

/** A string that is equal for two headers if the reader takes them as one name. */
export function exactNameOf(block: SectionNode): string {
  const { top, grammar } = block.tree;
  if (block === top || block.nestedPath?.length === 0) return "\n";
  return grammar.nesting ? block.path.map(grammar.foldSection).join("\n") : grammar.foldSection(block.name);
}

/** Like `exactNameOf`, but also equal for spellings that only some readers tell apart. */
export function looseNameOf(block: SectionNode): string {
  const { top, grammar } = block.tree;
  return block !== top && grammar.looseSection ? grammar.looseSection(block.name) : exactNameOf(block);
}

/** Whether some key occurs in more than one of these blocks. */
export function repeatsKeys(blocks: readonly SectionNode[]): boolean {
  const blockOfKey = new Map<string, SectionNode>();
  for (const node of blocks.length > 1 ? readSection(blocks).settings.filter(isEntry) : []) {
    if ((blockOfKey.get(familyOf(node)) ?? node.block) !== node.block) return true;
    blockOfKey.set(familyOf(node), node.block);
  }
  return false;
}

export function isOrdered(grammar: Grammar, name: string | null): boolean {
  const rules = sectionRules(grammar);
  return name !== null && (rules.areAllOrdered || rules.isBarrier(name));
}

export function relationOf({ base, ours, theirs }: Versions<SectionNode[]>): BlockRelation {
  const { nameOrNull: name, tree } = (base[0] ?? ours[0] ?? theirs[0])!;
  if (isOrdered(tree.grammar, name)) return "ordered";
  const isSeparate = sectionRules(tree.grammar).isSeparate(name);
  if (isSeparate !== undefined) return isSeparate ? "separate" : "merged";
  return [base, ours, theirs].some(repeatsKeys) ? "repeated" : "merged";
}

/** A string that is equal for two sections if they have the same settings. */
export function contentOf({ settings }: SectionLines): string {
  const keyed = settings.map((node) => ({ key: looseKeyOf(node), setting: settingOf(node) }));
  keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  return JSON.stringify(keyed.map(({ setting }) => setting));
}

/** The first setting of a section. That is usually what identifies it, such as a peer's key or a server's name. */
const identityOf = ({ settings: [first] }: SectionLines): string | undefined => first && settingOf(first);

/** The settings of `next` that `old` lacks, or has fewer times. */
export function addedSettings(old: SectionLines, next: SectionLines): Node[] {
  const partners = pairAnywhere(old.settings.map(settingOf), next.settings.map(settingOf));
  return next.settings.filter((_, at) => partners[at]! < 0);
}

/** Whether at least half of a section's settings are among `settings`. */
export function isMostlyIn(section: SectionLines, settings: ReadonlySet<string>): boolean {
  return (
    section.settings.filter((node) => settings.has(settingOf(node))).length * 2 >= section.settings.length
  );
}

/** Makes rows of the sections of one name. */
export function joinSections(sections: Versions<Sections>, relation: BlockRelation): Rows<SectionLines> {
  if (relation === "merged") return joinRows(sections, pairOnly, pairOnly);
  // Ordered sections that nothing else pairs are paired by their name alone.
  const lastResort = relation === "ordered" ? () => "" : undefined;
  const pairBy = (idOf: typeof identityOf, old: Sections, next: Sections, partners?: number[]): number[] =>
    pairAnywhere(old.map(idOf), next.map(idOf), partners);
  return joinRows(
    sections,
    (old, next) => pairBy(lastResort ?? (() => undefined), old, next, pairChanged(old, next, relation)),
    (ours, theirs) => pairBy(lastResort ?? identityOf, ours, theirs, pairBy(contentOf, ours, theirs)),
  );
}

/**
 * Pairs sections in three passes: those that are equal, then those that share the most settings which no other section
 * has, and then the rest by position.
 */
function pairChanged(old: Sections, next: Sections, relation: BlockRelation): number[] {
  const [oldContents, nextContents] = [old.map(contentOf), next.map(contentOf)];
  const inOrder = pairInOrder(oldContents, nextContents);
  const partners = pairAnywhere(oldContents, nextContents, inOrder);
  if (!partners.includes(-1)) return partners;
  const fits = (from: number, to: number): boolean =>
    relation !== "separate" || isAlike(old[from]!, next[to]!);

  const [inOld, inNext] = [uniqueSettings(old), uniqueSettings(next)];
  const matches = next.flatMap(({ settings }, at) => {
    const scores = new Map<number, number>();
    for (const [place, setting] of partners[at]! < 0 ? settings.map(settingOf).entries() : []) {
      const partner = inOld.get(setting) ?? -1;
      if (partner < 0 || inNext.get(setting) !== at) continue;
      scores.set(partner, (scores.get(partner) ?? 0) + (place === 0 ? WEIGHT_OF_FIRST : 1));
    }
    return Array.from(scores, ([partner, score]) => ({ at, partner, score }));
  });
  const taken = new Set(partners);
  for (const { at, partner } of matches.sort((a, b) => b.score - a.score)) {
    if (partners[at]! < 0 && !taken.has(partner) && fits(partner, at)) taken.add((partners[at] = partner));
  }
  return pairRest(partners, old.length, fits, inOrder);
}

/** For each setting, the index of the section that has it, or -1 if several do. */
function uniqueSettings(sections: Sections): Map<string, number> {
  const found = new Map<string, number>();
  sections.forEach(({ settings }, at) => {
    for (const setting of settings.map(settingOf))
      found.set(setting, (found.get(setting) ?? at) === at ? at : -1);
  });
  return found;
}

/** Whether `next` is more likely an edited `old` than an unrelated section in the same position. */
function isAlike(old: SectionLines, next: SectionLines): boolean {
  if (old.settings.length < 2 || identityOf(old) === identityOf(next)) return true;
  return isMostlyIn(old, new Set(next.settings.map(settingOf)));
}
