import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { VerbatiniError } from "@verbatini/core";
import { checkOptions, isPromise } from "@verbatini/core/internal";
import { attempt, explained, failure, isMissingFile } from "../failures.ts";
import { LOCK_TIMEOUT, onceFree } from "../in-use.ts";
import { EDIT_OPTIONS, type UpdateOptions } from "../options.ts";
import { followLinks, holdsSecrets, pathOf, temporaryFolder } from "../paths.ts";
import { type Snapshot, takeSnapshot } from "../read.ts";
import { atOnce, awaited, isAsync, runSync, type Task } from "../task.ts";
import { unguard } from "./endings.ts";
import { Lock } from "./lock.ts";
import {
  flushFolder,
  type ReplaceOptions,
  type Opened,
  overwriteUnlocked,
  refuseReadOnly,
  replace,
} from "./replace.ts";
import { type Validation, validating, withinTimeLimit } from "./validate.ts";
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
  /** Takes the place of the option `validate`. */
  validation?: Validation | undefined;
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

function offeringInPlace({ message, cause }: VerbatiniError, file: string): VerbatiniError {
  const reason = message.slice(`${file}: `.length);
  return new VerbatiniError("read-only", `${reason}, or overwrite the file with inPlace`, { file, cause });
}

/**
 * A lock for a file that is overwritten in a folder that is not writable. It is in the temporary folder, where
 * other users could not remove a dead one, so each user has their own.
 */
function substituteLock(target: string): Lock | undefined {
  const stats = attempt(() => statSync(target));
  const user = process.geteuid?.() ?? 0;
  return stats && new Lock(join(temporaryFolder(), `verbatini-${user}-${stats.dev}-${stats.ino}`));
}

function* write(opened: Opened, bytes: Uint8Array, lock: Lock | undefined, how: ReplaceOptions): Task<void> {
  if (!lock) return yield* overwriteUnlocked(opened, bytes, how.lockTimeout);
  yield* replace(opened, bytes, lock, how);
  // Released first, so that a power cut cannot bring the lock back.
  lock.release();
  yield* flushFolder(dirname(lock.path));
}

function validationOf({ validate }: UpdateOptions, file: string): Validation | undefined {
  if (!validate) return undefined;
  return {
    *check(path) {
      const answer = validate(path);
      const isPending = isPromise(answer) && (yield* isAsync());
      // A callback that answers "no" instead of throwing must not be taken to agree.
      if ((yield* outcome(isPending ? withinTimeLimit(answer, file) : answer, file)) === false)
        throw new VerbatiniError("invalid-value", "`validate` returned false, so nothing was written", {
          file,
        });
    },
  };
}

/** Locks, reads, changes and replaces a file. Returns whether its bytes differ. */
export function* updating(
  file: string,
  change: Change<Task<NewBytes>>,
  options: UpdateOptions,
  { approve, isModeExact = false, validation = validationOf(options, file) }: Extras = {},
): Task<boolean> {
  const target = locate(file, options.parents);
  const folderMode = (): number => (holdsSecrets(file, target) ? 0o700 : 0o777);
  const lock = new Lock(target, options.parents ? folderMode() : undefined);
  const async = yield* isAsync();
  const take = (wanted: Lock) => lockIfPossible(wanted, file, options.lockTimeout ?? LOCK_TIMEOUT, async);
  let substitute: Lock | undefined;
  try {
    const lockFailure = options.dryRun ? undefined : yield* take(lock);
    let held = lockFailure ? undefined : lock;
    // A backup has to go beside the file, so it needs the folder.
    const needsNoFolder = lockFailure?.code === "read-only" && !options.backup;
    if (needsNoFolder && options.inPlace) substitute = substituteLock(target);
    if (substitute && !(yield* take(substitute))) held = substitute;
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
      if (lockFailure && !(substitute && opened.before))
        throw needsNoFolder && opened.before ? offeringInPlace(lockFailure, file) : lockFailure;
    }
    if (isChanged && validation) yield* validating(bytes, file, validation, dirname(target));
    if (approve) yield* approve(isChanged);
    if (mustWrite) {
      const { backup, inPlace, lockTimeout, mode } = options;
      const usualMode = !opened.before && holdsSecrets(file, target) ? 0o600 : 0o666;
      const creation = mode === undefined ? { mode: usualMode } : { mode: mode & 0o7777, isModeExact };
      const replaceOptions = { backup, inPlace, lockTimeout, ...creation };
      yield* explained(write(opened, bytes, held, replaceOptions), "write", file);
    }
    return isChanged;
  } finally {
    for (const each of substitute ? [substitute, lock] : [lock]) {
      each.release();
      yield* unguard(each.release, async);
    }
  }
}

/** Waits for the result of a user's callback, and refuses a promise in a synchronous edit. */
export function outcome<T>(value: T | PromiseLike<T>, file: string): Task<T> {
  const message =
    "the callback of a synchronous edit returned a promise, so nothing was written; use editFile";
  return awaited(value, () => new VerbatiniError("invalid-argument", message, { file }));
}

export function updateBytesSync(
  path: string | URL,
  change: Change<NewBytes>,
  options: UpdateOptions = {},
): boolean {
  const file = pathOf(path);
  checkOptions("a write", options, EDIT_OPTIONS, [], file);
  return runSync(updating(file, (bytes) => outcome(change(bytes), file), options));
}
