import { isUtf8 } from "node:buffer";
import { VerbatiniError } from "@verbatini/core";
import {
  checkArgument,
  either,
  type Expected,
  nearest,
  NULL,
  OBJECT,
  type OptionTypes,
  quoted,
  STRING,
} from "@verbatini/core/internal";
import { pathOf } from "@verbatini/node/internal";
import { typeError } from "./errors.ts";
import type { Path, SectionName } from "./types.ts";

export const ANYTHING: Expected = ["anything", () => true];
export const BYTES: Expected = ["bytes", (value) => value instanceof Uint8Array];
export const PATH = either(STRING, BYTES, ["a URL", (value) => value instanceof URL]);
export const MAPPING: Expected = [
  "an object, a Map or an iterable of pairs",
  (value) => OBJECT[1](value) || (typeof value === "object" && value !== null && Symbol.iterator in value),
];

/**
 * Returns `value` if it has the expected type, and otherwise throws an error named `TypeError`, as Python would.
 */
export function checked<Value>(what: string, value: Value, expected: Expected): Value {
  try {
    checkArgument(what, value, expected);
    return value;
  } catch (error) {
    throw error instanceof VerbatiniError ? typeError(error.message) : error;
  }
}

const SECTION_NAME = either(STRING, NULL);

export const checkedSection = (section: SectionName): SectionName =>
  checked("a section", section, SECTION_NAME);

/**
 * Checks an options object. Unlike the other entry points, this refuses every unknown option, including Python's
 * snake_case names.
 */
export function checkedOptions<Options extends object>(options: Options, types: OptionTypes): Options {
  const known = Object.keys(types);
  if (!OBJECT[1](options)) throw typeError(`the options go in an object, with the names ${known.join(", ")}`);
  for (const [name, value] of Object.entries(options)) {
    if (known.includes(name)) {
      if (value !== undefined) checked(name, value, types[name]!);
      continue;
    }
    const meant = nearest(name, known);
    const hint = meant === undefined ? "" : `; did you mean ${meant}?`;
    throw typeError(`unknown option ${quoted(name)}; the options are ${known.join(", ")}${hint}`);
  }
  return options;
}

/**
 * Refuses an extra argument to a removal. The caller probably meant it to narrow the removal, so ignoring it
 * would lose data.
 */
export function checkNothingMore(call: string, extra: unknown): void {
  // A number is the index that `forEach` and `map` pass.
  if (extra === undefined || typeof extra === "number") return;
  throw typeError(`${call} takes no options, and removes from every source; leave the last argument out`);
}

export const isPath = (value: unknown): value is Path => PATH[1](value);

export function pathText(path: Path): string {
  if (!(path instanceof Uint8Array)) return pathOf(path);
  if (isUtf8(path)) return pathOf(Buffer.from(path).toString());
  throw typeError(
    "a path in bytes must be UTF-8; open the file yourself, and pass its descriptor to readFile",
  );
}
