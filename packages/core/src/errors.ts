/** Why a call failed. Codes are stable, and later releases may add more; messages may change. */
export type ErrorCode =
  | "ambiguous"
  | "unwritable"
  | "not-found"
  | "exists"
  | "invalid-argument"
  | "invalid-value"
  | "malformed"
  | "encoding"
  | "too-large"
  | "binary"
  | "locked"
  | "read-only"
  | "modified"
  | "io";

/** Where an error arose, as far as that is known. */
export interface ErrorDetails {
  file?: string | undefined;
  line?: number | undefined;
  cause?: unknown;
}

/** The class of every error that verbatini throws. Tell errors apart by `code`. */
export class VerbatiniError extends Error {
  override name = "VerbatiniError";
  /** Why the call failed. */
  readonly code: ErrorCode;
  /** The file concerned, if it has a name. */
  readonly file: string | undefined;
  /** The line concerned, counted from 1. */
  readonly line: number | undefined;

  constructor(code: ErrorCode, message: string, { file, line, cause }: ErrorDetails = {}) {
    const place = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
    super(place === undefined ? message : `${place}: ${message}`, cause === undefined ? {} : { cause });
    this.code = code;
    this.file = file;
    this.line = line;
  }
}

/** Quotes a name for an error message. It escapes line breaks and shortens a long name. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** The result of `attempt`, or `undefined` if it is refused. A dialect can read some things that it will not write. */
export function unlessUnwritable<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof VerbatiniError && error.code === "unwritable") return undefined;
    throw error;
  }
}
