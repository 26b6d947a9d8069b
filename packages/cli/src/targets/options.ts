import { quoted } from "@verbatini/core/internal";
import type { Options, OptionTable } from "../arguments/options.ts";
import { usageError } from "../failures.ts";

export const PICK_BLOCK: OptionTable = {
  where: ["only the block of SECTION that has this; may be repeated", "KEY=VALUE"],
  block: ["only this block of SECTION: 0 is the first, -1 the last", "N"],
};

export const PICK_ENTRY: OptionTable = {
  matching: ["only the occurrence of KEY that has this value", "VALUE"],
  "matching-regex": ["only those whose value has a match of this JavaScript pattern", "PATTERN"],
  nth: ["only this occurrence of KEY: 0 is the first, -1 the last", "N"],
  ...PICK_BLOCK,
};

export const SEPARATOR: OptionTable = {
  separator: ["what stands between items; by default it is inferred", "TEXT"],
};

export const FIELD: OptionTable = {
  field: ["only this NAME=value item of the list inside the value", "NAME"],
  "field-delimiter": ["what follows NAME, if not =; '' makes NAME a prefix, such as -Xmx", "TEXT"],
  ...SEPARATOR,
};

export const IF_PRESENT: OptionTable = { "if-present": ["if it is not there, do nothing and succeed"] };

export const placeOptions = (what: "KEY" | "SECTION"): OptionTable => ({
  before: [`put it above this ${what.toLowerCase()} and its comment`, what],
  after: [`put it below this ${what.toLowerCase()}`, what],
});

export const picksBlock = (options: Options): boolean => options.has("where") || options.has("block");

/**
 * Returns the conditions of `--where`. They are pairs, not an object as in the library, because several may name
 * the same key.
 */
export function conditionsOf(options: Options): [key: string, value: string][] {
  return options.texts("where").map((condition) => {
    // Split at the first `=`, because a base64 value may end in one.
    const at = condition.indexOf("=");
    if (at < 1) throw usageError(`--where takes KEY=VALUE, not ${quoted(condition)}`);
    return [condition.slice(0, at), condition.slice(at + 1)];
  });
}

/** What `--matching` or `--matching-regex` asks of a value. */
export function matchingOf(options: Options): string | RegExp | undefined {
  if (options.oneOf("matching", "matching-regex") !== "matching-regex") return options.text("matching");
  const source = options.text("matching-regex")!;
  // JavaScript would read `[:digit:]` as a set of letters, and silently match the wrong values.
  if (/\[:[a-z]+:\]/.test(source))
    throw usageError("--matching-regex has no POSIX classes; write \\d, \\s, \\w or a range such as [a-z]");
  try {
    return new RegExp(source);
  } catch (error) {
    throw usageError(`--matching-regex ${quoted(source)}: ${(error as Error).message.split(": ").at(-1)}`);
  }
}

export const matches = (value: string | null, matching: string | RegExp | undefined): boolean =>
  matching instanceof RegExp
    ? value !== null && matching.test(value)
    : matching === undefined || value === matching;

export function onlyAt<Node>(nodes: Node[], position: number | undefined): Node[] {
  return position === undefined ? nodes : [nodes.at(position)].filter((node) => node !== undefined);
}
