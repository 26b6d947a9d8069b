import {
  BOOLEAN,
  checkOptions,
  type Expected,
  FUNCTION,
  NUMBER,
  type OptionTypes,
} from "@verbatini/core/internal";
import type { EncodeOptions } from "./options.ts";

const isString = (value: unknown): boolean => typeof value === "string";
const isMarker = (value: unknown): boolean => typeof value === "string" && /^\S+$/.test(value);
const listOf = (test: Expected[1]) => (value: unknown) => Array.isArray(value) && value.every(test);

/** `ini` and its forks treat an option that is `null` or `false` as not given. */
const optional = (words: string, test: Expected[1]): Expected => [
  words,
  (value) => value === null || value === false || test(value),
];

/** One table serves every call, since a program often hands one object to `parse` and to `stringify`. */
function optionTypes(): OptionTypes {
  const text = optional("a string", isString);
  const anything: Expected = ["anything", () => true];
  const [, isFunction] = FUNCTION;
  return {
    align: BOOLEAN,
    allowEmptySection: BOOLEAN,
    bracketedArray: BOOLEAN,
    bracketedArrays: BOOLEAN,
    commentDelimiters: optional('an array of markers, such as [";"]', listOf(isMarker)),
    dataComment: BOOLEAN,
    dataComments: BOOLEAN,
    defaultValue: anything,
    filterComment: text,
    filters: optional("functions that are not async", (value) => [value].flat().every(isFunction)),
    forceStringifyKeys: optional("an array of keys", listOf(isString)),
    inlineArrays: BOOLEAN,
    maxSize: NUMBER,
    newline: BOOLEAN,
    onEmptyKey: anything,
    platform: text,
    preserveComments: BOOLEAN,
    section: text,
    sort: BOOLEAN,
    source: optional("a string or false", isString),
    whitespace: BOOLEAN,
  };
}

/** Options of the forks that have no effect here. */
const IGNORED = ["exactValue"];

let types: OptionTypes | undefined;

/**
 * Checks the options of a call. It also accepts what programs written for `ini` pass instead: `null`, the index that
 * `map` gives its callback, or a string, which is the `section`.
 */
export function optionsOf(call: string, given: unknown): EncodeOptions {
  if (given === undefined || given === null || Number.isInteger(given)) return {};
  if (typeof given === "string") return { section: given };
  checkOptions(call, given, (types ??= optionTypes()), IGNORED);
  return given;
}
