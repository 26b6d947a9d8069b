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

/** Ends the command with one of git's codes. Any other error ends it as fatal. */
export class Exit extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const usage = (message: string): Exit =>
  new Exit(STATUS.usage, `${message}; see verbatini git --help`);

/** Runs a step whose refusal has a code of its own. */
export function orExit<Result>(status: number, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof VerbatiniError ? new Exit(status, error.message) : error;
  }
}
