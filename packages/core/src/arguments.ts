import { quoted, VerbatiniError } from "./errors.ts";
import { nearest } from "./nearest.ts";

/** The run-time type of an argument or option: its description for error messages, and a test for it. */
export type Expected = readonly [description: string, test: (value: unknown) => boolean];

/** The run-time type of each option that one function takes. */
export type OptionTypes = Readonly<Record<string, Expected>>;

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** For an option that the function checks itself, or that can have any value. */
export const ANYTHING: Expected = ["anything", () => true];
export const STRING: Expected = ["a string", (value) => typeof value === "string"];
export const BOOLEAN: Expected = ["true or false", (value) => typeof value === "boolean" || value === null];
export const NUMBER: Expected = ["a number", (value) => typeof value === "number" && !Number.isNaN(value)];
export const INTEGER: Expected = ["a whole number", Number.isInteger];
export const NULL: Expected = ["null", (value) => value === null];
export const PATTERN: Expected = ["a RegExp", (value) => tagOf(value) === "RegExp"];
export const OBJECT: Expected = ["an object", (value) => tagOf(value) === "Object"];
/** Async functions and generators are rejected, because their result is always truthy. */
export const FUNCTION: Expected = ["a function that is not async", (value) => tagOf(value) === "Function"];

export function either(...choices: readonly Expected[]): Expected {
  return [
    choices.map(([description]) => description).join(" or "),
    (value) => choices.some(([, test]) => test(value)),
  ];
}

export function oneOf(...values: readonly unknown[]): Expected {
  return [values.map((value) => JSON.stringify(value)).join(" or "), (value) => values.includes(value)];
}

/** Options that narrow what a call affects. Ignoring one would change more than the caller meant, so it is an error. */
const SELECTING_OPTIONS = ["matching", "nth", "where", "section", "key"];

/**
 * The other options of `verbatini` and `verbatini/node`. Any call accepts them, so one object can serve several calls.
 */
const IGNORABLE_OPTIONS =
  "after all backup before comment comments compare create delimiter dialect dryRun encoding existing filename ifMissing inPlace inlineComment lockTimeout markers maxSize mode parents prefer prune quote raw root separator uncomment";

/** Names the type of a value, and never the value, which may be a secret. */
function describeType(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const tag = tagOf(value).replace(/(?<=[a-z])F/, " F");
  return `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag === "RegExp" ? tag : tag.toLowerCase()}`;
}

/** Throws `invalid-argument` unless a value is as expected. `what` names it, as in "a key". */
export function checkArgument(
  what: string,
  value: unknown,
  [description, test]: Expected,
  file?: string,
): void {
  if (test(value)) return;
  const message = `${what} must be ${description}, not ${describeType(value)}`;
  throw new VerbatiniError("invalid-argument", message, { file });
}

/**
 * Throws `invalid-argument` unless `options` is absent or is valid for the function named `call`. Options of other
 * functions are ignored, unless they are in `SELECTING_OPTIONS`. `siblings` names further options to ignore: those of
 * the other functions in the caller's package.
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
      own || !Object.hasOwn(options!, name) ? undefined : unknownOptionProblem(name, value, types, siblings);
    if (fault) throw new VerbatiniError("invalid-argument", `${call} ${fault}`, { file });
  }
}

/** Explains why an option that the call does not take is an error. Returns `undefined` if it can be ignored. */
function unknownOptionProblem(
  name: string,
  value: unknown,
  types: OptionTypes,
  siblings: readonly string[],
): string | undefined {
  const own = Object.keys(types);
  if (SELECTING_OPTIONS.includes(name)) {
    const remedy =
      name === "where" ? "pass a block from sections(name, { where }) as the section" : "leave it out";
    return value === undefined ? undefined : `cannot select by ${name}; ${remedy}`;
  }
  if (siblings.includes(name) || IGNORABLE_OPTIONS.split(" ").includes(name)) return undefined;
  const meant = nearest(name, own);
  const remedy = meant ? `did you mean ${meant}?` : `it takes ${own.join(", ") || "none"}`;
  return `has no option ${quoted(name)}; ${remedy}`;
}

/**
 * Checks the extra argument of a call that takes no options. It is ignored, since `map` passes one, unless it selects.
 */
export function checkNoSelection(call: string, extra: unknown, file?: string): void {
  if (extra !== undefined && OBJECT[1](extra) && SELECTING_OPTIONS.some((name) => name in (extra as object)))
    checkOptions(call, extra, {}, [], file);
}

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

/** Returns the result of a caller's predicate. Throws if it is a promise, which would always count as true. */
export function checkedAnswer<Answer>(what: string, answer: Answer, file?: string): Answer {
  if (!isPromise(answer)) return answer;
  throw new VerbatiniError("invalid-argument", `${what} returned a promise; it has to answer at once`, {
    file,
  });
}
