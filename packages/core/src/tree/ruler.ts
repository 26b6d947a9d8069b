/** An amount of text. */
export interface Size {
  length: number;
  lines: number;
}

/** A node of the B-tree: a leaf with one item, or a group of adjacent spans with their total size. */
interface Span<Item> extends Size {
  parent: Span<Item> | undefined;
  children: Span<Item>[] | undefined;
  item: Item | undefined;
}

const MOST_CHILDREN = 32;

/**
 * Computes the offset and line number of each item in a list that changes. It is a B-tree of sizes, so each call takes
 * logarithmic time.
 */
export class Ruler<Item> {
  private readonly spans = new Map<Item, Span<Item>>();
  private root: Span<Item>;

  /** The first item must never be deleted. */
  constructor(first: Item, size: Size) {
    const span = { ...size, parent: undefined, children: undefined, item: first };
    this.spans.set(first, span);
    this.root = group([span]);
  }

  insert(item: Item, { length, lines }: Size, after: Item): void {
    const above = this.spans.get(after)!;
    const span = { length: 0, lines: 0, parent: above.parent, children: undefined, item };
    this.spans.set(item, span);
    this.insertSpan(span, above);
    this.grow(item, length, lines);
  }

  delete(item: Item): void {
    let span = this.spans.get(item)!;
    this.grow(item, -span.length, -span.lines);
    this.spans.delete(item);
    while (span.parent!.children!.length === 1) span = span.parent!;
    const siblings = span.parent!.children!;
    siblings.splice(siblings.indexOf(span), 1);
  }

  grow(item: Item, length: number, lines: number): void {
    for (let span = this.spans.get(item); span; span = span.parent) {
      span.length += length;
      span.lines += lines;
    }
  }

  /** The total size of the items before this one. */
  above(item: Item): Size {
    const size = { length: 0, lines: 0 };
    for (let span = this.spans.get(item)!; span.parent; span = span.parent) {
      for (const sibling of span.parent.children!) {
        if (sibling === span) break;
        size.length += sibling.length;
        size.lines += sibling.lines;
      }
    }
    return size;
  }

  /** The item that holds an offset. */
  at(offset: number): Item | undefined {
    let span: Span<Item> | undefined = this.root;
    while (span?.children) {
      span = span.children.find(({ length }) => {
        if (offset < length) return true;
        offset -= length;
        return false;
      });
    }
    return span?.item;
  }

  /**
   * Inserts a span after its sibling `above`, and splits a full parent in two. The parent's size must include the span.
   */
  private insertSpan(span: Span<Item>, above: Span<Item>): void {
    const parent = above.parent!;
    const siblings = parent.children!;
    span.parent = parent;
    siblings.splice(siblings.lastIndexOf(above) + 1, 0, span);
    if (siblings.length <= MOST_CHILDREN) return;
    if (parent === this.root) this.root = group([parent]);
    const half = group(siblings.splice(MOST_CHILDREN / 2));
    parent.length -= half.length;
    parent.lines -= half.lines;
    this.insertSpan(half, parent);
  }
}

function group<Item>(children: Span<Item>[]): Span<Item> {
  const span: Span<Item> = { length: 0, lines: 0, parent: undefined, children, item: undefined };
  for (const child of children) {
    child.parent = span;
    span.length += child.length;
    span.lines += child.lines;
  }
  return span;
}
