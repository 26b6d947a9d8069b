import { keyRules, looseKey } from "../meaning/keys.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { NameIndex } from "./name-index.ts";
import { type Chain, type EntryNode, isEntry, isHeader, type Node, type SectionNode } from "./nodes.ts";

/** Gives the name under which an index holds a node. A node that gets no name is left out of that index. */
export type Naming = (node: Node, grammar: Grammar) => string | undefined;

/** Up to this many occurrences of a key are searched one by one. */
const FEW = 32;

const valueName = (key: string, value: string | null, grammar: Grammar): string =>
  JSON.stringify([grammar.foldKey(key), value]);

const byKey: Naming = (node) => (isEntry(node) ? node.foldedKey : undefined);
const byLooseKey: Naming = (node, grammar) => (isEntry(node) ? looseKey(node.key, grammar) : undefined);
const byFamily: Naming = (node) => (isEntry(node) ? node.family : undefined);
const byValue: Naming = (node, grammar) =>
  isEntry(node) ? valueName(node.key, node.value, grammar) : undefined;
const OF_ENTRIES = [byKey, byLooseKey, byFamily, byValue];

/** The blocks that a `section` argument names, with indexes over their nodes. */
export class Scope {
  readonly tree: Chain;
  /** Never empty when a lookup gives the scope. Later edits change the array. */
  readonly blocks: readonly SectionNode[];
  readonly indexes = new Map<Naming, NameIndex<Node>>();

  constructor(tree: Chain, blocks: readonly SectionNode[]) {
    this.tree = tree;
    this.blocks = blocks;
  }

  /** The nodes to which `naming` gives this name. Later edits change the array. */
  named(naming: Naming, name: string): readonly Node[] {
    let index = this.indexes.get(naming);
    if (!index) {
      const all = OF_ENTRIES.includes(naming)
        ? () => entriesWhere(this.tree, this.blocks, () => true)
        : () => this.all();
      index = new NameIndex({ all, isBelow: (node, other) => this.isBelow(node, other) }, (node) =>
        naming(node, this.tree.grammar),
      );
      this.indexes.set(naming, index);
    }
    return index.get(name);
  }

  /** The occurrences of a key. Later edits change the array. */
  find(key: string): readonly EntryNode[] {
    const { grammar } = this.tree;
    const exact = this.named(byKey, grammar.foldKey(key));
    if (exact.length > 0) return exact as EntryNode[];
    if (keyRules(grammar).hasAliases(key, this.blocks[0]?.nameOrNull ?? null)) return this.family(key);
    return (grammar.looseKey ? this.named(byLooseKey, grammar.looseKey(key)) : exact) as EntryNode[];
  }

  /** The occurrences of a key that have a value. */
  findValue(key: string, value: string | null): EntryNode[] {
    const { grammar } = this.tree;
    // The index by value comes first, since each use of the index by key has to apply the removals that wait in it.
    const known = this.indexes.get(byValue)?.get(valueName(key, value, grammar)) ?? [];
    if (known.length > 0) return [...known] as EntryNode[];
    const found = this.find(key);
    if (found.length <= FEW || found !== this.named(byKey, grammar.foldKey(key))) {
      return found.filter((entry) => entry.value === value);
    }
    return [...this.named(byValue, valueName(key, value, grammar))] as EntryNode[];
  }

  /** The entries that act on the same setting as a key. Later edits change the array. */
  family(key: string): readonly EntryNode[] {
    const keys = keyRules(this.tree.grammar);
    return keys.hasFamilies ? (this.named(byFamily, keys.familyOf(key)) as EntryNode[]) : this.find(key);
  }

  /** Drops the indexes that can hold comments, which change block when a header comes or goes. */
  forgetComments(): void {
    for (const naming of this.indexes.keys()) {
      if (!OF_ENTRIES.includes(naming)) this.indexes.delete(naming);
    }
  }

  private all(): Node[] {
    const nodes: Node[] = [];
    for (const block of this.blocks) {
      for (let node: Node = this.tree.read(block); node !== block.nextSection; node = node.next) {
        node.block = block;
        nodes.push(node);
      }
    }
    return nodes;
  }

  private isBelow(node: Node, other: Node): boolean {
    if (node.block !== other.block) return node.block === this.blocks.at(-1);
    for (let up = node, down = node.next; ; up = up.prev, down = down.next) {
      if (up === other || isHeader(down)) return true;
      if (down === other || isHeader(up)) return false;
    }
  }
}

function entriesWhere(
  tree: Chain,
  blocks: readonly SectionNode[],
  isWanted: (entry: EntryNode) => boolean,
): EntryNode[] {
  const entries: EntryNode[] = [];
  for (const block of blocks) {
    for (let node = tree.contentAfter(block); node !== block.nextSection; node = node.nextContent) {
      if (isEntry(node) && isWanted(node)) entries.push(node);
    }
  }
  return entries;
}

/** The entries of some blocks, in source order, without those that only head nested keys, such as AWS's `s3 =`. */
export function entriesOf(tree: Chain, blocks: readonly SectionNode[]): EntryNode[] {
  return entriesWhere(tree, blocks, (entry) => !entry.opensBlock);
}
