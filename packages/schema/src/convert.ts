import { isDeepStrictEqual } from "node:util";
import { GRAMMARS } from "@verbatini/core/internal";
import { conventionsOf } from "./conventions.ts";
import { Mismatch, orMismatch } from "./errors.ts";
import type { Field } from "./field.ts";
import type { Context } from "./fields/type.ts";
import { validated } from "./standard-schema.ts";

/** A context with no existing formatting to imitate, so that equal values always encode to the same text. */
export const NEUTRAL: Context = {
  grammar: GRAMMARS.ini,
  conventions: conventionsOf(GRAMMARS.ini),
  isText: false,
  file: () => undefined,
  peers: () => [],
  neighbours: () => [],
};

/** Decodes and validates what a store holds for a field. */
export function decodeField({ type, options }: Field<unknown>, stored: unknown, context: Context): unknown {
  const decoded = type.decode(stored, context);
  const value = options.validate ? validated(options.validate, decoded) : decoded;
  type.seal?.(value);
  return value;
}

/** A fresh copy of the default. It is trusted, so the validator does not see it. */
export function defaultOf({ type, options }: Field<unknown>, context: Context): unknown {
  const value = type.decode(type.encode(options.default, NEUTRAL, undefined), {
    ...NEUTRAL,
    file: context.file,
  });
  type.seal?.(value);
  return value;
}

/**
 * Returns a stored value in a canonical form, so that `0x10` and `16` compare equal. Returns `undefined` if it is
 * invalid.
 */
export function meaningOf({ type }: Field<unknown>, stored: unknown, context: Context): unknown {
  const meaning = orMismatch(() => type.encode(type.decode(stored, context), NEUTRAL, undefined));
  return meaning instanceof Mismatch ? undefined : meaning;
}

export function meansTheSame(field: Field<unknown>, a: unknown, b: unknown, context: Context): boolean {
  const meaning = meaningOf(field, a, context);
  return meaning !== undefined && isDeepStrictEqual(meaning, meaningOf(field, b, context));
}
