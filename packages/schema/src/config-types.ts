import type { Derived, Field } from "./field.ts";
import type { ConfigSection } from "./section.ts";

/** Fields, and sections that hold more. `Source` is what derived fields are computed from. */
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

/** The values of a shape. Only stored fields can be assigned, and only if `Frozen` is `false`. */
export type Values<Declared, Frozen extends boolean = true> = Flat<
  { -readonly [Property in Assignable<Declared, Frozen>]: ValueOf<Declared[Property], Frozen> } & {
    readonly [Property in Exclude<keyof Declared, Assignable<Declared, Frozen>>]: ValueOf<
      Declared[Property],
      Frozen
    >;
  }
>;

/** A loaded configuration. Each read and assignment goes through to the field's store. */
export type Config<Declared, Frozen extends boolean = true, Stores = unknown> = Values<Declared, Frozen> & {
  /** What `load` was given, or what the load function returned: one store, or several by name. */
  readonly stores: Stores;
  /** Refuses assignments from now on. Returns the same config, with a read-only type. */
  readonly freeze: () => Config<Declared, true, Stores>;
};

/** The values of a definition, as in `ConfigOf<typeof App>`. `ConfigOf<typeof App, false>` can be assigned to. */
export type ConfigOf<Of extends { readonly "~shape": unknown }, Frozen extends boolean = true> = Values<
  Of["~shape"],
  Frozen
>;

/** Sections of one name are merged; in every other case `More` wins. */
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
