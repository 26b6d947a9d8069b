import type { Grammar } from "../syntax/grammar.ts";
import { type Indexed, NameIndex } from "./name-index.ts";
import { isHeader, type Node, SectionNode } from "./nodes.ts";
import { Scope } from "./scope.ts";
import type { Tree } from "./tree.ts";

/** A caller's name for a section, in the form that headers decode to. */
export function sectionName(name: string, grammar: Grammar): string {
  return grammar.sectionName?.(name) ?? name;
}

/** Finds sections by name, and keeps every index in step with the tree. */
export class Lookup implements Indexed<SectionNode> {
  private readonly tree: Tree;
  /** By exact name, and then by loose name where the dialect has one. */
  private readonly byName: readonly [fold: (name: string) => string, index: NameIndex<SectionNode>][];
  /** The scopes of names that have several blocks. */
  private groups: WeakMap<readonly SectionNode[], Scope> | undefined = undefined;

  constructor(tree: Tree) {
    const { grammar } = tree;
    const exact = (name: string): string => grammar.foldSection(name);
    this.tree = tree;
    this.byName = (grammar.looseSection ? [exact, grammar.looseSection] : [exact]).map((fold) => [
      fold,
      new NameIndex(this, (header) => fold(header.name)),
    ]);
  }

  /** The blocks that a `section` argument names, if there are any. */
  scope(section: unknown): Scope | undefined {
    const { tree } = this;
    if (section === null) return this.scopeOf(tree.top);
    if (section instanceof SectionNode) return this.scopeOf(this.own(section));
    if (typeof section !== "string") {
      throw tree.error(
        "invalid-argument",
        "a section is a name, a Section, or null for the keys above the first header",
      );
    }
    const name = sectionName(section, tree.grammar);
    for (const [fold, index] of this.byName) {
      const blocks = index.get(fold(name));
      if (blocks.length === 1) return this.scopeOf(blocks[0]!);
      if (blocks.length === 0) continue;
      let group = (this.groups ??= new WeakMap()).get(blocks);
      if (!group) this.groups.set(blocks, (group = new Scope(tree, blocks)));
      return group;
    }
    return undefined;
  }

  /** Passes a node only if it is in this document. */
  own<Kind extends Node>(node: Kind): Kind {
    if (node.linked && node.block.tree === this.tree) return node;
    throw this.tree.error(
      "not-found",
      "this node was removed, or belongs to another document; look it up again",
    );
  }

  add(node: Node): void {
    for (const index of this.indexesOf(node)) index.add(node);
    if (isHeader(node)) this.forgetCommentsAt(node);
  }

  delete(node: Node): void {
    if (isHeader(node)) this.forgetCommentsAt(node);
    for (const index of this.indexesOf(node)) index.delete(node);
  }

  /** Runs a change to a node's text, and files the node anew wherever its name changed. */
  update(node: Node, change: () => void): void {
    const indexes = this.indexesOf(node);
    const names = indexes.map((index) => index.filedAs(node));
    const header = isHeader(node) ? node : undefined;
    const oldName = header?.name;
    const oldLists = header && this.listsOf(header);
    change();
    indexes.forEach((index, at) => {
      if (index.filedAs(node) === names[at]) return;
      if (names[at] !== undefined) index.delete(node, names[at]);
      index.add(node);
    });
    if (header && header.name !== oldName) {
      for (const list of [...oldLists!, ...this.listsOf(header)]) this.groups?.delete(list);
    }
  }

  /** Drops every index. */
  forget(): void {
    for (const [, index] of this.byName) index.forget();
    for (const block of this.tree.blocks()) block.scope = undefined;
  }

  all(): SectionNode[] {
    return this.tree.blocks().slice(1);
  }

  isBelow(header: SectionNode, other: SectionNode): boolean {
    return header.nextSection === this.tree.end || header.prevSection === other;
  }

  private scopeOf(block: SectionNode): Scope {
    return (block.scope ??= new Scope(this.tree, [block]));
  }

  private listsOf(block: SectionNode): (readonly SectionNode[])[] {
    return this.groups && block !== this.tree.top
      ? this.byName.map(([, index]) => index.listOf(block) ?? [])
      : [];
  }

  private scopesOf(block: SectionNode): Scope[] {
    return [block.scope, ...this.listsOf(block).map((list) => this.groups!.get(list))].filter(
      (scope) => scope !== undefined,
    );
  }

  private indexesOf(node: Node): NameIndex<Node>[] {
    const indexes = isHeader(node) ? this.byName.map(([, index]) => index as unknown as NameIndex<Node>) : [];
    for (const scope of this.scopesOf(node.block)) indexes.push(...scope.indexes.values());
    return indexes;
  }

  private forgetCommentsAt(header: SectionNode): void {
    for (const scope of [...this.scopesOf(header), ...this.scopesOf(header.prevSection)])
      scope.forgetComments();
  }
}
