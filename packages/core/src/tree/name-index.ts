import { append } from "../align.ts";

/** This many lookups search the items one by one, before an index is built. */
const MOST_SEARCHES = 3;

const NONE: readonly never[] = [];

/** The collection that an index covers. */
export interface Indexed<Item> {
  /** All items, in source order. */
  all(): Item[];
  /** Whether `item` is known to come after `other`. It may return false if finding out would be slow. */
  isBelow(item: Item, other: Item): boolean;
}

/**
 * Maps a name to its nodes, in source order. It is built on demand, and dropped when a change may have upset the order.
 */
export class NameIndex<Item> {
  readonly nameOf: (item: Item) => string | undefined;
  private readonly indexed: Indexed<Item>;
  private lists: Map<string, Item[]> | undefined = undefined;
  private searches = 0;
  /** Deletions are batched until the name is next looked up, so that many in a row take one pass over its list. */
  private pendingDeletions: Map<string, Item[]> | undefined = undefined;

  constructor(indexed: Indexed<Item>, nameOf: (item: Item) => string | undefined) {
    this.indexed = indexed;
    this.nameOf = nameOf;
  }

  get isBuilt(): boolean {
    return this.lists !== undefined;
  }

  /** The items with a name. The result may be the index's own list, which later changes modify. */
  get(name: string): readonly Item[] {
    if (!this.lists) {
      // An edit and its warnings look up only a few names, and a linear search is cheaper than building the index. A name with
      // several items still gets the index, so that its list stays up to date.
      const found =
        ++this.searches > MOST_SEARCHES
          ? undefined
          : this.indexed.all().filter((item) => this.nameOf(item) === name);
      if (found && found.length < 2) return found;
      this.lists = new Map();
      for (const item of this.indexed.all()) {
        const itemName = this.nameOf(item);
        if (itemName !== undefined) append(this.lists, itemName, item);
      }
    }
    return this.listAfterDeletions(name) ?? NONE;
  }

  /** The name under which an item is indexed, or `undefined` if the index is not built. */
  filedAs(item: Item): string | undefined {
    return this.lists && this.nameOf(item);
  }

  /** The list that holds an item. Use it only to compare by identity, because it may still contain deleted items. */
  listOf(item: Item): readonly Item[] | undefined {
    return this.lists?.get(this.nameOf(item)!);
  }

  add(item: Item): void {
    const name = this.filedAs(item);
    if (name === undefined) return;
    const last = this.listAfterDeletions(name)?.at(-1);
    if (last === undefined || this.indexed.isBelow(item, last)) append(this.lists!, name, item);
    else this.forget();
  }

  delete(item: Item, name = this.filedAs(item)): void {
    if (name !== undefined) append((this.pendingDeletions ??= new Map()), name, item);
  }

  forget(): void {
    this.lists = this.pendingDeletions = undefined;
  }

  private listAfterDeletions(name: string): Item[] | undefined {
    const list = this.lists!.get(name);
    const deleted = this.pendingDeletions?.get(name);
    if (!deleted) return list;
    this.pendingDeletions!.delete(name);
    if (!list) return list;
    if (deleted.length === 1) {
      const at = list.at(-1) === deleted[0] ? list.length - 1 : list.indexOf(deleted[0]!);
      if (at >= 0) list.splice(at, 1);
    } else {
      const gone = new Set(deleted);
      let length = 0;
      for (const item of list) if (!gone.has(item)) list[length++] = item;
      list.length = length;
    }
    return list;
  }
}
