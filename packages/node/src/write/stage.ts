import { closeSync, fchmodSync, fstatSync, ftruncateSync, openSync } from "node:fs";
import { flush, type Task, writeAll } from "../task.ts";
import { type Copy, copyAccess, copyMode, keepPrivate, type Original } from "./access.ts";
import { remove } from "./lock.ts";

export const PRIVATE = 0o600;

/**
 * Creates a temporary file and calls `fill` to write it. The file is flushed if `fill` returns true, and removed
 * if it returns false.
 */
function* stage(path: string, mode: number, fill: (copy: Copy) => Task<boolean>): Task<boolean> {
  const descriptor = openSync(path, "wx", mode);
  try {
    if (yield* fill({ path, descriptor })) {
      yield* flush(descriptor);
      return true;
    }
  } finally {
    closeSync(descriptor);
  }
  remove(path);
  return false;
}

/** Writes the temporary file for a target that does not exist yet. */
export function stageNew(path: string, bytes: Uint8Array, mode: number, isExact = false): Task<boolean> {
  return stage(path, mode, function* ({ descriptor }) {
    yield* writeAll(descriptor, bytes);
    if (isExact) fchmodSync(descriptor, mode);
    return true;
  });
}

/**
 * Writes a temporary file with the owner and permissions of `original`. Returns false if they cannot be copied.
 */
export function stageAlike(path: string, bytes: Uint8Array, original: Original): Task<boolean> {
  return stage(path, PRIVATE, function* (copy) {
    if (!(yield* copyAccess(original, copy))) return false;
    yield* writeAll(copy.descriptor, bytes);
    if (fstatSync(copy.descriptor).size > bytes.length) ftruncateSync(copy.descriptor, bytes.length);
    return copyMode(original.stats, copy.descriptor);
  });
}

/**
 * Writes a temporary file that gives nobody new access, for when the permissions of `original` cannot be copied.
 */
export function* stagePrivate(path: string, bytes: Uint8Array, original: Original): Task<void> {
  const isStaged = yield* stage(path, PRIVATE, function* (copy) {
    if (!(yield* keepPrivate(original, copy))) return false;
    yield* writeAll(copy.descriptor, bytes);
    return true;
  });
  if (!isStaged) throw new Error("a copy of it cannot be kept private in this folder; edit it in another");
}
