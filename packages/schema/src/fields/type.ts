import type { Conventions, Grammar } from "@verbatini/core/internal";

/** What a type knows of where a value is kept. */
export interface Context {
  readonly grammar: Grammar;
  readonly conventions: Conventions;
  /** Whether the store keeps text, and not numbers, booleans, arrays and objects as such. */
  readonly isText: boolean;
  /** The file that holds the value. */
  file(): string | undefined;
  /** What the store holds for other fields of the same type, the nearest first. */
  peers(): Iterable<unknown>;
  /** Every value of the file, whether declared or not. */
  neighbours(): Iterable<unknown>;
}

/** How a list is kept. */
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
  /** Follows the spelling of `previous`, which is what the store holds now, valid or not. */
  encode(value: unknown, context: Context, previous: unknown): unknown;
  /** The value that a declared `default` or `value` stands for. */
  readonly declared?: (given: unknown) => unknown;
  /** Protects a value whose change the store would never see. */
  seal?(value: unknown): void;
  /** Whether a JSON store's `null` is a value, and not the lack of one. */
  readonly takesNull?: boolean;
  readonly list?: ListFormat & { readonly item: ValueType; readonly isSecret: boolean | undefined };
}

/** Whether to write text. A number stays a number and a string a string, whatever the store prefers. */
export function wantsText({ isText }: Context, previous: unknown): boolean {
  return previous === undefined || previous === null ? isText : typeof previous === "string";
}
