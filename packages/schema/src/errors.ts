import { VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";

/** One problem in a configuration: a missing, invalid or unknown key. */
export interface ConfigIssue {
  readonly kind: "missing" | "invalid" | "unknown";
  /** The key as it is named in its store, such as `server.port`, or `SERVER_PORT` in the environment. */
  readonly key: string;
  /** The name of the store. */
  readonly store: string;
  readonly file: string | undefined;
  /** The line number, counted from 1. For a missing key, it is the line of the section's header. */
  readonly line: number | undefined;
  /** A description of a valid value, such as `an integer`. */
  readonly expected?: string | undefined;
  /** The value that was found, formatted as in the message. It is never set for a secret field. */
  readonly found?: string | undefined;
  /** For an unknown key, a declared key with a similar name, if there is one. */
  readonly suggestion?: string | undefined;
  /** A one-line description of the issue, including its location. */
  readonly message: string;
}

/**
 * Thrown when values are missing, invalid or unknown. Its code is `invalid-value`, and its message has one line
 * for each issue.
 */
export class ConfigError extends VerbatiniError {
  override name = "ConfigError";
  /** The issues, in file order. The error's own `file` and `line` are those of the first. */
  readonly issues: readonly ConfigIssue[];

  constructor(issues: readonly ConfigIssue[]) {
    super("invalid-value", issues.map((issue) => issue.message).join("\n"));
    // These are not passed to `super`, which would repeat the location in the message.
    Object.assign(this, { file: issues[0]?.file, line: issues[0]?.line });
    this.issues = issues;
  }
}

/** Why a value is not of a field's type. It is thrown inside the package, and becomes an issue. */
export class Mismatch {
  /** Further detail for the message. It may quote the value. */
  readonly reason: string | undefined;
  /** The items of a list that are at fault. */
  readonly items: readonly ItemMismatch[];

  constructor(reason?: string, items: readonly ItemMismatch[] = []) {
    this.reason = reason;
    this.items = items;
  }
}

export interface ItemMismatch {
  readonly index: number;
  readonly found: unknown;
  readonly reason: string | undefined;
}

/** Runs a conversion, and turns whatever it throws into a `Mismatch`. */
export function converting<Result>(convert: () => Result): Result {
  try {
    return convert();
  } catch (error) {
    throw new Mismatch(error instanceof Error ? error.message : String(error));
  }
}

/** The result of a call, or the mismatch that it throws. */
export function orMismatch<Result>(run: () => Result): Result | Mismatch {
  try {
    return run();
  } catch (error) {
    if (error instanceof Mismatch) return error;
    throw error;
  }
}

/** A value as it appears in a message. */
export function shown(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return "an array";
  if (value instanceof Date) return value.toJSON() ?? "an invalid date";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Completes an issue with its message. */
export function issueOf(facts: Omit<ConfigIssue, "message">, problem: string): ConfigIssue {
  const { file, line, key } = facts;
  const place = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
  // Keys and validators' messages are untrusted, so control characters are removed to keep them from breaking the
  // line or controlling the terminal.
  const text = `${key}: ${problem}`.replace(/[\0-\x1f\x7f-\x9f]+/g, " ");
  return { ...facts, message: place === undefined ? text : `${place}: ${text}` };
}

export function misuse(message: string): VerbatiniError {
  return new VerbatiniError("invalid-argument", message);
}
