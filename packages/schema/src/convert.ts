import { isDeepStrictEqual } from "node:util";
import { GRAMMARS } from "@verbatini/core/internal";
import { conventionsOf } from "./conventions.ts";
import { Mismatch, orMismatch } from "./errors.ts";
import type { Field } from "./field.ts";
import type { Context } from "./fields/type.ts";
import { validated } from "./standard-schema.ts";

/** A place that shows no spelling, so that equal values encode alike. */
export const NOWHERE: Context = {
  grammar: GRAMMARS.ini,
  conventions: conventionsOf(GRAMMARS.ini),
  isText: false,
  file: () => undefined,
  peers: () => [],
  neighbours: () => [],
};

/** What a store holds, as the field's checked value. */
export function decodeField({ type, options }: Field<unknown>, stored: unknown, context: Context): unknown {
  const decoded = type.decode(stored, context);
  const value = options.validate ? validated(options.validate, decoded) : decoded;
  type.seal?.(value);
  return value;
}

/** A fresh copy of the default. It is trusted, so the validator does not see it. */
export function defaultOf({ type, options }: Field<unknown>, context: Context): unknown {
  const value = type.decode(type.encode(options.default, NOWHERE, undefined), {
    ...NOWHERE,
    file: context.file,
  });
  type.seal?.(value);
  return value;
}

/** What a store holds, in a form that does not depend on its spelling. `undefined` if it is invalid. */
export function meaningOf({ type }: Field<unknown>, stored: unknown, context: Context): unknown {
  const meaning = orMismatch(() => type.encode(type.decode(stored, context), NOWHERE, undefined));
  return meaning instanceof Mismatch ? undefined : meaning;
}

export function meansTheSame(field: Field<unknown>, a: unknown, b: unknown, context: Context): boolean {
  const meaning = meaningOf(field, a, context);
  return meaning !== undefined && isDeepStrictEqual(meaning, meaningOf(field, b, context));
}
