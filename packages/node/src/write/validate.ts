// Lets the file's own program check the new contents before they are written.
import { lstatSync, mkdirSync, readdirSync, rmdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { VerbatiniError } from "@verbatini/core";
import { attempt, failure } from "../failures.ts";
import { temporaryFolder } from "../paths.ts";
import { isAsync, runAsync, type Task } from "../task.ts";
import { guard, unguard } from "./endings.ts";
import { remove } from "./lock.ts";
import { newOwner } from "./owner.ts";
import { PRIVATE } from "./stage.ts";

/** How long a check may take, in milliseconds. Every other editor of the file waits for it. */
export const VALIDATION_TIMEOUT = 30_000;

/** A check of the new contents. */
export interface Validation {
  /** Checks the copy at `path`, and throws to refuse it. */
  check(path: string): Task<unknown>;
  /** The path whose last part names the copy, if that is not the file's own. */
  name?: string | undefined;
}

/** Removes a folder with all that a check may have left in it. It follows no link. */
function removeTree(path: string): void {
  if (!attempt(() => lstatSync(path))?.isDirectory()) return remove(path);
  for (const name of attempt(() => readdirSync(path)) ?? []) removeTree(join(path, name));
  attempt(() => rmdirSync(path));
}

/** Writes a private file in a new private folder, which goes in the first of `folders` that can be written. */
function writeCopy(bytes: Uint8Array, name: string, folders: readonly string[], file: string): string {
  let firstError;
  for (const folder of folders) {
    try {
      mkdirSync(folder, 0o700);
      writeFileSync(join(folder, name), bytes, { flag: "wx", mode: PRIVATE });
      return join(folder, name);
    } catch (error) {
      firstError ??= error;
    }
  }
  throw failure(firstError, `put a copy to validate in ${temporaryFolder()} (TMPDIR)`, file);
}

/**
 * Runs a check on a private copy of `bytes`. Many programs go by a file's name, so the copy has that of `file`.
 * For the same reason it is kept away from the file's folder, where a program might load it: `spareFolder` serves
 * only if the temporary folder cannot be written, as in a minimal container.
 */
export function* validating(
  bytes: Uint8Array,
  file: string,
  { check, name = file }: Validation,
  spareFolder?: string,
): Task<void> {
  const folderName = `.verbatini-${newOwner().token}.check`;
  const folders = [temporaryFolder(), spareFolder].flatMap((parent) =>
    parent === undefined ? [] : join(parent, folderName),
  );
  const cleanUp = (): void => folders.forEach(removeTree);
  const async = yield* isAsync();
  guard(cleanUp, async);
  try {
    yield* check(writeCopy(bytes, basename(name), folders, file));
  } finally {
    cleanUp();
    yield* unguard(cleanUp, async);
  }
}

/** Runs a check on contents that are not written to a file, such as the result of a filter. */
export const validateBytes = (bytes: Uint8Array, file: string, validation: Validation): Promise<void> =>
  runAsync(validating(bytes, file, validation));

/** Rejects if the promise of a `validate` callback is not settled in time, so that the lock is not held for ever. */
export function withinTimeLimit(checking: PromiseLike<unknown>, file: string): Promise<unknown> {
  let timer: NodeJS.Timeout;
  const timeout = new Promise((_, reject) => {
    const message = `\`validate\` did not finish in ${VALIDATION_TIMEOUT / 1000} seconds, so nothing was written; use a quicker check`;
    timer = setTimeout(
      () => reject(new VerbatiniError("invalid-value", message, { file })),
      VALIDATION_TIMEOUT,
    );
  });
  return Promise.race([checking, timeout]).finally(() => clearTimeout(timer));
}
