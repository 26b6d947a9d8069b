import { VerbatiniError } from "@verbatini/core";
import type { Task } from "./task.ts";

export const IS_WINDOWS = process.platform === "win32";

/** Returns the code of a system error, such as `ENOENT`. */
export const systemCode = (error: unknown): string =>
  String((error as NodeJS.ErrnoException | undefined)?.code);

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder; check the path",
  ENOTDIR: "a part of the path is not a folder; check the path",
  EISDIR: "it is a folder; name a file",
  ELOOP: "its symbolic links form a loop; repair them",
  ENAMETOOLONG: "the name is too long; shorten it",
  EACCES: "permission denied; run as a user who has it",
  EPERM: "the system does not permit it; check the owner and attributes",
  EROFS: "the file system is read-only; mount it for writing",
  ENOSPC: "the disk is full; free some space",
  EDQUOT: "the disk quota is used up; free some space",
  EFBIG: "the limit on file size is reached; raise it",
};

const isDenial = (error: unknown): boolean => ["EACCES", "EPERM", "EROFS"].includes(systemCode(error));

/** Wraps a system error in a `VerbatiniError`. The message starts with "cannot", followed by `action`. */
export function failure(cause: unknown, action: string, file: string, isWrite = false): VerbatiniError {
  if (cause instanceof VerbatiniError) return cause;
  const reason = CAUSES[systemCode(cause)] ?? (cause as Error).message;
  return new VerbatiniError(isWrite && isDenial(cause) ? "read-only" : "io", `cannot ${action}: ${reason}`, {
    file,
    cause,
  });
}

/** Runs a task, and wraps any system error that it throws with `failure`. */
export function* explained<T>(task: Task<T>, action: "read" | "write", file: string): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    throw failure(error, action, file, action === "write");
  }
}

/** Whether a `VerbatiniError` was caused by a missing file. */
export const isMissingFile = (error: unknown): boolean =>
  error instanceof VerbatiniError && ["ENOENT", "ENOTDIR"].includes(systemCode(error.cause));

/** Returns the result of `call`, or `undefined` if it throws. Use it only where the cause makes no difference. */
export function attempt<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
