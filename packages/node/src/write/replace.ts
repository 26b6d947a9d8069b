import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  lstatSync,
  openSync,
  renameSync,
  type Stats,
} from "node:fs";
import { VerbatiniError } from "@verbatini/core";
import { attempt, systemCode } from "../failures.ts";
import type { UpdateOptions } from "../options.ts";
import { type Snapshot, takeSnapshot } from "../read.ts";
import { flush, runSync, type Task, writeAll } from "../task.ts";
import { writeInPlace } from "./in-place.ts";
import type { Lock } from "./lock.ts";

/** A file that has been read under its lock. */
export interface Opened {
  /** Its name in messages. */
  file: string;
  /** Its real path. */
  target: string;
  /** Absent if there is no file yet. */
  before: Snapshot | undefined;
}

/** Root may write to anything, so the permission bits are checked too: they say what the owner wants. */
export function refuseReadOnly({ file, target, before }: Opened): void {
  // A file that has vanished is reported later, as modified.
  if (!before || !existsSync(target)) return;
  if ((before.stats.mode & 0o222) === 0) {
    throw new VerbatiniError("read-only", "the file is read-only; make it writable (chmod u+w) to edit it", {
      file,
    });
  }
  // Opening, unlike `access`, goes by the effective user; but it wakes those who watch the file for writes.
  if (process.geteuid?.() === process.getuid?.()) accessSync(target, constants.W_OK);
  else closeSync(openSync(target, "r+"));
}

/** Gives the new file the old one's owner, and only then its mode. False if we may not. */
function copyOwnership(descriptor: number, { uid, gid, mode }: Stats): boolean {
  const fresh = fstatSync(descriptor);
  try {
    if (fresh.uid !== uid || fresh.gid !== gid) fchownSync(descriptor, uid, gid);
    if (fresh.mode !== mode) fchmodSync(descriptor, mode & 0o7777);
    return true;
  } catch (error) {
    if (["EPERM", "EACCES", "EINVAL", "ENOTSUP", "ENOSYS"].includes(systemCode(error))) return false;
    throw error;
  }
}

/** Writes and flushes a temporary file, at first private. Returns whether it can stand in for `original`. */
function* stage(path: string, bytes: Uint8Array, original: Stats | undefined, mode = 0o666): Task<boolean> {
  const descriptor = openSync(path, "wx", original ? original.mode & 0o600 : mode);
  try {
    yield* writeAll(descriptor, bytes);
    const isAlike = !original || copyOwnership(descriptor, original);
    yield* flush(descriptor);
    return isAlike;
  } finally {
    closeSync(descriptor);
  }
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
    if (["EBUSY", "EXDEV"].includes(systemCode(error))) return false;
    throw error;
  }
}

/** Puts `bytes` in the file's place. All that can run out of space comes before anything is touched. */
export function* replace(
  opened: Opened,
  bytes: Uint8Array,
  lock: Lock,
  { backup, mode, inPlace }: UpdateOptions,
): Task<void> {
  const { file, target, before } = opened;
  const staged = lock.temporary("new");
  const isAlike = yield* stage(staged, bytes, before?.stats, mode);
  const stagedBackup = before && backup ? lock.temporary("old") : undefined;
  if (before && stagedBackup) yield* stage(stagedBackup, before.bytes, before.stats);

  if (!lock.isHeld) {
    throw new VerbatiniError(
      "locked",
      `${lock.path} was removed during the edit, so nothing was written; try again`,
      { file },
    );
  }
  if (!isAsRead(opened)) {
    throw new VerbatiniError(
      "modified",
      "another program changed the file during the edit, so nothing was written; try again",
      { file },
    );
  }
  if (stagedBackup) renameSync(stagedBackup, target + (backup === true ? ".bak" : backup));
  if (!before) return renameSync(staged, target);
  const mayRename = isAlike && before.stats.nlink <= 1 && !inPlace;
  if (!mayRename || !renameOver(staged, target)) writeInPlace(target, file, before.bytes, bytes, staged);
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
