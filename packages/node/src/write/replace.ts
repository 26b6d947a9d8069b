import { accessSync, closeSync, constants, existsSync, lstatSync, openSync, renameSync } from "node:fs";
import { VerbatiniError } from "@verbatini/core";
import { attempt, IS_WINDOWS, systemCode } from "../failures.ts";
import { onceFree } from "../in-use.ts";
import type { UpdateOptions } from "../options.ts";
import { type Snapshot, takeSnapshot } from "../read.ts";
import { atOnce, flush, runSync, type Task } from "../task.ts";
import { writeInPlace } from "./in-place.ts";
import type { Lock } from "./lock.ts";
import { stageAlike, stageNew, stagePrivate } from "./stage.ts";

/** A file that has been read under its lock. */
export interface Opened {
  /** The file's name for error messages. */
  file: string;
  /** The file's real path, with symbolic links followed. */
  target: string;
  /** The file as it was read, or `undefined` if it does not exist yet. */
  before: Snapshot | undefined;
}

/** How to write the new contents. */
export interface ReplaceOptions extends Pick<UpdateOptions, "backup" | "inPlace" | "lockTimeout"> {
  /** The permissions to use if the file has to be created. */
  mode: number;
  isModeExact?: boolean;
}

/**
 * Throws if the file is read-only. Root can write to any file, so the permission bits are checked too: they show
 * the owner's intent.
 */
export function refuseReadOnly({ file, target, before }: Opened): void {
  // A file that has vanished is reported later, as modified.
  if (!before || !existsSync(target)) return;
  if ((before.stats.mode & 0o222) === 0) {
    const remedy = IS_WINDOWS ? "attrib -r" : "chmod u+w";
    const message = `the file is read-only; make it writable (${remedy}) to edit it`;
    throw new VerbatiniError("read-only", message, { file });
  }
  // `access` checks the real user, and `open` the effective one. But opening for writing triggers file watchers,
  // so it is done only if the two users differ.
  if (process.geteuid?.() === process.getuid?.()) accessSync(target, constants.W_OK);
  else closeSync(openSync(target, "r+"));
}

/**
 * Whether the file is unchanged since it was read. It compares the bytes, because a quick write of the same
 * length may not change the timestamps.
 */
function isUnchanged({ file, target, before }: Opened): boolean {
  const stats = lstatSync(target, { throwIfNoEntry: false });
  if (!before || !stats) return !before && !stats;
  if ((["mode", "uid", "gid", "nlink"] as const).some((field) => stats[field] !== before.stats[field]))
    return false;
  return (
    stats.size === before.bytes.length &&
    runSync(takeSnapshot(target, file, { maxSize: Infinity })).bytes.equals(before.bytes)
  );
}

/**
 * Renames `staged` over `target`. Returns false if the target is a mount point, such as a file mounted into a
 * container.
 */
function renameOver(staged: string, target: string): boolean {
  try {
    renameSync(staged, target);
    return true;
  } catch (error) {
    if (!IS_WINDOWS && ["EBUSY", "EXDEV"].includes(systemCode(error))) return false;
    throw error;
  }
}

/**
 * Calls `write` if the lock is still held and the file is unchanged. The checks are repeated on each retry,
 * because the program that had the file open may have changed it.
 */
function commit(
  opened: Opened,
  lock: Lock | undefined,
  timeout: number | undefined,
  write: () => void,
): Task<void> {
  const { file } = opened;
  function checkAndWrite(): void {
    if (lock && !lock.isHeld) {
      const message = `${lock.path} was removed during the edit, so nothing was written; try again`;
      throw new VerbatiniError("locked", message, { file });
    }
    if (!isUnchanged(opened)) {
      const message = "another program changed the file during the edit, so nothing was written; try again";
      throw new VerbatiniError("modified", message, { file });
    }
    write();
  }
  return onceFree(() => atOnce(checkAndWrite), file, timeout);
}

/**
 * Replaces the file's contents with `bytes`. Every step that can run out of disk space comes before the file is
 * touched.
 */
export function* replace(
  opened: Opened,
  bytes: Uint8Array,
  lock: Lock,
  { backup, mode, isModeExact, inPlace, lockTimeout }: ReplaceOptions,
): Task<void> {
  const { file, target, before } = opened;
  const staged = lock.temporary("new");
  if (!before) {
    yield* stageNew(staged, bytes, mode, isModeExact);
    return yield* commit(opened, lock, lockTimeout, () => renameSync(staged, target));
  }
  const original = { path: target, stats: before.stats };
  const mayRename = before.stats.nlink <= 1 && !inPlace && (yield* stageAlike(staged, bytes, original));
  if (!mayRename) yield* stagePrivate(staged, bytes, original);
  let stagedBackup = backup ? lock.temporary("old") : undefined;
  if (stagedBackup && !(yield* stageAlike(stagedBackup, before.bytes, original)))
    yield* stagePrivate(stagedBackup, before.bytes, original);

  yield* commit(opened, lock, lockTimeout, () => {
    if (stagedBackup) renameSync(stagedBackup, target + (backup === true ? ".bak" : backup));
    stagedBackup = undefined;
    if (!mayRename || !renameOver(staged, target)) writeInPlace(target, file, before.bytes, bytes, staged);
  });
}

/** Overwrites an existing file when no other file can be created: no lock, and no copy to rescue it from. */
export function overwriteUnlocked(
  opened: Opened,
  bytes: Uint8Array,
  timeout: number | undefined,
): Task<void> {
  const { file, target, before } = opened;
  return commit(opened, undefined, timeout, () => writeInPlace(target, file, before!.bytes, bytes));
}

/**
 * Flushes a folder, so that a rename in it survives a power cut. Errors are ignored, as some systems cannot do
 * this.
 */
export function* flushFolder(folder: string): Task<void> {
  const descriptor = attempt(() => openSync(folder, "r"));
  if (descriptor === undefined) return;
  try {
    yield* flush(descriptor);
  } catch {
    // Reporting a failure would make the caller repeat an edit that took effect.
  } finally {
    closeSync(descriptor);
  }
}
