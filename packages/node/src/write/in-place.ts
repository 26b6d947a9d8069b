import { closeSync, fsyncSync, ftruncateSync, openSync, renameSync } from "node:fs";
import { VerbatiniError } from "@verbatini/core";
import { runSync, writeAll } from "../task.ts";
import { remove } from "./lock.ts";

function overwrite(descriptor: number, bytes: Uint8Array): void {
  // Never truncated first: the old bytes keep their blocks, so a full disk has room to take them back.
  runSync(writeAll(descriptor, bytes));
  ftruncateSync(descriptor, bytes.length);
  fsyncSync(descriptor);
}

/**
 * Rewrites a file that a rename cannot replace. That is not atomic, so `staged`, a flushed copy of `after`, stays under
 * a name that nothing sweeps until the file is whole. It is synchronous, so that no signal's listener runs halfway.
 */
export function writeInPlace(
  target: string,
  file: string,
  before: Uint8Array,
  after: Uint8Array,
  staged: string,
): void {
  const rescue = staged.replace(/tmp$/, "rescue");
  const descriptor = openSync(target, "r+");
  try {
    renameSync(staged, rescue);
    overwrite(descriptor, after);
  } catch (error) {
    try {
      overwrite(descriptor, before);
    } catch {
      const message = `writing in place failed halfway, and so did undoing it; copy ${rescue}, the whole new text, over the file`;
      throw new VerbatiniError("io", message, { file, cause: error });
    }
    remove(rescue);
    throw error;
  } finally {
    closeSync(descriptor);
  }
  remove(rescue);
}
