import { ANYTHING, BOOLEAN, type Expected, STRING } from "@verbatini/core/internal";
import type { ValueType } from "./fields/type.ts";
import { isValidator } from "./objects.ts";
import { checkOptions } from "./options.ts";
import type { StandardSchema } from "./standard-schema.ts";

/**
 * The options that every field accepts. `Text` is an alternative type for `default` and `value`, such as a string
 * for a date.
 */
export interface FieldOptions<Value, Text = never> {
  /** The field's value when its key is missing. `load` never writes it to the store. */
  default?: NoInfer<Value> | Text | undefined;
  /** A value that every `load` writes to the store, replacing the one that is there. */
  value?: NoInfer<Value> | Text | undefined;
  /** Allows the key to be missing. The field's value is then `undefined`. */
  optional?: boolean | undefined;
  /** Hides the value from errors, generated templates, `JSON.stringify` and `console.log`. */
  secret?: boolean | undefined;
  /** The comment that `template` and `addMissing` write above the key. */
  description?: string | undefined;
  /** The key in the store. The default is the property's name. */
  name?: string | undefined;
  /** The name of the store that holds the field. The default is the section's store. */
  store?: string | undefined;
  /**
   * A synchronous Standard Schema validator, such as one from Zod. It receives the decoded value, and its output
   * becomes the field's value.
   */
  validate?: StandardSchema<Value> | undefined;
}

/** The options with which a field is never `undefined`. */
export type Present<Value> =
  { optional?: false | undefined } | { default: NoInfer<Value> } | { value: NoInfer<Value> };

/**
 * The parameter list of a field builder. The options can be omitted, unless the field type has a required option.
 */
type Arguments<Options, Own> =
  Partial<Own> extends Own ? [options?: Options & Own] : [options: Options & Own];

/**
 * A function that declares fields of one type, such as `field.int`. `Own` is the type's extra options. A
 * validator can narrow the type of the value.
 */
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

/** The declaration of one stored value. Create one with a member of `field`, such as `field.int()`. */
export class Field<Value> {
  /** Exists only for type inference, and has no value at run time. */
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

/** The declaration of a value that is computed from other fields. Create one with `field.derived`. */
export class Derived<Value, Source = never> {
  /** Exists only for type inference, and has no value at run time. */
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
