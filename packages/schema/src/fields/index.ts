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

/** The kinds of field. An alias, because declarations can spell one out where they cannot name it. */
export type Fields = {
  /** Text, as the store decodes it. */
  readonly string: FieldBuilder<string>;
  /** A safe integer: decimal or `0x` hexadecimal, and `128M` or octal where the dialect has those. */
  readonly int: FieldBuilder<number>;
  /** A finite number. */
  readonly float: FieldBuilder<number>;
  /** `true`, `yes`, `on`, `1` or a key with no value, and their opposites. Written as the file spells it. */
  readonly bool: FieldBuilder<boolean>;
  /** A `Date`, which is a fresh copy at each read. Its `default` and `value` may be text in its format. */
  readonly datetime: FieldBuilder<Date, DatetimeOptions, string>;
  /** A path, with a leading `~` expanded. */
  readonly path: FieldBuilder<string, PathOptions>;
  /** Any JSON value, frozen. Its type is that of the validator, or the type argument. */
  readonly json: FieldBuilder<unknown>;

  /** One of some strings or numbers. */
  enum<const Choice extends string | number>(
    choices: readonly Choice[],
    options?: FieldOptions<NoInfer<Choice>> & Present<Choice>,
  ): Field<NoInfer<Choice>>;
  enum<const Choice extends string | number>(
    choices: readonly Choice[],
    options: FieldOptions<NoInfer<Choice>>,
  ): Field<NoInfer<Choice> | undefined>;

  /** A frozen array, kept in one value or as repeated keys. Assign a new array to change it. */
  list<Item>(
    item: Field<Item>,
    options?: FieldOptions<readonly NoInfer<Item>[]> & ListFieldOptions & Present<readonly Item[]>,
  ): Field<readonly NoInfer<Item>[]>;
  list<Item>(
    item: Field<Item>,
    options: FieldOptions<readonly NoInfer<Item>[]> & ListFieldOptions,
  ): Field<readonly NoInfer<Item>[] | undefined>;

  /** One field with a decode and an encode function. `defineField` makes a type for many. */
  custom<Value>(options: FieldCodec<Value> & FieldOptions<Value> & Present<Value>): Field<NoInfer<Value>>;
  custom<Value>(options: FieldCodec<Value> & FieldOptions<Value>): Field<NoInfer<Value> | undefined>;

  /**
   * A read-only value, computed from the whole config at each read. Inside `extend`, the parameter has the
   * type of the definition that is extended; elsewhere, annotate it. It is secret if it reads a secret.
   */
  derived<Value, Source>(
    compute: (config: Source) => Value,
    options?: { secret?: boolean | undefined },
  ): Derived<NoInfer<Value>, Source>;
};

/** Declares the fields of a configuration. */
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
