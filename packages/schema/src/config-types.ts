import type { Derived, Field } from "./field.ts";
import type { ConfigSection } from "./section.ts";

/**
 * The declaration of a configuration: fields, and sections that hold more of them. `Source` is the type that
 * derived fields are computed from.
 */
export interface Shape<Source = never> {
  readonly [property: string]:
    Field<unknown> | Derived<unknown, Source> | ConfigSection<unknown, Source> | Shape<Source>;
}

type Leaf = Field<unknown> | Derived<unknown>;
type Inside<Node> = Node extends ConfigSection<infer Inner> ? Inner : Node;
type Flat<Members> = { [Property in keyof Members]: Members[Property] } & {};

type ValueOf<Node, Frozen extends boolean> =
  Node extends Field<infer Value>
    ? Value
    : Node extends Derived<infer Value>
      ? Value
      : Values<Inside<Node>, Frozen>;

type Assignable<Declared, Frozen extends boolean> = [Frozen] extends [false]
  ? {
      [Property in keyof Declared]: Declared[Property] extends Field<unknown> ? Property : never;
    }[keyof Declared]
  : never;

/**
 * The type of the values that a shape declares. They are read-only unless `Frozen` is `false`, and derived fields
 * always are.
 */
export type Values<Declared, Frozen extends boolean = true> = Flat<
  { -readonly [Property in Assignable<Declared, Frozen>]: ValueOf<Declared[Property], Frozen> } & {
    readonly [Property in Exclude<keyof Declared, Assignable<Declared, Frozen>>]: ValueOf<
      Declared[Property],
      Frozen
    >;
  }
>;

/** A loaded configuration. It holds no values itself: every read and assignment goes to the field's store. */
export type Config<Declared, Frozen extends boolean = true, Stores = unknown> = Values<Declared, Frozen> & {
  /**
   * The store, or the stores by name, that `load` was given or that the definition's `load` function returned.
   */
  readonly stores: Stores;
  /** Makes the config read-only from now on. Returns the same object, with a read-only type. */
  readonly freeze: () => Config<Declared, true, Stores>;
};

/**
 * The type of a definition's values, as in `ConfigOf<typeof App>`. Use `ConfigOf<typeof App, false>` for
 * assignable ones.
 */
export type ConfigOf<Of extends { readonly "~shape": unknown }, Frozen extends boolean = true> = Values<
  Of["~shape"],
  Frozen
>;

/**
 * The shape that `extend` produces. Sections with the same name are merged, and otherwise `More` replaces `Base`.
 */
export type Merged<Base, More> = {
  [Property in keyof Base | keyof More]: Property extends keyof More
    ? Property extends keyof Base
      ? Base[Property] extends Leaf
        ? More[Property]
        : More[Property] extends Leaf
          ? More[Property]
          : Merged<Inside<Base[Property]>, Inside<More[Property]>>
      : More[Property]
    : Base[Property & keyof Base];
};
