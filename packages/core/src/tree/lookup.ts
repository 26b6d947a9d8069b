import { keyRules } from "../meaning/keys.ts";
import { sectionName, type SectionRules, sectionRules, TOP } from "../meaning/sections.ts";
import { isSamePath, nameOfPath, type Path } from "../syntax/nesting.ts";
import { Handle } from "./handle.ts";
import { type Indexed, NameIndex } from "./name-index.ts";
import { blocksWithin } from "./nesting.ts";
import { type Chain, isHeader, type Node, SectionNode } from "./nodes.ts";
import { Scope } from "./scope.ts";

export const isPath = (section: unknown): section is Path =>
  Array.isArray(section) && Array.from(section).every((name) => typeof name === "string");

/** Finds sections by name, and keeps every index in step with the tree. */
export class Lookup implements Indexed<SectionNode> {
  private readonly tree: Chain;
  private readonly rules: SectionRules;
  /** By exact name, and then by loose name where the dialect has one. */
  private readonly byName: readonly [fold: (name: string) => string, index: NameIndex<SectionNode>][];
  private lastSections: NameIndex<SectionNode> | undefined = undefined;
  private byLowerCase: NameIndex<SectionNode> | undefined = undefined;
  private readonly singles = new Map<SectionNode, Scope>();
  /** The blocks whose keys the program reads as one set, whatever their headers say. */
  private shared: { readonly scope: Scope; readonly blocks: ReadonlySet<SectionNode> } | undefined =
    undefined;
  /** The scopes of names that have several blocks. */
  private groups: WeakMap<readonly SectionNode[], Scope> | undefined = undefined;

  constructor(tree: Chain) {
    const { grammar } = tree;
    const exact = (name: string): string => grammar.foldSection(name);
    this.tree = tree;
    this.rules = sectionRules(grammar);
    this.byName = (grammar.looseSection ? [exact, grammar.looseSection] : [exact]).map((fold) => [
      fold,
      new NameIndex(this, (header) => fold(header.name)),
    ]);
  }

  /** The blocks that a `section` argument names, if there are any. */
  scope(section: unknown): Scope | undefined {
    const { tree } = this;
    if (typeof section === "string") {
      const named = this.named(section);
      // `""` means the keys above the first header, unless the dialect allows a section with an empty name.
      return named ?? (section === "" && !tree.grammar.emptyKeys ? this.scopeOf(tree.top) : undefined);
    }
    if (section === null) return this.scopeOf(tree.top);
    if (isPath(section)) return this.atPath(section);
    const header = Handle.unwrap(section);
    if (header instanceof SectionNode) return this.withResumptions(this.own(header));
    throw tree.error(
      "invalid-argument",
      "a section is a name, a Section, or null for the keys above the first header",
    );
  }

  /** The blocks in which the program looks for a key of a section. The items of a list stay with their own section. */
  keyScope(section: unknown, key: string): Scope | undefined {
    const own = this.scope(section);
    if (own && own.blocks.length > 1 && this.rules.readsFirstBlockOnly) return this.scopeOf(own.blocks[0]!);
    const shared = typeof key === "string" ? this.sharedScope(section) : undefined;
    const [first] = shared?.find(key) ?? [];
    return first && !keyRules(this.tree.grammar).takesItems(first.key, first.section) ? shared : own;
  }

  /** All the blocks whose keys join those above the first header, if a section of this name is or would be one. */
  sharedScope(section: unknown): Scope | undefined {
    const { tree, rules } = this;
    if (!rules.hasTopSections || (typeof section !== "string" && section !== null)) return undefined;
    const own = this.scope(section)?.blocks[0];
    if (own !== tree.top && rules.idOf(own?.name ?? section) !== TOP) return undefined;
    if (!this.shared) {
      const idOf = rules.idsInOrder();
      const blocks = tree.blocks().filter((block) => idOf(block.nameOrNull) === TOP);
      this.shared = { scope: new Scope(tree, blocks), blocks: new Set(blocks) };
    }
    return !own || this.shared.blocks.has(own) ? this.shared.scope : undefined;
  }

  /** The headers that a `section` argument names, without closing braces. For `null` it is `tree.top`. */
  headers(section: unknown): SectionNode[] {
    return this.scope(section)?.blocks.filter((block) => !block.isCloser) ?? [];
  }

  /** The first section that the program wants below the usual ones, such as `Host *` or php.ini's `[PATH=…]`. */
  firstOfLast(): SectionNode | undefined {
    if (!this.rules.hasRanks) return undefined;
    this.lastSections ??= new NameIndex(this, ({ name }) => (this.rules.rank(name) > 0 ? "" : undefined));
    return this.lastSections.get("")[0];
  }

  /** The headers that the coarsest spelling of a name stands for. */
  looselyNamed(name: string): readonly SectionNode[] {
    const [fold, index] = this.byName.at(-1)!;
    return index.get(fold(name));
  }

