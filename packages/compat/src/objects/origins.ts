import type { ObjectSource } from "./source.ts";

/** The text that an object was parsed from, and its position in the result. The root object has no parent. */
export interface Origin {
  readonly source: ObjectSource;
  parent: Origin | undefined;
  key: string;
}

/**
 * Returning an object from a constructor makes it the `this` of a subclass, which can then add private fields to it.
 */
class ReturnsArgument {
  constructor(object: object) {
    return object;
  }
}

/**
 * Stores an object's origin in a private field. Other code cannot see the field, so the object stays plain and can be
 * frozen. A `WeakMap` would do the same, but would slow down the garbage collector.
 */
class OriginField extends ReturnsArgument {
  readonly #origin: Origin;

  constructor(object: object, origin: Origin) {
    super(object);
    this.#origin = origin;
  }

  static originOf(object: object): Origin | undefined {
    // `stringify` takes even a primitive, as `ini` does.
    return typeof object === "object" && #origin in object ? object.#origin : undefined;
  }
}

export const { originOf } = OriginField;

export function setOrigin(object: object, origin: Origin): void {
  new OriginField(object, origin);
}
