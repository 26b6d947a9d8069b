import { fstatSync, writeSync } from "node:fs";
import { VerbatiniError } from "@verbatini/core";
import { STRAY_BASE } from "@verbatini/core/internal";
import { visible, visibleLines } from "./visible.ts";

export const STDOUT = 1;
export const STDERR = 2;
export type Stream = typeof STDOUT | typeof STDERR;

const terminals = new Map<Stream, boolean>();

export function isTerminal(stream: Stream): boolean {
  // `tty` loads all of Node's networking, so files and pipes are ruled out first.
  if (!terminals.has(stream))
    terminals.set(
      stream,
      fstatSync(stream).isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(stream),
    );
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
      else if (stream === STDERR || code === "EPIPE" || code === "ECONNRESET" || code === "EOF") return;
      else throw new VerbatiniError("io", `cannot write to standard output: ${message}`, { cause });
    }
  }
}

/** Writes all of `data` as it is, colour included. A reader that has left is no error. */
export function write(stream: Stream, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? toBytes(data) : data;
  // Only Node's own stream knows how to talk to a Windows console.
  if (isTerminal(stream)) (stream === STDOUT ? process.stdout : process.stderr).write(bytes);
  else writeAll(stream, bytes);
}

/** Prints a result. It is exact, except that a terminal is shown control characters instead of obeying them. */
export function print(text: string): void {
  write(STDOUT, isTerminal(STDOUT) ? visibleLines(text) : text);
}

export function printLines(lines: readonly string[]): void {
  if (lines.length > 0) print(`${lines.join("\n")}\n`);
}

export function printJson(value: unknown): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const json = JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, escape);
  write(STDOUT, `${json}\n`);
}

/** Prints a message, on one line. */
export function warn(message: string): void {
  write(STDERR, `verbatini: ${visible(message)}\n`);
}
