import type { Derived, Field } from "./field.ts";

/** The options of `section`. */
export interface SectionOptions {
  /**
   * The section's name in the store. The default is the property's name. With `null`, the section only groups
   * fields in the config, and adds nothing to their keys.
   */
  name?: string | null | undefined;
  /** The name of the store that holds the section's fields. The default is the enclosing section's store. */
  store?: string | undefined;
  /** The comment that `template` and `addMissing` write above the section's header. */
  description?: string | undefined;
}

/** A section that has options. Create one with `section`. */
export class ConfigSection<Declared, Source = never> {
  /** Exists only for type inference, and has no value at run time. */
  declare readonly "~section": (config: Source) => Declared;
  /** @internal */
  readonly members: ReadonlyMap<string, Member>;
  /** @internal */
  readonly options: SectionOptions;

  /** @internal */
  constructor(members: ReadonlyMap<string, Member>, options: SectionOptions) {
    this.members = members;
    this.options = options;
  }
}

export type Group = ConfigSection<unknown>;
export type Member = Field<unknown> | Derived<unknown> | Group;
