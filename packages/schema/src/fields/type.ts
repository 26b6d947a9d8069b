import type { Conventions, Grammar } from "@verbatini/core/internal";

/** What a field type needs to know about the store when it decodes or encodes a value. */
export interface Context {
  readonly grammar: Grammar;
  readonly conventions: Conventions;
  /** Whether the store holds only strings, as opposed to numbers, booleans, arrays and objects. */
  readonly isText: boolean;
  /** The file that holds the value. */
  file(): string | undefined;
  /** What the store holds for other fields of the same type, the nearest first. */
  peers(): Iterable<unknown>;
  /** Every value of the file, whether declared or not. */
  neighbours(): Iterable<unknown>;
}

/** How a list is stored. */
export interface ListFormat {
  readonly separator: string | undefined;
  readonly repeated: boolean;
}

/**
 * Converts between a value and what a store holds: text, a JSON value, `null` for a key with no
 * value, or for a list an array of those. Both directions throw a `Mismatch`.
 */
export interface ValueType {
  readonly name: string;
  /** Completes "expected ...". */
  readonly expected: string;
  decode(stored: unknown, context: Context): unknown;
  /** Encodes a value in the style of `previous`, which is what the store holds now and may be invalid. */
  encode(value: unknown, context: Context, previous: unknown): unknown;
  /** Converts a declared `default` or `value` to the field's type, such as a string to a `Date`. */
  readonly declared?: (given: unknown) => unknown;
  /** Freezes a mutable value, because changing it in place would not reach the store. */
  seal?(value: unknown): void;
  /** Whether `null` in a JSON store is a value. Otherwise it counts as absent. */
  readonly takesNull?: boolean;
  readonly list?: ListFormat & { readonly item: ValueType; readonly isSecret: boolean | undefined };
}

/** Whether to write a string. An existing value keeps its type, and a new one follows the store. */
export function wantsText({ isText }: Context, previous: unknown): boolean {
  return previous === undefined || previous === null ? isText : typeof previous === "string";
}
