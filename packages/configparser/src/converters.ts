import { homedir } from "node:os";
import { sep } from "node:path";
import { type Expected, GRAMMARS, inferSyntax, splitList } from "@verbatini/core/internal";
import { checked } from "./arguments.ts";
import { checkedString, typeError, ValueError } from "./errors.ts";
import { toBigInt, toFloat, toInt } from "./numbers.ts";
import type { Converter } from "./types.ts";

export const CONVERTER: Expected = ["a function", (value) => typeof value === "function"];

/** The words that `getBoolean` accepts, unless the parser is given its own `booleanStates`. */
export const BOOLEAN_STATES: Readonly<Record<string, boolean>> = Object.freeze({
  1: true,
  yes: true,
  true: true,
  on: true,
  0: false,
  no: false,
  false: false,
  off: false,
});

export function toBoolean(value: string, states: Readonly<Record<string, boolean>>): boolean {
  const word = value.toLowerCase();
  if (Object.hasOwn(states, word)) return states[word]!;
  throw new ValueError(`Not a boolean; write one of ${Object.keys(states).join(", ")}`);
}

/**
 * A converter that splits a value into a list. Call `of` to convert each item too.
 * @example converters.commaList.of(converters.int)
 */
export interface ListConverter<Plain = string> {
  (value: string): Plain[];
  of<Item>(item: Converter<Item>): Converter<Item[]>;
}

function listConverter<Plain>(split: (value: string) => Plain[]): ListConverter<Plain> {
  const text = (item: Plain): string => (typeof item === "string" ? item : JSON.stringify(item));
  const items = (value: string): Plain[] => {
    if (typeof value === "string") return split(value);
    throw typeError(
      "a list converter takes a string; to convert its items, write commaList.of(converters.int)",
    );
  };
  return Object.assign(items, {
    of<Item>(convert: Converter<Item>) {
      checked("the converter of the items", convert, CONVERTER);
      return (value: string) => items(value).map((item) => convert(text(item)));
    },
  });
}

const splitAt = (separator: RegExp) => (value: string) =>
  value
    .split(separator)
    .map((item) => item.trim())
    .filter((item) => item !== "");

/**
 * A value in brackets is split as `Document.getList` splits it, so quotes and nested brackets hold an item
 * together.
 */
function commaItems(value: string): string[] {
  const { depth } = inferSyntax(value, GRAMMARS.python);
  return depth ? splitList(value, GRAMMARS.python, { isDeclared: true }) : splitAt(/[,\n]/)(value);
}

const ofText =
  <Result>(convert: Converter<Result>): Converter<Result> =>
  (value) =>
    convert(checkedString("the values of converters", value));

function withHome(path: string): string {
  return ["~", "~/", `~${sep}`].includes(path.slice(0, 2)) ? homedir() + path.slice(1) : path;
}

function json(value: string): unknown {
  try {
    return JSON.parse(value);
  } catch (cause) {
    throw new ValueError("not JSON; put strings in double quotes, and no comma last", undefined, cause);
  }
}

function jsonItems(value: string): unknown[] {
  const items = json(value);
  if (Array.isArray(items)) return items;
  throw new ValueError('not a JSON list; write one such as ["a", "b"]');
}

/**
 * Built-in converters, to pass in the `converters` option or to a list converter's `of`. None of them evaluates
 * code.
 */
export const converters: {
  /**
   * Splits at commas and line breaks, trims the items and drops empty ones. The list may be in brackets, as in
   * `[a, b]`.
   */
  readonly commaList: ListConverter;
  /** Splits at line breaks, trims the items and drops empty ones. */
  readonly lineList: ListConverter;
  /**
   * Parses a JSON array. With `of`, the item converter receives a string item as it is, and any other item as
   * JSON text.
   */
  readonly jsonList: ListConverter<unknown>;
  /** Parses any JSON value. */
  readonly json: Converter;
  /** Replaces a leading `~` with the home folder. `~user` is not expanded. */
  readonly path: Converter<string>;
  /** Parses an integer, as `getInt` does. */
  readonly int: Converter<number>;
  /** Parses an integer of any size, as `getBigInt` does. */
  readonly bigInt: Converter<bigint>;
  /** Parses a number, as `getFloat` does. */
  readonly float: Converter<number>;
  /** Parses a boolean, as `getBoolean` does with the default `BOOLEAN_STATES`. */
  readonly boolean: Converter<boolean>;
} = {
  commaList: listConverter(commaItems),
  lineList: listConverter(splitAt(/\n/)),
  jsonList: listConverter(jsonItems),
  json: ofText(json),
  path: ofText(withHome),
  int: ofText(toInt),
  bigInt: ofText(toBigInt),
  float: ofText(toFloat),
  boolean: ofText((value) => toBoolean(value, BOOLEAN_STATES)),
};
