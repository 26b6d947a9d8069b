import { fstatSync, writeSync } from "node:fs";
import { VerbatiniError } from "@verbatini/core";
import { needRoom, PRINTED_CHARACTER_COST, STRAY_BASE } from "@verbatini/core/internal";
import { hasControls, visible, visibleLines } from "./visible.ts";

export const STDOUT = 1;
export const STDERR = 2;
export type Stream = typeof STDOUT | typeof STDERR;

const CHUNK = 2 ** 16;

const terminals = new Map<Stream, boolean>();
/** The streams whose reader has left. */
const deserted = new Set<Stream>();

function mayBeDevice(stream: Stream): boolean {
  try {
    return fstatSync(stream).isCharacterDevice();
  } catch {
    // Wine can write to a standard stream that it cannot describe.
    return false;
  }
}

export function isTerminal(stream: Stream): boolean {
  // `tty` loads all of Node's networking, so files and pipes are ruled out first.
  if (!terminals.has(stream))
    terminals.set(stream, mayBeDevice(stream) && process.getBuiltinModule("node:tty").isatty(stream));
  return terminals.get(stream)!;
}

/** UTF-8, with each byte that was no character in its file as it was there. */
export function toBytes(text: string): Uint8Array {
  const pieces = text.split(/([\udc00-\udcff])/u);
  return Buffer.concat(
    pieces.map((piece, at) =>
      Buffer.from(at % 2 === 0 ? piece : Uint8Array.of(piece.charCodeAt(0) - STRAY_BASE)),
    ),
  );
}

function writeAll(stream: Stream, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) {
    try {
      at += writeSync(stream, bytes, at);
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      // A pipe may have been left non-blocking by another process.
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (stream === STDERR || code === "EPIPE" || code === "ECONNRESET" || code === "EOF")
        return void deserted.add(stream);
      else throw new VerbatiniError("io", `cannot write to standard output: ${message}`, { cause });
    }
  }
}

/** Writes all of `data` as it is, colour included. A reader that has left is no error. */
export function write(stream: Stream, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? toBytes(data) : data;
  // Only Node's own stream knows how to talk to a Windows console.
  if (process.platform === "win32" && isTerminal(stream))
    (stream === STDOUT ? process.stdout : process.stderr).write(bytes);
  else writeAll(stream, bytes);
}

/** A result is exact, except that a terminal is shown control characters instead of obeying them. */
const asResult = (text: string): string =>
  hasControls(text) && isTerminal(STDOUT) ? visibleLines(text) : text;

export function print(text: string): void {
  write(STDOUT, asResult(text));
}

/** Joins small pieces, so that a long result needs neither a write for each line nor room for them all. */
function* chunksOf(pieces: Iterable<string>): Iterable<string> {
  let chunk = "";
  for (const piece of pieces) {
    needRoom(piece.length, PRINTED_CHARACTER_COST);
    chunk += piece;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}

/** `write`, as the pieces come. It asks for no more once the reader has left. */
export function writeEach(stream: Stream, pieces: Iterable<string>, prepare = (text: string) => text): void {
  for (const chunk of chunksOf(pieces)) {
    write(stream, prepare(chunk));
    if (deserted.has(stream)) return;
  }
}

/** `Array.prototype.map`, one at a time. */
export function* mapped<From, To>(items: Iterable<From>, convert: (item: From) => To): Iterable<To> {
  for (const item of items) yield convert(item);
}

export function printLines(lines: Iterable<string>): void {
  writeEach(
    STDOUT,
    mapped(lines, (line) => `${line}\n`),
    asResult,
  );
}

/** Prints a message, on one line. */
export function warn(message: string): void {
  write(STDERR, `verbatini: ${visible(message)}\n`);
}
