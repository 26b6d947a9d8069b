import { checkArgument, OBJECT, STRING } from "@verbatini/core/internal";
import { Mismatch, misuse } from "../errors.ts";
import { Field, FIELD_OPTIONS, type FieldBuilder } from "../field.ts";
import { ANYTHING, checkTypes } from "../options.ts";
import { checkedString } from "./text.ts";
import type { ValueType } from "./type.ts";

/** A field type of one's own. Either function refuses a value by throwing; the error's message is reported. */
export interface FieldCodec<Value, Options = object> {
  /** The `type` in a definition's `fields`. The default is `custom`. */
  type?: string | undefined;
  /** Completes "expected ...", as in `a duration`. */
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
      try {
        return codec.decode(text, options);
      } catch (error) {
        throw Mismatch.causedBy(error);
      }
    },
    encode(value, _context, previous) {
      let text: unknown;
      try {
        text = codec.encode(value as Value, options);
      } catch (error) {
        throw Mismatch.causedBy(error);
      }
      if (typeof text !== "string") throw new Mismatch("its encode function returned no string");
      if (typeof previous === "number" && String(Number(text)) === text && Number.isFinite(Number(text)))
        return Number(text);
      return typeof previous === "boolean" && /^(?:true|false)$/.test(text) ? text === "true" : text;
    },
  };
}

/** Makes a field type that is used like the built-in ones. Its functions get the options of each field. */
export function defineField<Value, Options extends object = object>(
  codec: FieldCodec<Value, Options>,
): FieldBuilder<Value, Options> {
  checkArgument("the argument of defineField", codec, OBJECT);
  checkTypes("defineField", codec, CODEC_OPTIONS);
  return (options: object = {}) => {
    const type = customType(codec, options as Options);
    // Any other option may be one of the codec's.
    checkArgument(`the options of field.${type.name}`, options, OBJECT);
    checkTypes(`field.${type.name}`, options, FIELD_OPTIONS);
    return new Field<never>(type, options);
  };
}
