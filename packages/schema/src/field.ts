import { checkOptions, misuse } from "./errors.ts";
import type { ValueType } from "./fields/type.ts";
import { isValidator } from "./objects.ts";
import type { StandardSchema } from "./standard-schema.ts";

/** The options that every field takes. */
export interface FieldOptions<Value> {
  /** What the field reads as while its key is absent. Loading never writes it. */
  default?: NoInfer<Value> | undefined;
  /** Put into the store by `load`, in the place of what is there. */
  value?: NoInfer<Value> | undefined;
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
export interface FieldBuilder<Base, Own = object> {
  <Value extends Base = Base>(
    ...options: Arguments<FieldOptions<Value> & Present<Value>, Own>
  ): Field<NoInfer<Value>>;
  <Value extends Base = Base>(options: FieldOptions<Value> & Own): Field<NoInfer<Value> | undefined>;
}

export const FIELD_OPTIONS = [
  "default",
  "value",
  "optional",
  "secret",
  "description",
  "name",
  "store",
  "validate",
];

/** Refuses options that have to be text and are not. */
export function checkTexts(caller: string, options: object, names: readonly string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (names.includes(name) && value !== undefined && typeof value !== "string")
      throw misuse(`the option ${name} of ${caller} must be a string`);
  }
}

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
    const caller = `field.${type.name}`;
    checkTexts(caller, options, ["description", "name", "store"]);
    if (options.validate !== undefined && !isValidator(options.validate))
      throw misuse(
        `the option validate of ${caller} must be a Standard Schema, such as one of Zod or Valibot`,
      );
    this.type = type;
    this.options = { ...options, secret: options.secret || type.list?.item.options.secret };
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

/** Makes a field of a built-in type, whose own options are `ownNames`. */
export function makeField<Own extends object>(
  name: string,
  ownNames: readonly (keyof Own & string)[],
  options: object = {},
  typeOf: (own: Own) => Omit<ValueType, "name">,
): Field<never> {
  checkOptions(`field.${name}`, options, [...FIELD_OPTIONS, ...ownNames]);
  return new Field({ name, ...typeOf(options as Own) }, options);
}
