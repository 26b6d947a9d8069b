// Pairs an overlay with a document. The overlay is often small and the document large, so its keys are looked up in the
// document's indexes, and the rest of the document is not read.
import { isSameList } from "../../align.ts";
import { sectionRules } from "../../meaning/sections.ts";
import { isEntry, type Node, type SectionNode } from "../../tree/nodes.ts";
import type { Scope } from "../../tree/scope.ts";
import type { Tree } from "../../tree/tree.ts";
import { needRoomToCompare } from "../inputs.ts";
import { pairKeys, type RowOf } from "./documents.ts";
import { familyOf, isSetting, keyOf, looseKeyOf, meaning, treeAt } from "./meaning.ts";
import { groupBy, itemsOf, type Rows } from "./rows.ts";
import { contentIn, contentOf, directivesOf, exactNameOf, looseNameOf, readSection } from "./sections.ts";
import { repeatsKeys, type SectionLines } from "./sections.ts";

/** A section of an overlay, and the blocks that it sets, if the document has any. */
interface Target {
  readonly theirs: SectionLines;
  readonly scope: Scope | undefined;
  /** Another header of that name in the document. */
  readonly model?: SectionNode | undefined;
}

export interface OverlaySection extends Target {
  /** Where its new keys go. */
  readonly scopeForNewKeys: Scope | undefined;
  /** The occurrences of each of its keys, with those of the document as `base`. */
  readonly keys: Rows<Node>[];
}

export interface OverlayPairing {
  readonly sections: readonly OverlaySection[];
  readonly directives: Record<"base" | "theirs", Node[]>;
  readonly rowOf: RowOf;
}

/** Up to this many blocks are looked at one by one, which also finds a key that is spelled in several ways. */
const MAX_BLOCKS_TO_SCAN = 16;

const byName = <Item>(items: Item[], nameOf: (item: Item) => string): Item[][] =>
  groupBy({ base: [], ours: [], theirs: items }, nameOf).map(({ theirs }) => theirs);

/**
 * Pairs each section of an overlay, in order, and then its keys. `isWhole` says that a section of the overlay replaces
 * the document's, as with `prune`.
 */
export function pairOverlay(tree: Tree, overlay: Tree, isWhole: boolean): OverlayPairing {
  const { lookup } = tree;
  const rowOf: RowOf = new Map();
  const targets = byName(overlay.blocks(), looseNameOf).flatMap((alike) => {
    const names = byName(alike, exactNameOf);
    return names.flatMap((blocks) => {
      const scope = lookup.scope(blocks[0]!.path);
      // If an overlay has both `[a]` and `[A]`, each matches only its exact spelling.
      const isOther = names.length > 1 && scope && exactNameOf(scope.blocks[0]!) !== exactNameOf(blocks[0]!);
      return targetsOf(blocks, isOther ? undefined : scope, isWhole);
    });
  });
  targets.sort((a, b) => a.theirs.blocks[0]!.line - b.theirs.blocks[0]!.line);
  const movable = sectionIndependentEntries(tree, targets);
  const sections = targets.map((target) => {
    const { name, settings } = target.theirs;
    const found = new Set<Node>();
    for (const node of new Map(settings.map((each) => [keyOf(each), each])).values()) {
      const anywhere = () => (name === null ? lookup.sharedScope(null) : lookup.keyScope(name, keyOf(node)!));
      for (const own of occurrencesOf(node, movable.has(node) ? anywhere() : target.scope)) found.add(own);
    }
    needRoomToCompare(rowOf.size + found.size + settings.length, tree.filename);
    const keys = pairKeys({ base: [...found], ours: [], theirs: settings }, rowOf);
    const isHeaderless = name === null && settings.every((node) => movable.has(node));
    return {
      ...target,
      keys,
      scopeForNewKeys: (isHeaderless && scopeForHeaderlessKeys(tree)) || target.scope,
    };
  });
  const theirs = directivesOf(overlay.blocks());
  const base = theirs.length > 0 ? directivesOf(tree.blocks()) : [];
  return { sections, directives: { base, theirs }, rowOf };
}

/** The document's occurrences of an entry's key. For an unreadable line, the document's unreadable lines. */
function occurrencesOf(node: Node, scope: Scope | undefined): readonly Node[] {
  if (!scope) return [];
  if (isEntry(node)) return scope.find(node.key).filter(isSetting);
  return readSection(scope.blocks).settings.filter((line) => !isEntry(line));
}

/**
 * The overlay's entries that set their key in whichever section the document has it, as in php.ini. If the overlay has
 * one key in two such sections, each is taken to mean its own section.
 */
