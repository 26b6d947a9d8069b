import { ANYTHING, checkArgument, OBJECT, STRING } from "@verbatini/core/internal";
import { converting, Mismatch, misuse } from "../errors.ts";
import { Field, FIELD_OPTIONS, type FieldBuilder } from "../field.ts";
import { checkTypes } from "../options.ts";
import { checkedString } from "./text.ts";
import type { ValueType } from "./type.ts";

/**
 * Defines a custom field type by its `decode` and `encode` functions. Either can throw to refuse a value, and the
 * error's message is then reported.
 */
export interface FieldCodec<Value, Options = object> {
  /** The name of the type, as a definition's `fields` lists it. The default is `custom`. */
  type?: string | undefined;
  /** Describes a valid value for error messages, which read "expected ...". For example, `a duration`. */
  expected?: string | undefined;
  decode: (text: string, options: Options) => Value;
  encode: (value: Value, options: Options) => string;
}

export const CODEC_OPTIONS = { type: STRING, expected: STRING, decode: ANYTHING, encode: ANYTHING };

const isScalar = (value: unknown): boolean => typeof value === "number" || typeof value === "boolean";

export function customType<Value, Options>(codec: FieldCodec<Value, Options>, options: Options): ValueType {
  if (typeof codec?.decode !== "function" || typeof codec.encode !== "function")
    throw misuse("a custom field type needs a decode and an encode function");
  return {
    name: codec.type ?? "custom",
    expected: codec.expected ?? "a valid value",
    decode(stored) {
      const text = isScalar(stored) ? String(stored) : checkedString(stored);
      return converting(() => codec.decode(text, options));
    },
    encode(value, _context, previous) {
      const text: unknown = converting(() => codec.encode(value as Value, options));
      if (typeof text !== "string") throw new Mismatch("its encode function returned no string");
      if (typeof previous === "number" && String(Number(text)) === text && Number.isFinite(Number(text)))
        return Number(text);
      return typeof previous === "boolean" && /^(?:true|false)$/.test(text) ? text === "true" : text;
    },
  };
}

/**
 * Creates a field type that can be used like the built-in ones. `decode` and `encode` receive the options of each
 * field.
 */
export function defineField<Value, Options extends object = object>(
  codec: FieldCodec<Value, Options>,
): FieldBuilder<Value, Options> {
  checkArgument("the argument of defineField", codec, OBJECT);
  checkTypes("defineField", codec, CODEC_OPTIONS);
  return (options: object = {}) => {
    const type = customType(codec, options as Options);
    // Unknown options are allowed, because they may be meant for the codec.
    checkArgument(`the options of field.${type.name}`, options, OBJECT);
    checkTypes(`field.${type.name}`, options, FIELD_OPTIONS);
    return new Field<never>(type, options);
  };
}
