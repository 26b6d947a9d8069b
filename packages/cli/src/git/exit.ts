import { VerbatiniError } from "@verbatini/core";

/** The exit codes of `git config`. */
export const STATUS = {
  done: 0,
  notFound: 1,
  badKey: 1,
  incompleteKey: 2,
  badFile: 3,
  notWritten: 4,
  nothingSet: 5,
  badPattern: 6,
  fatal: 128,
  usage: 129,
  failed: 255,
} as const;

/** Thrown to end the command with one of git's exit codes. Any other error gives git's code for a fatal error. */
export class Exit extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const usage = (message: string): Exit =>
  new Exit(STATUS.usage, `${message}; see verbatini git --help`);

/** Runs `step`, and exits with `status` if it is refused. */
export function orExit<Result>(status: number, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof VerbatiniError ? new Exit(status, error.message) : error;
  }
}