  /** The first header whose name differs from this one at most in case. */
  ignoringCase(name: string): SectionNode | undefined {
    this.byLowerCase ??= new NameIndex(this, (header) => header.name.toLowerCase());
    return this.byLowerCase.get(name.toLowerCase())[0];
  }

  /** Returns a node if it is in this document, and throws otherwise. */
  own<Kind extends Node>(node: Kind): Kind {
    if (node.linked && node.block.tree === this.tree) return node;
    throw this.tree.error(
      "not-found",
      "this node was removed, or belongs to another document; look it up again",
    );
  }

  add(node: Node): void {
    for (const index of this.indexesOf(node)) index.add(node);
    if (isHeader(node)) this.forgetAt(node);
  }

  delete(node: Node): void {
    if (isHeader(node)) this.forgetAt(node);
    for (const index of this.indexesOf(node)) index.delete(node);
    if (isHeader(node)) this.singles.delete(node);
  }

  /** Runs a change to a node's text, and moves the node in each index in which its name changed. */
  update(node: Node, change: () => void): void {
    const indexes = this.indexesOf(node);
    if (!isHeader(node) && !indexes.some((index) => index.isBuilt)) return change();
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
      this.shared = undefined;
      for (const list of [...oldLists!, ...this.listsOf(header)]) this.groups?.delete(list);
    }
  }

  /** Drops the indexes over a block's lines. */
  forgetKeysOf(block: SectionNode): void {
    for (const scope of this.scopesOf(block)) scope.indexes.clear();
  }

  /** Drops every index. */
  forget(): void {
    for (const [, index] of this.byName) index.forget();
    this.singles.clear();
    this.lastSections = this.byLowerCase = undefined;
    this.shared = undefined;
  }

  all(): SectionNode[] {
    return this.tree.blocks().slice(1);
  }

  isBelow(header: SectionNode, other: SectionNode): boolean {
    return header.nextSection === this.tree.end || header.prevSection === other;
  }

  private named(input: string): Scope | undefined {
    const name = sectionName(input, this.tree.grammar);
    for (const [fold, index] of this.byName) {
      const blocks = index.get(fold(name));
      if (blocks.length === 1) return this.scopeOf(blocks[0]!);
      if (blocks.length === 0) continue;
      let group = (this.groups ??= new WeakMap()).get(blocks);
      if (!group) this.groups.set(blocks, (group = new Scope(this.tree, blocks)));
      return group;
    }
    return undefined;
  }

  /** A name cannot tell `["a/b"]` from `["a", "b"]`, and a path can. */
  private atPath(path: Path): Scope | undefined {
    const { tree } = this;
    if (path.length === 0) return this.scopeOf(tree.top);
    if (path.length > 1 && !tree.grammar.nesting)
      throw tree.error(
        "invalid-argument",
        `sections do not nest in the ${tree.grammar.name} dialect; give a name`,
      );
    const named = this.named(nameOfPath(path));
    if (!named || !tree.grammar.nesting) return named;
    const fold = (names: Path): Path => names.map(tree.grammar.foldSection);
    const blocks = named.blocks.filter((block) => isSamePath(fold(block.path), fold(path)));
    if (blocks.length === named.blocks.length) return named;
    return blocks.length > 0 ? new Scope(tree, blocks) : undefined;
  }

  /** One section: its first block, and the blocks in which it continues after the closing brace of each child. */
  private withResumptions(header: SectionNode): Scope {
    if (!this.tree.grammar.nesting?.closer) return this.scopeOf(header);
    const blocks = blocksWithin(header).filter((block) => block.path.length === header.path.length);
    return blocks.length > 1 ? new Scope(this.tree, blocks) : this.scopeOf(header);
  }

  scopeOf(block: SectionNode): Scope {
    let scope = this.singles.get(block);
    if (!scope) this.singles.set(block, (scope = new Scope(this.tree, [block])));
    return scope;
  }

  private listsOf(block: SectionNode): (readonly SectionNode[])[] {
    return this.groups && block !== this.tree.top
      ? this.byName.map(([, index]) => index.listOf(block) ?? [])
      : [];
  }

  private scopesOf(block: SectionNode): Scope[] {
    const shared = this.shared?.blocks.has(block) ? this.shared.scope : undefined;
    return [
      this.singles.get(block),
      shared,
      ...this.listsOf(block).map((list) => this.groups!.get(list)),
    ].filter((scope) => scope !== undefined);
  }

  private indexesOf(node: Node): NameIndex<Node>[] {
    const indexes = isHeader(node) ? this.byName.map(([, index]) => index as unknown as NameIndex<Node>) : [];
    for (const index of isHeader(node) ? [this.lastSections, this.byLowerCase] : [])
      if (index) indexes.push(index as unknown as NameIndex<Node>);
    for (const scope of this.scopesOf(node.block)) indexes.push(...scope.indexes.values());
    return indexes;
  }

  /** Drops the indexes that become stale when a header is added or removed. */
  private forgetAt(header: SectionNode): void {
    this.shared = undefined;
    for (const scope of [...this.scopesOf(header), ...this.scopesOf(header.prevSection)])
      scope.forgetComments();
  }
}
