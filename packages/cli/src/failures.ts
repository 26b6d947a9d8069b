import { type ErrorCode, VerbatiniError } from "@verbatini/core";
import { warn } from "./output/streams.ts";

/**
 * The exit statuses. `negative` means that something was not found, or that there are differences, conflicts or
 * findings.
 */
export const STATUS = { done: 0, negative: 1, usage: 2, refused: 3, file: 4, changed: 10 } as const;

const STATUS_OF: Record<ErrorCode, number> = {
  "not-found": STATUS.negative,
  "invalid-argument": STATUS.usage,
  ambiguous: STATUS.refused,
  unwritable: STATUS.refused,
  exists: STATUS.refused,
  "invalid-value": STATUS.refused,
  malformed: STATUS.refused,
  encoding: STATUS.file,
  "too-large": STATUS.file,
  binary: STATUS.file,
  locked: STATUS.file,
  "read-only": STATUS.file,
  modified: STATUS.file,
  io: STATUS.file,
};

const QUOTED_OR_OPTION =
  /"(?:[^"\\]|\\.){0,400}"|\b(?:maxSize|lockTimeout|inPlace)\b|(?<= )(?:matching|nth)(?= |$)|`[a-z]+`/g;

function asFlag(word: string): string {
  if (word.startsWith('"')) return word;
  return `--${word.replaceAll("`", "").replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`;
}

/**
 * Replaces the library's option names in a message with the command's flags. Quoted text is the user's, and is
 * left alone.
 */
export const withFlags = (message: string): string => message.replace(QUOTED_OR_OPTION, asFlag);

export const usageError = (message: string): VerbatiniError =>
  new VerbatiniError("invalid-argument", message);

export const hasCode = (error: unknown, code: ErrorCode): boolean =>
  error instanceof VerbatiniError && error.code === code;

/** Prints an error, and returns the exit status for it. */
export function explain(error: unknown): number {
  if (!(error instanceof VerbatiniError)) {
    warn(`unexpected failure: ${String(error)}`);
    return STATUS.file;
  }
  const { message, file = "" } = error;
  const place = message.startsWith(file) ? file : "";
  warn(place + withFlags(message.slice(place.length)));
  return STATUS_OF[error.code];
}
