import { fstatSync, writeSync } from "node:fs";
import { VerbatiniError } from "@verbatini/core";
import { needRoom, PRINTED_CHARACTER_COST, STRAY_BASE } from "@verbatini/core/internal";
import { redactor } from "./redaction.ts";
import { hasControls, visible, visibleLines } from "./visible.ts";

export const STDOUT = 1;
export const STDERR = 2;
export type Stream = typeof STDOUT | typeof STDERR;

const CHUNK = 2 ** 16;

const terminals = new Map<Stream, boolean>();
/** The streams that were closed at the other end, as by `| head`. */
const closed = new Set<Stream>();

function mayBeDevice(stream: Stream): boolean {
  try {
    return fstatSync(stream).isCharacterDevice();
  } catch {
    // Under Wine, `fstat` can fail on a standard stream that is still writable.
    return false;
  }
}

export function isTerminal(stream: Stream): boolean {
  // `tty` loads all of Node's networking, so files and pipes are ruled out first.
  if (!terminals.has(stream))
    terminals.set(stream, mayBeDevice(stream) && process.getBuiltinModule("node:tty").isatty(stream));
  return terminals.get(stream)!;
}

/** Encodes as UTF-8, and restores the invalid bytes that were decoded as lone surrogates. */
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
        return void closed.add(stream);
      else throw new VerbatiniError("io", `cannot write to standard output: ${message}`, { cause });
    }
  }
}

/** Writes all of `data` without escaping it. A pipe that was closed at the other end is not an error. */
export function write(stream: Stream, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? toBytes(data) : data;
  // Only Node's own stream knows how to talk to a Windows console.
  if (process.platform === "win32" && isTerminal(stream))
    (stream === STDOUT ? process.stdout : process.stderr).write(bytes);
  else writeAll(stream, bytes);
}

/** Results are printed exactly, except that control characters are escaped on a terminal. */
const asResult = (text: string): string =>
  hasControls(text) && isTerminal(STDOUT) ? visibleLines(text) : text;

export function print(text: string): void {
  write(STDOUT, asResult(text));
}

/**
 * Joins small pieces into chunks, so that long output needs neither a write for each line nor memory for all of
 * it.
 */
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

/** Writes pieces as they are produced, and stops if the stream is closed at the other end. */
export function writeEach(stream: Stream, pieces: Iterable<string>, prepare = (text: string) => text): void {
  for (const chunk of chunksOf(pieces)) {
    write(stream, prepare(chunk));
    if (closed.has(stream)) return;
  }
}

/** A lazy `map` over any iterable. */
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
  write(STDERR, `verbatini: ${visible(redactor?.message(message) ?? message)}\n`);
}
