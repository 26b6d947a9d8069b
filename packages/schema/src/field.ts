import { BOOLEAN, type Expected, STRING } from "@verbatini/core/internal";
import type { ValueType } from "./fields/type.ts";
import { isValidator } from "./objects.ts";
import { ANYTHING, checkOptions } from "./options.ts";
import type { StandardSchema } from "./standard-schema.ts";

/** The options that every field takes. `Text` is another form in which a value can be declared. */
export interface FieldOptions<Value, Text = never> {
  /** What the field reads as while its key is absent. Loading never writes it. */
  default?: NoInfer<Value> | Text | undefined;
  /** Put into the store by `load`, in the place of what is there. */
  value?: NoInfer<Value> | Text | undefined;
  /** Lets the key be absent; the field then reads as `undefined`. */
  optional?: boolean | undefined;
  /** Keeps the value out of errors, starter files, `JSON.stringify` and `console.log`. */
  secret?: boolean | undefined;
  /** The comment above the key in a starter file. */
  description?: string | undefined;
  /** The key in the store. The default is the name of the property. */
  name?: string | undefined;
  /** The name of the store. The default is that of the section. */
  store?: string | undefined;
  /** A synchronous Standard Schema validator. It gets the decoded value, and the field reads as its output. */
  validate?: StandardSchema<Value> | undefined;
}

/** Options under which a field always has a value. */
export type Present<Value> =
  { optional?: false | undefined } | { default: NoInfer<Value> } | { value: NoInfer<Value> };

/** The options argument, which can be left out unless the type requires an option of its own. */
type Arguments<Options, Own> =
  Partial<Own> extends Own ? [options?: Options & Own] : [options: Options & Own];

/** Makes fields of one type. `Own` are the type's own options. A validator can narrow the type. */
export interface FieldBuilder<Base, Own = object, Text = never> {
  <Value extends Base = Base>(
    ...options: Arguments<FieldOptions<Value, Text> & Present<Value | Text>, Own>
  ): Field<NoInfer<Value>>;
  <Value extends Base = Base>(options: FieldOptions<Value, Text> & Own): Field<NoInfer<Value> | undefined>;
}

export const FIELD_OPTIONS: Record<keyof FieldOptions<unknown>, Expected> = {
  default: ANYTHING,
  value: ANYTHING,
  optional: BOOLEAN,
  secret: BOOLEAN,
  description: STRING,
  name: STRING,
  store: STRING,
  validate: ["a Standard Schema, such as one of Zod or Valibot", isValidator],
};

/** One stored value of a configuration. `field` makes them. */
export class Field<Value> {
  /** For the compiler only. */
  declare readonly "~value": Value;
  /** @internal */
  readonly type: ValueType;
  /** @internal */
  readonly options: FieldOptions<unknown>;

  /** @internal */
  constructor(type: ValueType, options: FieldOptions<unknown>) {
    this.type = type;
    const { declared = (value) => value } = type;
    this.options = {
      ...options,
      default: declared(options.default),
      value: declared(options.value),
      secret: options.secret || type.list?.isSecret,
    };
  }
}

/** A value that is computed from others. `field.derived` makes them. */
export class Derived<Value, Source = never> {
  /** For the compiler only. */
  declare readonly "~derived": (config: Source) => Value;
  /** @internal */
  readonly compute: (config: Source) => Value;
  /** @internal */
  readonly secret: boolean;

  /** @internal */
  constructor(compute: (config: Source) => Value, secret: boolean) {
    this.compute = compute;
    this.secret = secret;
  }
}

/** Makes a field of a built-in type, whose own options are `ownTypes`. */
export function makeField<Own extends object>(
  name: string,
  ownTypes: Record<keyof Own, Expected>,
  options: object = {},
  typeOf: (own: Own) => Omit<ValueType, "name">,
): Field<never> {
  checkOptions(`field.${name}`, options, { ...FIELD_OPTIONS, ...ownTypes });
  return new Field({ name, ...typeOf(options as Own) }, options);
}
