import type { ObjectSource } from "./source.ts";

/** Where `parse` put an object. The whole result has no parent. */
export interface Origin {
  readonly source: ObjectSource;
  parent: Origin | undefined;
  key: string;
}

/** Makes a subclass's `this` the given object. */
class Adopter {
  constructor(object: object) {
    return object;
  }
}

/**
 * A weak map from objects to origins, in the form of a private field. No code can see it, so objects stay
 * plain and can be frozen, and unlike a `WeakMap` it costs the garbage collector nothing extra.
 */
class Remembered extends Adopter {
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

export const { originOf } = Remembered;

export function remember(object: object, origin: Origin): void {
  new Remembered(object, origin);
}
