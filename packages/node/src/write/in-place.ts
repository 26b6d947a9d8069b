import { closeSync, fsyncSync, ftruncateSync, openSync, renameSync } from "node:fs";
import { VerbatiniError } from "@verbatini/core";
import { runSync, writeAll } from "../task.ts";
import { remove } from "./lock.ts";

function overwrite(descriptor: number, bytes: Uint8Array): void {
  // The file is not truncated first. It keeps its disk blocks, so the old bytes can be restored even on a full
  // disk.
  runSync(writeAll(descriptor, bytes));
  ftruncateSync(descriptor, bytes.length);
  fsyncSync(descriptor);
}

/**
 * Overwrites a file that cannot be replaced by a rename. That is not atomic, so `staged`, a flushed copy of
 * `after`, if there is one, is kept until the write is complete, under a name that the cleanup of stale files ignores. The
 * function is synchronous so that no signal listener can run halfway through.
 */
export function writeInPlace(
  target: string,
  file: string,
  before: Uint8Array,
  after: Uint8Array,
  staged?: string,
): void {
  const rescue = staged?.replace(/tmp$/, "rescue");
  const descriptor = openSync(target, "r+");
  try {
    if (rescue) renameSync(staged!, rescue);
    overwrite(descriptor, after);
  } catch (error) {
    try {
      overwrite(descriptor, before);
    } catch {
      const remedy = rescue
        ? `copy ${rescue}, the whole new text, over the file`
        : "restore the file from a backup";
      const message = `writing in place failed halfway, and so did undoing it; ${remedy}`;
      throw new VerbatiniError("io", message, { file, cause: error });
    }
    if (rescue) remove(rescue);
    throw error;
  } finally {
    closeSync(descriptor);
  }
  if (rescue) remove(rescue);
}
