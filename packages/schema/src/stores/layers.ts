import { misuse } from "../errors.ts";

/** Several stores that are read as one. Create it with `layers`. */
export class Layers {
  /** The stores, from the one that wins to the last resort. */
  readonly stores: readonly object[];

  /** @internal */
  constructor(stores: readonly object[]) {
    this.stores = Object.freeze(stores);
  }
}

/**
 * Combines stores into one, in which the first that has a field gives its value. An assignment goes to that layer. If
 * no layer has the field, it goes to the first document or parser, or else to the first layer.
 * @example App.load(layers(environment({ prefix: "APP" }), doc))
 */
export function layers(first: object, ...others: object[]): Layers {
  if (first === undefined) throw misuse("layers needs at least one store");
  return new Layers([first, ...others].flatMap((each) => (each instanceof Layers ? each.stores : [each])));
}
