import type { Grammar } from "../../syntax/grammar.ts";
import { withComment } from "../../tree/comments.ts";
import { isEntry, type Node, type SectionNode } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import { familyOf, groupByName, isSetting, listsOf, settingOf } from "./meaning.ts";
import { pairAnywhere, pairInOrder, pairInPlace, unpaired } from "./pairing.ts";

/** One section as its reader sees it: a block, or all the blocks of a name. */
export interface Part {
  readonly name: string | null;
  readonly blocks: readonly SectionNode[];
  /** Each block from the comment above its header to the comment above the next, in source order. */
  readonly nodes: readonly Node[];
  readonly settings: readonly Node[];
}

/**
 * What several blocks of one name are.
 * - `merged`: one section.
 * - `ordered`: sections whose place among all the others matters.
 * - `separate`: things of one kind, in any order.
 * - `repeated`: things of one kind, it seems, but the last may just as well override the others.
 */
type Sharing = "merged" | "ordered" | "separate" | "repeated";

/** The sections of one name in each version. */
export interface Namesakes {
  readonly sharing: Sharing;
  readonly versions: Part[][];
}

export const NO_PART: Part = { name: null, blocks: [], nodes: [], settings: [] };

export function partOf(blocks: readonly SectionNode[]): Part {
  const nodes: Node[] = [];
  for (const block of blocks) {
    const { tree, nextSection } = block;
    const stop = nextSection === tree.end ? nextSection : withComment(tree, nextSection);
    let node = block === tree.top ? block : withComment(tree, block);
    for (tree.read(block); node !== stop; node = node.next) nodes.push(node);
  }
  return { name: blocks[0]!.nameOrNull, blocks, nodes, settings: nodes.filter(isSetting) };
}

export function directivesOf(tree: Tree): Node[] {
  const directives: Node[] = [];
  if (!tree.grammar.isDirective) return directives;
  for (let node: Node = tree.top; node !== tree.end; node = tree.contentAfter(node))
    if (node.kind === "directive") directives.push(node);
  return directives;
}

/** The blocks of each name in several documents, starting with the keys above the first header. */
export function groupBlocks(trees: readonly Tree[]): SectionNode[][][] {
  const { grammar } = trees[0]!;
  const exact = ({ name }: SectionNode): string => grammar.foldSection(name);
  const loose = (header: SectionNode): string => grammar.looseSection?.(header.name) ?? exact(header);
  const headers = trees.map((tree) => tree.blocks().slice(1));
  return [trees.map((tree) => [tree.top]), ...groupByName(headers, loose, exact)];
}

/** The families of keys that occur in more than one of these blocks. */
export function spreadKeys(blocks: readonly SectionNode[]): Set<string> {
  const homes = new Map<string, SectionNode>();
  const spread = new Set<string>();
  for (const node of blocks.length > 1 ? partOf(blocks).settings.filter(isEntry) : []) {
    const family = familyOf(node);
    if ((homes.get(family) ?? node.block) !== node.block) spread.add(family);
    homes.set(family, node.block);
  }
  return spread;
}

/** Whether the dialect has the blocks of a name stand apart; `undefined` if only the file can tell. */
export function separates(grammar: Grammar, name: string | null): boolean | undefined {
  return name !== null && grammar.facts.separatesBlocks ? grammar.facts.separatesBlocks(name) : false;
}

export function isOrdered(grammar: Grammar, name: string | null): boolean {
  return name !== null && Boolean(grammar.facts.orderedSections || grammar.facts.isBarrier?.(name));
}

function sharingOf(versions: readonly SectionNode[][]): Sharing {
  const { nameOrNull: name, tree } = versions.find((blocks) => blocks.length > 0)![0]!;
  if (isOrdered(tree.grammar, name)) return "ordered";
  const isSeparate = separates(tree.grammar, name);
  if (isSeparate !== undefined) return isSeparate ? "separate" : "merged";
  return versions.some((blocks) => spreadKeys(blocks).size > 0) ? "repeated" : "merged";
}

export function partsOf(blocks: readonly SectionNode[], isMerged: boolean): Part[] {
  return isMerged && blocks.length > 1 ? [partOf(blocks)] : blocks.map((block) => partOf([block]));
}

