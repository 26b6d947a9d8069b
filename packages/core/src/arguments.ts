import { quoted, VerbatiniError } from "./errors.ts";
import { nearest } from "./nearest.ts";

/** What an argument or option has to be: words for a message, and the test. */
export type Expected = readonly [words: string, test: (value: unknown) => boolean];

/** The options of one call. */
export type OptionTypes = Readonly<Record<string, Expected>>;

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const STRING: Expected = ["a string", (value) => typeof value === "string"];
export const BOOLEAN: Expected = ["true or false", (value) => typeof value === "boolean" || value === null];
export const NUMBER: Expected = ["a number", (value) => typeof value === "number" && !Number.isNaN(value)];
export const INTEGER: Expected = ["a whole number", Number.isInteger];
export const NULL: Expected = ["null", (value) => value === null];
export const PATTERN: Expected = ["a RegExp", (value) => tagOf(value) === "RegExp"];
export const OBJECT: Expected = ["an object", (value) => tagOf(value) === "Object"];
/** What an async function or a generator returns would pass for true. */
export const FUNCTION: Expected = ["a function that is not async", (value) => tagOf(value) === "Function"];

export function either(...choices: readonly Expected[]): Expected {
  return [choices.map(([words]) => words).join(" or "), (value) => choices.some(([, test]) => test(value))];
}

export function oneOf(...values: readonly unknown[]): Expected {
  return [values.map((value) => JSON.stringify(value)).join(" or "), (value) => values.includes(value)];
}

/** A call that ignored one of these would reach more than was meant. */
const SELECTING = ["matching", "nth", "where", "section", "key"];

/** The other options of `verbatini` and `verbatini/node`. One object may serve several calls. */
const HARMLESS =
  "after all backup before comment comments compare create delimiter dialect dryRun encoding existing filename ifMissing inPlace inlineComment lockTimeout markers maxSize mode parents prefer prune quote raw root separator uncomment";

/** Names the type of a value, and never the value, which may be a secret. */
function described(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const tag = tagOf(value).replace(/(?<=[a-z])F/, " F");
  return `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag === "RegExp" ? tag : tag.toLowerCase()}`;
}

/** Throws `invalid-argument` unless a value is as expected. `what` names it, as in "a key". */
export function checkArgument(what: string, value: unknown, [words, test]: Expected, file?: string): void {
  if (test(value)) return;
  throw new VerbatiniError("invalid-argument", `${what} must be ${words}, not ${described(value)}`, { file });
}

/**
 * Throws `invalid-argument` unless `options` is absent, or an object whose members `call` takes. The options of other
 * calls pass, unless they select; `siblings` names those of the caller's own entry.
 */
export function checkOptions(
  call: string,
  options: unknown,
  types: OptionTypes,
  siblings: readonly string[] = [],
  file?: string,
): void {
  if (options === undefined) return;
  checkArgument(`the options of ${call}`, options, OBJECT, file);
  for (const name in options as object) {
    const value = (options as Record<string, unknown>)[name];
    const own = Object.hasOwn(types, name) ? types[name] : undefined;
    if (own && value !== undefined) checkArgument(name, value, own, file);
    const fault =
      own || !Object.hasOwn(options!, name) ? undefined : strayOption(name, value, types, siblings);
    if (fault) throw new VerbatiniError("invalid-argument", `${call} ${fault}`, { file });
  }
}

/** What is wrong with an option that is not the call's own, if anything. */
function strayOption(
  name: string,
  value: unknown,
  types: OptionTypes,
  siblings: readonly string[],
): string | undefined {
  const own = Object.keys(types);
  if (SELECTING.includes(name)) {
    const remedy =
      name === "where" ? "pass a block from sections(name, { where }) as the section" : "leave it out";
    return value === undefined ? undefined : `cannot select by ${name}; ${remedy}`;
  }
  if (siblings.includes(name) || HARMLESS.split(" ").includes(name)) return undefined;
  const meant = nearest(name, own);
  const remedy = meant ? `did you mean ${meant}?` : `it takes ${own.join(", ") || "none"}`;
  return `has no option ${quoted(name)}; ${remedy}`;
}

/** For a call without options: a further argument is harmless, as from `map`, unless it tries to select. */
export function checkNoSelection(call: string, extra: unknown, file?: string): void {
  if (extra !== undefined && OBJECT[1](extra) && SELECTING.some((name) => name in (extra as object)))
    checkOptions(call, extra, {}, [], file);
}

/** Passes the answer of a caller's test, unless it is a promise, which would pass for true. */
export function checkedAnswer<Answer>(what: string, answer: Answer, file?: string): Answer {
  if (typeof (answer as PromiseLike<unknown> | undefined)?.then !== "function") return answer;
  throw new VerbatiniError("invalid-argument", `${what} returned a promise; it has to answer at once`, {
    file,
  });
}
