import { statSync } from "node:fs";
import { dirname } from "node:path";
import { VerbatiniError } from "@verbatini/core";
import { checkOptions } from "@verbatini/core/internal";
import { attempt, explained, failure, isMissingFile } from "../failures.ts";
import { LOCK_TIMEOUT, onceFree } from "../in-use.ts";
import { EDIT_OPTIONS, type UpdateOptions } from "../options.ts";
import { followLinks, holdsSecrets, pathOf } from "../paths.ts";
import { type Snapshot, takeSnapshot } from "../read.ts";
import { atOnce, awaited, isAsync, runAsync, runSync, type Task } from "../task.ts";
import { unguard } from "./endings.ts";
import { Lock } from "./lock.ts";
import { flushFolder, type ReplaceOptions, type Opened, refuseReadOnly, replace } from "./replace.ts";
import { acquire } from "./wait.ts";

/**
 * Computes a file's new bytes from its old ones, or returns `undefined` to leave it alone. It receives
 * `undefined` if the file is missing and `create` is set.
 */
type Change<Result> = (bytes: Uint8Array | undefined) => Result;
type NewBytes = Uint8Array | undefined;

/** Extra options that only the command uses. */
export interface Extras {
  /** Whether `mode` is used exactly, without applying the umask. */
  isModeExact?: boolean | undefined;
  /** Is called before anything is written, with whether the bytes changed. Throw to cancel the write. */
  approve?: (isChanged: boolean) => Task<unknown>;
}

/**
 * Returns the file's real path, and refuses anything but a regular file. This comes before locking, so that no
 * lock is created beside a device and nothing waits for a pipe.
 */
function locate(file: string, makesFolders: boolean | undefined): string {
  const stats = attempt(() => statSync(file));
  if (stats && !stats.isFile()) {
    const kind = stats.isDirectory() ? "a folder" : "a pipe, socket or device";
    throw new VerbatiniError("io", `cannot edit: it is ${kind}; name a regular file`, { file });
  }
  try {
    return followLinks(file, makesFolders);
  } catch (error) {
    throw failure(error, "edit", file);
  }
}

function* readIfThere(target: string, file: string, options: UpdateOptions): Task<Snapshot | undefined> {
  try {
    const read = onceFree(() => takeSnapshot(target, file, options), file, options.lockTimeout);
    return yield* explained(read, "read", file);
  } catch (error) {
    if ((options.create || options.parents) && isMissingFile(error)) return undefined;
    throw error;
  }
}

/**
 * Takes the lock. If it cannot be created at all, as in a read-only folder, the error is returned instead of
 * thrown, because it matters only if the edit changes something.
 */
function* lockIfPossible(
  lock: Lock,
  file: string,
  timeout: number,
  mayWait: boolean,
): Task<VerbatiniError | undefined> {
  try {
    yield* acquire(lock, file, timeout, mayWait);
    return undefined;
  } catch (error) {
    if (error instanceof VerbatiniError) throw error;
    return failure(error, `create ${lock.path}`, file, true);
  }
}

function* write(opened: Opened, bytes: Uint8Array, lock: Lock, replaceOptions: ReplaceOptions): Task<void> {
  yield* replace(opened, bytes, lock, replaceOptions);
  // Released first, so that a power cut cannot bring the lock back.
  lock.release();
  yield* flushFolder(dirname(opened.target));
}

/** Locks, reads, changes and replaces a file. Returns whether its bytes differ. */
export function* updating(
  file: string,
  change: Change<Task<NewBytes>>,
  options: UpdateOptions,
  { approve, isModeExact = false }: Extras = {},
): Task<boolean> {
  const target = locate(file, options.parents);
  const folderMode = (): number => (holdsSecrets(file) ? 0o700 : 0o777);
  const lock = new Lock(target, options.parents ? folderMode() : undefined);
  const async = yield* isAsync();
  try {
    const lockFailure = options.dryRun
      ? undefined
      : yield* lockIfPossible(lock, file, options.lockTimeout ?? LOCK_TIMEOUT, async);
    const opened = { file, target, before: yield* readIfThere(target, file, options) };
    const bytes = yield* change(opened.before?.bytes);
    const isChanged = bytes !== undefined && !opened.before?.bytes.equals(bytes);
    const mustWrite = isChanged && !options.dryRun;
    if (mustWrite) {
      yield* explained(
        atOnce(() => refuseReadOnly(opened)),
        "write",
        file,
      );
      if (lockFailure) throw lockFailure;
    }
    if (approve) yield* approve(isChanged);
    if (mustWrite) {
      const { backup, inPlace, lockTimeout, mode } = options;
      const usualMode = !opened.before && holdsSecrets(file) ? 0o600 : 0o666;
      const creation = mode === undefined ? { mode: usualMode } : { mode: mode & 0o7777, isModeExact };
      const replaceOptions = { backup, inPlace, lockTimeout, ...creation };
      yield* explained(write(opened, bytes, lock, replaceOptions), "write", file);
    }
    return isChanged;
  } finally {
    lock.release();
    yield* unguard(lock.release, async);
  }
}

/** Waits for the result of a user's callback, and refuses a promise in a synchronous edit. */
export function outcome<T>(value: T | PromiseLike<T>, file: string): Task<T> {
  const message =
    "the callback of a synchronous edit returned a promise, so nothing was written; use editFile";
  return awaited(value, () => new VerbatiniError("invalid-argument", message, { file }));
}

function* updatingBytes(
  path: string | URL,
  change: Change<NewBytes | PromiseLike<NewBytes>>,
  options: UpdateOptions,
): Task<boolean> {
  const file = pathOf(path);
  checkOptions("a write", options, EDIT_OPTIONS, [], file);
  return yield* updating(file, (bytes) => outcome(change(bytes), file), options);
}

export function updateBytes(
  path: string | URL,
  change: Change<NewBytes | PromiseLike<NewBytes>>,
  options: UpdateOptions = {},
): Promise<boolean> {
  return runAsync(updatingBytes(path, change, options));
}

export function updateBytesSync(
  path: string | URL,
  change: Change<NewBytes>,
  options: UpdateOptions = {},
): boolean {
  return runSync(updatingBytes(path, change, options));
}