export function groupSections(trees: readonly Tree[]): Namesakes[] {
  return groupBlocks(trees).map((group) => {
    const sharing = sharingOf(group);
    return { sharing, versions: group.map((blocks) => partsOf(blocks, sharing === "merged")) };
  });
}

export function isSameText(a: Part, b: Part): boolean {
  return a.nodes.length === b.nodes.length && a.nodes.every((node, at) => node.text === b.nodes[at]!.text);
}

/** Equal for two sections with the same settings. */
export function contentOf({ settings }: Part): string {
  const lists = [...listsOf(settings)].sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify(lists.flatMap(([, nodes]) => nodes.map(settingOf)));
}

/** People put first what identifies a section: a peer's key, a server's name. */
export const identityOf = ({ settings: [first] }: Part): string | undefined => first && settingOf(first);

/** The section that holds each setting; -1 where several do. */
function holders(parts: readonly Part[]): Map<string, number> {
  const found = new Map<string, number>();
  parts.forEach(({ settings }, at) => {
    for (const setting of settings.map(settingOf))
      found.set(setting, (found.get(setting) ?? at) === at ? at : -1);
  });
  return found;
}

/** Whether `next` is more likely `old` changed than another thing in its place. */
function isAlike(old: Part, next: Part): boolean {
  if (old.settings.length < 2 || identityOf(old) === identityOf(next)) return true;
  const kept = new Set(next.settings.map(settingOf));
  return old.settings.filter((node) => kept.has(settingOf(node))).length * 2 >= old.settings.length;
}

/** Also pairs the sections that share settings which no other section has, most first. */
function pairBySettings(
  partners: number[],
  old: readonly Part[],
  next: readonly Part[],
  fits: (old: number, next: number) => boolean,
): number[] {
  const [inOld, inNext] = [holders(old), holders(next)];
  const taken = new Set(partners);
  const offers = next.flatMap(({ settings }, at) => {
    const votes = new Map<number, number>();
    (partners[at]! < 0 ? settings.map(settingOf) : []).forEach((setting, place) => {
      const partner = inOld.get(setting) ?? -1;
      if (partner >= 0 && inNext.get(setting) === at)
        votes.set(partner, (votes.get(partner) ?? 0) + (place === 0 ? 2.5 : 1));
    });
    return Array.from(votes, ([partner, score]) => ({ at, partner, score }));
  });
  for (const { at, partner } of offers.sort((a, b) => b.score - a.score)) {
    if (partners[at]! < 0 && !taken.has(partner) && fits(partner, at)) taken.add((partners[at] = partner));
  }
  return partners;
}

const sameForAll = (parts: readonly Part[]): string[] => parts.map(() => "");

/** Pairs each section with the one of its name that it was. */
export function pairSections(old: readonly Part[], next: readonly Part[], sharing: Sharing): number[] {
  if (sharing === "merged" || old.length === 0) return next.map(() => old.length - 1);
  const contents = [old.map(contentOf), next.map(contentOf)] as const;
  const inOrder = pairInOrder(...contents);
  let partners = pairAnywhere(inOrder, ...contents);
  if (!partners.includes(-1)) return partners;
  const fits = (from: number, to: number): boolean =>
    sharing !== "separate" || isAlike(old[from]!, next[to]!);
  partners = pairBySettings(partners, old, next, fits);
  partners = pairInPlace(partners, inOrder, [old.map(() => true), next.map(() => true)], fits);
  return sharing === "ordered" ? pairAnywhere(partners, sameForAll(old), sameForAll(next)) : partners;
}

/** Pairs the sections of a name that two sides added, where they stand for the same thing. */
export function pairAddedSections(
  ours: readonly Part[],
  theirs: readonly Part[],
  sharing: Sharing,
): number[] {
  if (sharing === "merged") return [0];
  const equal = pairAnywhere(unpaired(theirs), ours.map(contentOf), theirs.map(contentOf));
  return sharing === "ordered"
    ? pairAnywhere(equal, sameForAll(ours), sameForAll(theirs))
    : pairAnywhere(equal, ours.map(identityOf), theirs.map(identityOf));
}
