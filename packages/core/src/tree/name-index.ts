import { append } from "../align.ts";

const NONE: readonly never[] = [];

/** Where an index finds its nodes. */
export interface Indexed<Item> {
  /** In source order. */
  all(): Item[];
  /** Whether it is cheap to tell that `item` stands below `other`. */
  isBelow(item: Item, other: Item): boolean;
}

/** Nodes by name, each name's in source order. Built on demand, and again whenever in doubt. */
export class NameIndex<Item> {
  readonly nameOf: (item: Item) => string | undefined;
  private readonly indexed: Indexed<Item>;
  private lists: Map<string, Item[]> | undefined = undefined;
  private isAsked = false;
  /** Deletions wait here, so that many in a row take one pass. */
  private leaving: Map<string, Item[]> | undefined = undefined;

  constructor(indexed: Indexed<Item>, nameOf: (item: Item) => string | undefined) {
    this.indexed = indexed;
    this.nameOf = nameOf;
  }

  get isBuilt(): boolean {
    return this.lists !== undefined;
  }

  /** The list itself, which later changes alter. */
  get(name: string): readonly Item[] {
    if (!this.lists) {
      // One search is cheaper than an index, and often the only one. Repeats get the list that is kept up.
      const found = this.isAsked
        ? undefined
        : this.indexed.all().filter((item) => this.nameOf(item) === name);
      this.isAsked = true;
      if (found && found.length < 2) return found;
      this.lists = new Map();
      for (const item of this.indexed.all()) {
        const itemName = this.nameOf(item);
        if (itemName !== undefined) append(this.lists, itemName, item);
      }
    }
    return this.settled(name) ?? NONE;
  }

  /** The name under which an item is filed; `undefined` while there is nothing to keep up. */
  filedAs(item: Item): string | undefined {
    return this.lists && this.nameOf(item);
  }

  /** The list that holds an item, good for its identity alone. */
  listOf(item: Item): readonly Item[] | undefined {
    return this.lists?.get(this.nameOf(item)!);
  }

  add(item: Item): void {
    const name = this.filedAs(item);
    if (name === undefined) return;
    const last = this.settled(name)?.at(-1);
    if (last === undefined || this.indexed.isBelow(item, last)) append(this.lists!, name, item);
    else this.forget();
  }

  delete(item: Item, name = this.filedAs(item)): void {
    if (name !== undefined) append((this.leaving ??= new Map()), name, item);
  }

  forget(): void {
    this.lists = this.leaving = undefined;
  }

  private settled(name: string): Item[] | undefined {
    const list = this.lists!.get(name);
    const leaving = this.leaving?.get(name);
    if (!leaving) return list;
    this.leaving!.delete(name);
    if (!list) return list;
    if (leaving.length === 1) {
      const at = list.at(-1) === leaving[0] ? list.length - 1 : list.indexOf(leaving[0]!);
      if (at >= 0) list.splice(at, 1);
    } else {
      const gone = new Set(leaving);
      let length = 0;
      for (const item of list) if (!gone.has(item)) list[length++] = item;
      list.length = length;
    }
    return list;
  }
}
