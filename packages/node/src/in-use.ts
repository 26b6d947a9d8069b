import { VerbatiniError } from "@verbatini/core";
import { IS_WINDOWS, systemCode } from "./failures.ts";
import { now, sleep, type Task } from "./task.ts";

/** The default of `lockTimeout`. */
export const LOCK_TIMEOUT = 10_000;

const LONGEST_PAUSE = 100;

/**
 * Whether an error means that another program has the file open. Windows refuses to open a file that the other
 * program has not shared, and to rename over any open file.
 */
function isInUse(error: unknown): boolean {
  const code = systemCode(error);
  const isRename = (error as NodeJS.ErrnoException | undefined)?.syscall === "rename";
  return IS_WINDOWS && (code === "EBUSY" || (isRename && ["EPERM", "EACCES"].includes(code)));
}

/** Runs `call`, and retries while the file is in use. Editors, indexers and virus scanners hold files briefly. */
export function* onceFree<T>(call: () => Task<T>, file: string, timeout = LOCK_TIMEOUT): Task<T> {
  const deadline = now() + timeout;
  for (let pause = 5; ; pause = Math.min(pause * 2, LONGEST_PAUSE)) {
    try {
      return yield* call();
    } catch (cause) {
      if (!isInUse(cause)) throw cause;
      if (now() >= deadline) {
        const message = "the file is in use by another program; close it there, and try again";
        throw new VerbatiniError("locked", message, { file, cause });
      }
    }
    yield* sleep(pause);
  }
}
