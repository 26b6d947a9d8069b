import { append } from "../../align.ts";
import { topJoiner } from "../../syntax/top-keys.ts";
import type { SectionNode } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import { familyOf, listOf, listsOf, meaning, settingOf } from "./meaning.ts";
import { isSameList, pairAnywhere, unpaired } from "./pairing.ts";
import {
  contentOf,
  groupBlocks,
  identityOf,
  type Part,
  partOf,
  partsOf,
  separates,
  spreadKeys,
} from "./sections.ts";

/** Whether a section has all that another sets, just as that sets it. */
function holds(target: Part, source: Part): boolean {
  const lists = listsOf(target.settings);
  return [...listsOf(source.settings)].every(([name, nodes]) =>
    isSameList(nodes.map(meaning), (lists.get(name) ?? []).map(meaning)),
  );
}

/**
 * Pairs the blocks of an overlay with those that they are about. Taking one thing for another would
 * overwrite it, so two blocks have to agree on the first setting of one of them.
 */
function pairTargets(targets: readonly Part[], sources: readonly Part[]): number[] {
  const partners = pairAnywhere(unpaired(sources), targets.map(contentOf), sources.map(contentOf));
  const taken = new Set(partners);
  const holders = new Map<string | undefined, number[]>();
  targets.forEach(({ settings }, at) => {
    for (const setting of taken.has(at) ? [] : new Set(settings.map(settingOf))) append(holders, setting, at);
  });
  const holdersOf = (setting: string | undefined): number[] => holders.get(setting) ?? [];

  function alreadySet(source: Part): number | undefined {
    const [first = [...targets.keys()], ...rest] = source.settings.map((node) => holdersOf(settingOf(node)));
    const fewest = rest.reduce((a, b) => (b.length < a.length ? b : a), first);
    return fewest.find((at) => !taken.has(at) && holds(targets[at]!, source));
  }

  function identified(source: Part): number | undefined {
    const own = identityOf(source);
    for (const setting of source.settings.map(settingOf)) {
      const [at, another] = holdersOf(setting);
      if (at === undefined || another !== undefined || taken.has(at)) continue;
      if (setting === own || setting === identityOf(targets[at]!)) return at;
    }
    // With one of each there is no choice, unless the overlay names another thing.
    const [first, second] = targets.length === 1 && sources.length === 1 ? targets[0]!.settings : [];
    const namesAnother = second && source.settings.some((node) => listOf(node) === listOf(first!));
    return first && !namesAnother ? 0 : undefined;
  }

  for (const find of [alreadySet, identified]) {
    sources.forEach((source, at) => partners[at]! < 0 && taken.add((partners[at] = find(source) ?? -1)));
  }
  return partners;
}

/** A section of an overlay, and the section that it sets, if the document has that. */
export interface Aim {
  readonly source: Part;
  readonly target: Part | undefined;
  /** A header of that name in the document. */
  readonly namesake: SectionNode | undefined;
}

/** The sections whose keys the reader puts together with those above the first header. */
function joinedToTop(tree: Tree): SectionNode[] {
  const joinsTop = topJoiner(tree.grammar);
  return tree.blocks().filter((block) => block !== tree.top && joinsTop(block.name));
}

/** What the keys above an overlay's first header set. At the top of php.ini, a later line would override them. */
function topTarget(tree: Tree, source: Part, overlay: Tree): Part {
  const top = partOf([tree.top]);
  const joined = joinedToTop(tree);
  if (joined.length === 0) return top;
  // An overlay that sets a key in both places tells them apart.
  const elsewhere = new Set(joinedToTop(overlay).flatMap((block) => partOf([block]).settings.map(familyOf)));
  if (source.settings.some((node) => elsewhere.has(familyOf(node)))) return top;
  return partOf(top.settings.length > 0 ? [tree.top, ...joined] : joined);
}

/** Each section of an overlay, in its order, with the section of the document that it sets. */
export function targetsOf(tree: Tree, overlay: Tree): Aim[] {
  const pairs = groupBlocks([tree, overlay]).flatMap(([own, blocks]): Aim[] => {
    if (blocks!.length === 0) return [];
    const [whole] = partsOf(blocks!, true);
    if (whole!.name === null)
      return whole!.settings.length > 0
        ? [{ source: whole!, target: topTarget(tree, whole!, overlay), namesake: undefined }]
        : [];
    const spread = spreadKeys(own!);
    const isSeparate =
      separates(tree.grammar, whole!.name) ??
      (spreadKeys(blocks!).size > 0 || whole!.settings.some((node) => spread.has(familyOf(node))));
    const targets = partsOf(own!, !isSeparate);
    const sources = isSeparate ? partsOf(blocks!, false) : [whole!];
    const partners = isSeparate ? pairTargets(targets, sources) : [0];
    return sources.map((source, at) => ({ source, target: targets[partners[at]!], namesake: own![0] }));
  });
  return pairs.sort((a, b) => a.source.blocks[0]!.end - b.source.blocks[0]!.end);
}
