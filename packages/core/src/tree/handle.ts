import type { Node, SectionNode } from "./nodes.ts";

/**
 * The base class of the public objects that wrap nodes. The node is private because it links to the whole file, which
 * must not show up when a handle is logged or copied.
 *
 * An entry's handle can be created before its node (see `Preview`). It then holds the header of the unparsed block, and
 * gets its own node when that block is parsed.
 */
export abstract class Handle<Held extends Node = Node> {
  #node: Node;
  /** The entry's offset in the source while it has no node, and -1 once it has one. */
  #start: number;

  constructor(node: Node, start = -1) {
    this.#node = node;
    this.#start = start;
  }

  protected get node(): Held {
    const { block } = this.#node;
    if (this.#start >= 0) block.tree.read(block);
    return this.#node as Held;
  }

  protected get block(): SectionNode {
    return this.#node.block;
  }

  protected get waitsAt(): number {
    return this.#start;
  }

  static bind(handle: object, node: Node): void {
    (handle as Handle).#node = node;
    (handle as Handle).#start = -1;
    node.handle = handle;
  }

  /** Returns the node behind a handle. Any other value is returned unchanged. */
  static unwrap(value: unknown): unknown {
    return typeof value === "object" && value !== null && #node in value ? value.node : value;
  }
}
