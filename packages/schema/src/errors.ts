import { VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";

/** One thing that is wrong with a configuration. */
export interface ConfigIssue {
  readonly kind: "missing" | "invalid" | "unknown";
  /** The key as its store knows it: `server.port`, or `SERVER_PORT` in the environment. */
  readonly key: string;
  /** The name of the store. */
  readonly store: string;
  readonly file: string | undefined;
  /** Counted from 1. For a missing key, the line of its section's header. */
  readonly line: number | undefined;
  /** What the field takes, such as `an integer`. */
  readonly expected?: string | undefined;
  /** What the store holds, as the message shows it. Never set for a secret. */
  readonly found?: string | undefined;
  /** For an unknown key, the nearest known one, if any is near. */
  readonly suggestion?: string | undefined;
  /** All of the above, on one line. */
  readonly message: string;
}

/** Values are missing or invalid. The message has one line for each issue, and the code is `invalid-value`. */
export class ConfigError extends VerbatiniError {
  override name = "ConfigError";
  /** In file order. `file` and `line` of the error are those of the first. */
  readonly issues: readonly ConfigIssue[];

  constructor(issues: readonly ConfigIssue[]) {
    super("invalid-value", issues.map((issue) => issue.message).join("\n"));
    // Given to the parent, the place would stand in the message twice.
    Object.assign(this, { file: issues[0]?.file, line: issues[0]?.line });
    this.issues = issues;
  }
}

/** Why a value is not of a field's type. It is thrown inside the package, and becomes an issue. */
export class Mismatch {
  /** What more there is to say. It may quote the value. */
  readonly reason: string | undefined;
  /** The items of a list that are at fault. */
  readonly items: readonly ItemMismatch[];

  constructor(reason?: string, items: readonly ItemMismatch[] = []) {
    this.reason = reason;
    this.items = items;
  }

  static causedBy(error: unknown): Mismatch {
    return new Mismatch(error instanceof Error ? error.message : String(error));
  }
}

export interface ItemMismatch {
  readonly index: number;
  readonly found: unknown;
  readonly reason: string | undefined;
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
  // Keys and validators' words come from outside, and must not break the line or drive the terminal.
  const text = `${key}: ${problem}`.replace(/[\0-\x1f\x7f-\x9f]+/g, " ");
  return { ...facts, message: place === undefined ? text : `${place}: ${text}` };
}

export function misuse(message: string): VerbatiniError {
  return new VerbatiniError("invalid-argument", message);
}
