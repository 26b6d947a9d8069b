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
  /** Its name in messages. */
  file: string;
  /** Its real path. */
  target: string;
  /** Absent if there is no file yet. */
  before: Snapshot | undefined;
}

/** How to write it. */
export interface Manner extends Pick<UpdateOptions, "backup" | "inPlace" | "lockTimeout"> {
  /** For a file that is created. */
  mode: number;
  isModeExact?: boolean;
}

/** Root may write to anything, so the permission bits are checked too: they say what the owner wants. */
export function refuseReadOnly({ file, target, before }: Opened): void {
  // A file that has vanished is reported later, as modified.
  if (!before || !existsSync(target)) return;
  if ((before.stats.mode & 0o222) === 0) {
    const remedy = IS_WINDOWS ? "attrib -r" : "chmod u+w";
    const message = `the file is read-only; make it writable (${remedy}) to edit it`;
    throw new VerbatiniError("read-only", message, { file });
  }
  // Opening, unlike `access`, goes by the effective user; but it wakes those who watch the file for writes.
  if (process.geteuid?.() === process.getuid?.()) accessSync(target, constants.W_OK);
  else closeSync(openSync(target, "r+"));
}

/** The bytes are compared, because a quick write of the same length may leave the timestamps as they were. */
function isAsRead({ file, target, before }: Opened): boolean {
  const stats = lstatSync(target, { throwIfNoEntry: false });
  if (!before || !stats) return !before && !stats;
  if ((["mode", "uid", "gid", "nlink"] as const).some((field) => stats[field] !== before.stats[field]))
    return false;
  return (
    stats.size === before.bytes.length &&
    runSync(takeSnapshot(target, file, { maxSize: Infinity })).bytes.equals(before.bytes)
  );
}

/** False if the target is a mount point, as a file that is bound into a container is. */
function renameOver(staged: string, target: string): boolean {
  try {
    renameSync(staged, target);
    return true;
  } catch (error) {
    if (!IS_WINDOWS && ["EBUSY", "EXDEV"].includes(systemCode(error))) return false;
    throw error;
  }
}

/** Does `write` if the file is still ours and as it was read. A program that kept us waiting may have changed it. */
function commit(opened: Opened, lock: Lock, timeout: number | undefined, write: () => void): Task<void> {
  const { file } = opened;
  function checkAndWrite(): void {
    if (!lock.isHeld) {
      const message = `${lock.path} was removed during the edit, so nothing was written; try again`;
      throw new VerbatiniError("locked", message, { file });
    }
    if (!isAsRead(opened)) {
      const message = "another program changed the file during the edit, so nothing was written; try again";
      throw new VerbatiniError("modified", message, { file });
    }
    write();
  }
  return onceFree(() => atOnce(checkAndWrite), file, timeout);
}

/** Puts `bytes` in the file's place. All that can run out of space comes before anything is touched. */
export function* replace(
  opened: Opened,
  bytes: Uint8Array,
  lock: Lock,
  { backup, mode, isModeExact, inPlace, lockTimeout }: Manner,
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

/** Makes a rename outlast a power cut. The edit has happened by now, and some systems cannot do this at all. */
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
