import type { Derived, Field } from "./field.ts";

/** Where a section is kept. */
export interface SectionOptions {
  /** Its name in the store. The default is the name of the property; `null` adds no level. */
  name?: string | null | undefined;
  /** The name of the store of its fields. The default is that of the section around it. */
  store?: string | undefined;
  /** The comment above its header in a starter file. */
  description?: string | undefined;
}

/** A section with options. `section` makes them. */
export class ConfigSection<Declared, Source = never> {
  /** For the compiler only. */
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
