import type { Node } from "./nodes.ts";

/** What users hold in the place of a node. The node reaches the whole file, so copying or logging must not find it. */
export abstract class Handle<Held extends Node = Node> {
  readonly #node: Held;

  constructor(node: Held) {
    this.#node = node;
  }

  protected get node(): Held {
    return this.#node;
  }

  /** The node behind a handle. Anything else passes as it is. */
  static unwrap(value: unknown): unknown {
    return typeof value === "object" && value !== null && #node in value ? value.#node : value;
  }
}
