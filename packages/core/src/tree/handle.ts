import type { Node, SectionNode } from "./nodes.ts";

/**
 * What users hold in the place of a node. The node reaches the whole file, so copying or logging must not find it. The
 * handle of an entry can be older than its node: it then holds the unread block, and gets the node when that is read.
 */
export abstract class Handle<Held extends Node = Node> {
  #node: Node;
  /** Where the entry starts in the source while it waits for its node, and then -1. */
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

  /** The node behind a handle. Anything else passes as it is. */
  static unwrap(value: unknown): unknown {
    return typeof value === "object" && value !== null && #node in value ? value.node : value;
  }
}