function sectionIndependentEntries(tree: Tree, targets: readonly Target[]): Set<Node> {
  const joined = targets.filter(({ theirs }) => tree.lookup.sharedScope(theirs.name));
  const entries = joined.flatMap(({ theirs }) => theirs.settings.filter(isEntry));
  const families = byName(entries, familyOf);
  return new Set(
    families.filter((family) => family.every(({ section }) => section === family[0]!.section)).flat(),
  );
}

/** Where the new keys of an overlay without headers go, if the document keeps its own in sections. */
function scopeForHeaderlessKeys({ lookup, top }: Tree): Scope | undefined {
  const first = lookup.sharedScope(null)!.blocks[1];
  return first && !contentIn(top).some(isSetting) ? lookup.scope(first.name) : undefined;
}

/**
 * Treats the overlay's blocks of one name as one section or, if they are separate things, pairs each with a block of
 * `scope`.
 */
function targetsOf(blocks: SectionNode[], scope: Scope | undefined, isWhole: boolean): Target[] {
  const whole = readSection(blocks);
  if (whole.name === null && whole.settings.length === 0) return [];
  const isSpread = (node: Node): boolean => {
    const found = isEntry(node) ? scope!.family(node.key) : [];
    return found[0]?.block !== found.at(-1)?.block;
  };
  const isSeparate =
    sectionRules(blocks[0]!.tree.grammar).isSeparate(whole.name) ??
    (repeatsKeys(blocks) || (scope && (isWhole ? repeatsKeys(scope.blocks) : whole.settings.some(isSpread))));
  if (!isSeparate) return [{ theirs: whole, scope }];
  const sources = blocks.map((block) => readSection([block]));
  const partners = scope ? pairSeparate(sources, scope) : [];
  return sources.map((theirs, at) => ({
    theirs,
    model: scope?.blocks[0],
    scope: partners[at] && treeAt(partners[at]).lookup.scope(partners[at]),
  }));
}

/**
 * Finds the document's block for each of several separate ones, such as WireGuard's peers. A wrong match would
 * overwrite another peer, so two blocks must agree on the first setting of one of them.
 */
function pairSeparate(sources: readonly SectionLines[], scope: Scope): (SectionNode | undefined)[] {
  const taken = new Set<SectionNode | undefined>();
  const known = new Map<string, Node[]>();

  /** The document's lines that have the key and the value of a setting. */
  function matches(node: Node): Node[] {
    const setting = `${keyOf(node)}\n${meaning(node)}`;
    if (isEntry(node) && !known.has(setting))
      known.set(
        setting,
        scope.findValue(node.key, node.value).filter((own) => meaning(own) === meaning(node)),
      );
    return known.get(setting) ?? [];
  }

  /** The first unpaired block that passes a test, among those that may have all of a section's settings. */
  function findBlock(
    { settings }: SectionLines,
    test: (block: SectionLines) => boolean,
  ): SectionNode | undefined {
    let fewest: readonly Node[] = scope.blocks;
    for (const node of settings.filter(isEntry)) {
      if (fewest.length > MAX_BLOCKS_TO_SCAN && matches(node).length < fewest.length) fewest = matches(node);
    }
    return fewest.find(({ block }) => !taken.has(block) && test(readSection([block])))?.block;
  }

  const equal = (source: SectionLines) =>
    findBlock(source, (block) => contentOf(block) === contentOf(source));
  const alreadySet = (source: SectionLines) => findBlock(source, (block) => holdsAll(block, source));

  function identified({ settings }: SectionLines): SectionNode | undefined {
    for (const node of settings) {
      const [match, ...others] = matches(node).filter(({ block }) => !equals.has(block));
      if (!match || taken.has(match.block) || others.some(({ block }) => block !== match.block)) continue;
      if (node === settings[0] || match === readSection([match.block]).settings[0]) return match.block;
    }
    // If each file has one block, they match, unless the overlay gives the block's first key another value.
    const [first, second] =
      scope.blocks.length + sources.length === 2 ? readSection(scope.blocks).settings : [];
    const namesAnother = second && settings.some((node) => looseKeyOf(node) === looseKeyOf(first!));
    return namesAnother ? undefined : first?.block;
  }

  const take = (block: SectionNode | undefined) => (taken.add(block), block);
  const partners = sources.map((source) => take(equal(source)));
  const equals = new Set(partners);
  for (const find of [alreadySet, identified])
    sources.forEach((source, at) => (partners[at] ??= take(find(source))));
  return partners;
}

/** Whether a section has every key of another, with the same values. */
function holdsAll(section: SectionLines, other: SectionLines): boolean {
  const keys = pairKeys({ base: section.settings, ours: [], theirs: other.settings }, new Map()).map(itemsOf);
  return keys.every(({ base, theirs }) => !theirs[0] || isSameList(base.map(meaning), theirs.map(meaning)));
}
