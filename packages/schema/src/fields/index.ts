import { BOOLEAN, STRING as TEXT } from "@verbatini/core/internal";
import { misuse } from "../errors.ts";
import {
  Derived,
  Field,
  FIELD_OPTIONS,
  type FieldBuilder,
  type FieldOptions,
  makeField,
  type Present,
} from "../field.ts";
import { checkOptions } from "../options.ts";
import { BOOL } from "./bool.ts";
import { CODEC_OPTIONS, customType, type FieldCodec } from "./custom.ts";
import { type DatetimeOptions, datetimeType } from "./datetime.ts";
import { JSON_VALUE } from "./json.ts";
import { type ListFieldOptions, listType } from "./list.ts";
import { FLOAT, INT } from "./numbers.ts";
import { enumType, type PathOptions, pathType, STRING } from "./text.ts";

/**
 * The members of `field`. This is a type alias, not an interface, so that TypeScript can inline it in users'
 * declaration files.
 */
export type Fields = {
  /** Declares a string. */
  readonly string: FieldBuilder<string>;
  /**
   * Declares a safe integer, written in decimal or as `0x1F`. Units such as `128M` and octal numbers are accepted
   * in the dialects that have them.
   */
  readonly int: FieldBuilder<number>;
  /** Declares a finite number. */
  readonly float: FieldBuilder<number>;
  /**
   * Declares a boolean. In most dialects `true`, `yes`, `on`, `1` and a key without a value are true, and their
   * opposites false. A new value is written with the words that the file already uses.
   */
  readonly bool: FieldBuilder<boolean>;
  /**
   * Declares a `Date`. Each read returns a new copy. `default` and `value` may also be strings in the field's
   * format.
   */
  readonly datetime: FieldBuilder<Date, DatetimeOptions, string>;
  /** Declares a path. A leading `~` is replaced with the home folder. */
  readonly path: FieldBuilder<string, PathOptions>;
  /**
   * Declares a JSON value, which is frozen when read. Its type comes from the validator or from the type
   * argument.
   */
  readonly json: FieldBuilder<unknown>;

  /** Declares a value that must be one of the given strings or numbers. */
  enum<const Choice extends string | number>(
    choices: readonly Choice[],
    options?: FieldOptions<NoInfer<Choice>> & Present<Choice>,
  ): Field<NoInfer<Choice>>;
  enum<const Choice extends string | number>(
    choices: readonly Choice[],
    options: FieldOptions<NoInfer<Choice>>,
  ): Field<NoInfer<Choice> | undefined>;

  /**
   * Declares a list, stored either in one value or as a repeated key. The array is frozen, so assign a new one to
   * change it.
   */
  list<Item>(
    item: Field<Item>,
    options?: FieldOptions<readonly NoInfer<Item>[]> & ListFieldOptions & Present<readonly Item[]>,
  ): Field<readonly NoInfer<Item>[]>;
  list<Item>(
    item: Field<Item>,
    options: FieldOptions<readonly NoInfer<Item>[]> & ListFieldOptions,
  ): Field<readonly NoInfer<Item>[] | undefined>;

  /**
   * Declares a field with its own `decode` and `encode` functions. Use `defineField` to reuse them for several
   * fields.
   */
  custom<Value>(options: FieldCodec<Value> & FieldOptions<Value> & Present<Value>): Field<NoInfer<Value>>;
  custom<Value>(options: FieldCodec<Value> & FieldOptions<Value>): Field<NoInfer<Value> | undefined>;

  /**
   * Declares a read-only value that is computed from the whole config at each read. It is secret if it reads a
   * secret field.
   *
   * Inside `extend`, the parameter has the type of the definition being extended. Elsewhere you have to annotate
   * it.
   */
  derived<Value, Source>(
    compute: (config: Source) => Value,
    options?: { secret?: boolean | undefined },
  ): Derived<NoInfer<Value>, Source>;
};

/** The functions that declare the fields of a configuration, such as `field.int({ default: 80 })`. */
export const field: Fields = {
  string: (options?: object) => makeField("string", {}, options, () => STRING),
  int: (options?: object) => makeField("int", {}, options, () => INT),
  float: (options?: object) => makeField("float", {}, options, () => FLOAT),
  bool: (options?: object) => makeField("bool", {}, options, () => BOOL),
  datetime: (options?: object) =>
    makeField("datetime", { format: TEXT, timeZone: TEXT }, options, datetimeType),
  path: (options?: object) => makeField("path", { base: TEXT }, options, pathType),
  json: (options?: object) => makeField("json", {}, options, () => JSON_VALUE),
  enum(choices: readonly (string | number)[], options?: object) {
    const type = enumType(choices);
    return makeField("enum", {}, options, () => type);
  },
  list: (item: Field<unknown>, options?: object) =>
    makeField<ListFieldOptions>("list", { separator: TEXT, repeated: BOOLEAN }, options, (own) =>
      listType(item, own),
    ),
  custom<Value>(options: FieldCodec<Value> & FieldOptions<Value>) {
    checkOptions("field.custom", options, { ...FIELD_OPTIONS, ...CODEC_OPTIONS });
    return new Field<never>(customType(options, options), options);
  },
  derived(compute, options = {}) {
    checkOptions("field.derived", options, { secret: BOOLEAN });
    if (typeof compute !== "function") throw misuse("field.derived takes a function of the config");
    return new Derived(compute, options.secret ?? false);
  },
};
