import { VerbatiniError } from "@verbatini/core";
import { IS_WINDOWS, systemCode } from "./failures.ts";
import { now, sleep, type Task } from "./task.ts";

/** The default of `lockTimeout`. */
export const LOCK_TIMEOUT = 10_000;

const LONGEST_PAUSE = 100;

/** Windows will not open a file that another program has not shared, nor rename over one that is open at all. */
function isInUse(error: unknown): boolean {
  const code = systemCode(error);
  const isRename = (error as NodeJS.ErrnoException | undefined)?.syscall === "rename";
  return IS_WINDOWS && (code === "EBUSY" || (isRename && ["EPERM", "EACCES"].includes(code)));
}

/** Tries again while the file is in use. Editors, indexers and virus scanners hold one for a moment. */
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
