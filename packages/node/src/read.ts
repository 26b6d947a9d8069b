import { closeSync, constants, fstatSync, type Stats } from "node:fs";
import { VerbatiniError } from "@verbatini/core";
import { MAX_SIZE } from "@verbatini/core/internal";
import { attempt, explained, systemCode } from "./failures.ts";
import { onceFree } from "./in-use.ts";
import type { ReadLimits } from "./options.ts";
import { pathOf } from "./paths.ts";
import { openToRead, readSome, runSync, sleep, type Task } from "./task.ts";

/** The contents and metadata of a file at the moment when it was read. */
export interface Snapshot {
  bytes: Buffer;
  stats: Stats;
}

/** Reads a descriptor to its end. `size` is only a hint, because a pipe has no size and a file may grow. */
function* readToEnd(descriptor: number, size: number, file: string, maxSize = MAX_SIZE): Task<Buffer> {
  const refuseBeyondLimit = (length: number): void => {
    if (length <= maxSize) return;
    throw new VerbatiniError(
      "too-large",
      `the file is larger than the limit of ${maxSize} bytes; raise maxSize to read it`,
      { file },
    );
  };
  refuseBeyondLimit(size);
  // One spare byte lets the final, empty read happen without growing the buffer.
  let bytes = Buffer.allocUnsafeSlow((size || 65_535) + 1);
  for (let length = 0; ;) {
    if (length === bytes.length) bytes = Buffer.concat([bytes], length * 2);
    try {
      const count = yield* readSome(descriptor, bytes, length);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    } catch (error) {
      // Windows reports the end of a pipe as an error, and standard input may have been left non-blocking.
      if (systemCode(error) === "EOF") return bytes.subarray(0, length);
      if (systemCode(error) !== "EAGAIN") throw error;
      yield* sleep(5);
    }
    refuseBeyondLimit(length);
  }
}

const sizeOf = (stats: Stats | undefined): number => (stats?.isFile() ? stats.size : 0);

/** Reads the file at `path`. `file` is the name to use in error messages. */
export function* takeSnapshot(path: string, file: string, { maxSize }: ReadLimits): Task<Snapshot> {
  const descriptor = yield* openToRead(path, constants.O_RDONLY);
  try {
    const stats = fstatSync(descriptor);
    return { stats, bytes: yield* readToEnd(descriptor, sizeOf(stats), file, maxSize) };
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Reads a file, a pipe or, if `source` is 0, standard input. Reading needs no lock, because writes replace a file
 * atomically.
 */
export function* reading(source: string | URL | 0, limits: ReadLimits = {}): Task<Uint8Array> {
  if (source === 0) {
    const name = "standard input";
    // Wine has no `fstat` for a descriptor that was inherited.
    const size = sizeOf(attempt(() => fstatSync(0)));
    return yield* explained(readToEnd(0, size, name, limits.maxSize), "read", name);
  }
  const file = pathOf(source);
  const snapshot = onceFree(() => takeSnapshot(file, file, limits), file);
  return (yield* explained(snapshot, "read", file)).bytes;
}

export const readBytesSync = (source: string | URL | 0, limits?: ReadLimits): Uint8Array =>
  runSync(reading(source, limits));
