import { homedir } from "node:os";
import { sep } from "node:path";
import { type Expected, GRAMMARS, inferSyntax, splitList } from "@verbatini/core/internal";
import { checked } from "./arguments.ts";
import { checkedString, typeError, ValueError } from "./errors.ts";
import { toBigInt, toFloat, toInt } from "./numbers.ts";
import type { Converter } from "./types.ts";

export const CONVERTER: Expected = ["a function", (value) => typeof value === "function"];

/** The words that `getBoolean` takes, unless the parser has its own. */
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

/** A converter to a list of strings, whose `of` makes one that converts each item. */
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

/** Brackets around the whole value make it a list as a document reads one, with quotes and nesting. */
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

/** Ready converters, for the `converters` option and for a list's `of`. None evaluates anything. */
export const converters: {
  /** Items between commas or line breaks, trimmed. Empty ones are dropped, and so are brackets around all. */
  readonly commaList: ListConverter;
  /** One item a line, trimmed. Empty lines are dropped. */
  readonly lineList: ListConverter;
  /** A JSON array. `of` passes a string item as it is, and any other as JSON. */
  readonly jsonList: ListConverter<unknown>;
  readonly json: Converter;
  /** A path, with a leading `~` replaced by the home folder. `~user` stays as it is. */
  readonly path: Converter<string>;
  /** As `getInt`. */
  readonly int: Converter<number>;
  /** As `getBigInt`. */
  readonly bigInt: Converter<bigint>;
  /** As `getFloat`. */
  readonly float: Converter<number>;
  /** As `getBoolean`, with the usual words. */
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
