import { closeSync, constants, fstatSync, type Stats } from "node:fs";
import { VerbatiniError } from "@verbatini/core";
import { MAX_SIZE } from "@verbatini/core/internal";
import { explained, systemCode } from "./failures.ts";
import { onceFree } from "./in-use.ts";
import type { ReadLimits } from "./options.ts";
import { pathOf } from "./paths.ts";
import { openToRead, readSome, runAsync, runSync, sleep, type Task } from "./task.ts";

/** A file as it was when it was read. */
export interface Snapshot {
  bytes: Buffer;
  stats: Stats;
}

function* readOpenFile(descriptor: number, file: string, maxSize: number): Task<Snapshot> {
  const refuseBeyondLimit = (size: number): void => {
    if (size <= maxSize) return;
    throw new VerbatiniError(
      "too-large",
      `the file is larger than the limit of ${maxSize} bytes; raise maxSize to read it`,
      { file },
    );
  };
  const stats = fstatSync(descriptor);
  if (stats.isFile()) refuseBeyondLimit(stats.size);
  // The size is only a hint: a pipe has none, and a file may grow. The spare byte lets us see the end.
  let bytes = Buffer.allocUnsafeSlow((stats.size || 65_535) + 1);
  for (let length = 0; ;) {
    if (length === bytes.length) bytes = Buffer.concat([bytes], length * 2);
    try {
      const count = yield* readSome(descriptor, bytes, length);
      if (count === 0) return { bytes: bytes.subarray(0, length), stats };
      length += count;
    } catch (error) {
      // Windows reports the end of a pipe as an error, and standard input may have been left non-blocking.
      if (systemCode(error) === "EOF") return { bytes: bytes.subarray(0, length), stats };
      if (systemCode(error) !== "EAGAIN") throw error;
      yield* sleep(5);
    }
    refuseBeyondLimit(length);
  }
}

/** Reads `path`, and calls it `file` in messages. */
export function* takeSnapshot(
  path: string | number,
  file: string,
  { maxSize = MAX_SIZE }: ReadLimits,
): Task<Snapshot> {
  const descriptor = typeof path === "number" ? path : yield* openToRead(path, constants.O_RDONLY);
  try {
    return yield* readOpenFile(descriptor, file, maxSize);
  } finally {
    if (descriptor !== path) closeSync(descriptor);
  }
}

/** The bytes of a file, a pipe or, given 0, standard input. It takes no lock, because a write replaces a file whole. */
export function* reading(source: string | URL | 0, limits: ReadLimits = {}): Task<Uint8Array> {
  const path = source === 0 ? source : pathOf(source);
  const file = path === 0 ? "standard input" : path;
  return (yield* explained(
    onceFree(() => takeSnapshot(path, file, limits), file),
    "read",
    file,
  )).bytes;
}

export const readBytes = (source: string | URL | 0, limits?: ReadLimits): Promise<Uint8Array> =>
  runAsync(reading(source, limits));

export const readBytesSync = (source: string | URL | 0, limits?: ReadLimits): Uint8Array =>
  runSync(reading(source, limits));
