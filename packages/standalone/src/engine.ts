// What the host is built on: the `os` and `std` modules of QuickJS, and our C functions in `native/`.

/** A count or a descriptor, or minus `errno` if the call failed. */
type Result = number;
/** A value, and `errno` or 0. */
export type Answer<T> = [value: T, errno: number];

export type RawStats = Record<"dev" | "ino" | "mode" | "nlink" | "uid" | "gid" | "size" | "mtime", number>;

interface Os {
  open(path: string, flags: number, mode: number): Result;
  close(descriptor: number): Result;
  seek(descriptor: number, offset: number, whence: number): Result;
  read(descriptor: number, buffer: ArrayBufferLike, offset: number, length: number): Result;
  write(descriptor: number, buffer: ArrayBufferLike, offset: number, length: number): Result;
  stat(path: string): Answer<RawStats>;
  lstat(path: string): Answer<RawStats>;
  readdir(path: string): Answer<string[]>;
  readlink(path: string): Answer<string>;
  realpath(path: string): Answer<string>;
  getcwd(): Answer<string>;
  rename(from: string, to: string): Result;
  mkdir(path: string, mode: number): Result;
  isatty(descriptor: number): boolean;
  getpid(): number;
  kill(pid: number, signal: number): Result;
  /** The handler is called from the event loop, before any timer. `null` restores the default action. */
  signal(signal: number, handler: (() => void) | null): void;
  pipe(): [read: number, write: number] | null;
  setReadHandler(descriptor: number, handler: (() => void) | null): void;
  waitpid(pid: number, flags: number): [pid: Result, status: number];
  WNOHANG: number;
  setTimeout(callback: () => void, milliseconds: number): unknown;
  clearTimeout(timer: unknown): void;
  /** Milliseconds on a monotonic clock. */
  now(): number;
}

interface Std {
  getenviron(): Record<string, string>;
  strerror(errno: number): string;
  SEEK_SET: number;
}

interface Native {
  access(path: string, mode: number): Result;
  link(existing: string, path: string): Result;
  unlink(path: string): Result;
  rmdir(path: string): Result;
  fstat(descriptor: number): RawStats | Result;
  fsync(descriptor: number): Result;
  fchmod(descriptor: number, mode: number): Result;
  fchown(descriptor: number, uid: number, gid: number): Result;
  ftruncate(descriptor: number, size: number): Result;
  /** Gives a new file the ACL and the extended attributes of another. Both are open. */
  copyAttributes(from: number, to: number): Result;
  closeOnExec(descriptor: number): Result;
  /** Starts a program with three standard streams, and returns its process ID. An empty `cwd` stands for ours. */
  spawn(args: string[], env: string[], cwd: string, isDetached: boolean, ...streams: number[]): Result;
  getuid(): number;
  geteuid(): number;
  hostname(): string;
  /** The seconds since the machine started. */
  uptime(): Result;
  /** The machine's memory in bytes, or the process's `ulimit` if that is less. */
  memorySize(): Result;
  /** Makes the engine throw instead of allocating more than this in all. */
  limitMemory(bytes: number): void;
  decodeUtf8(bytes: Uint8Array): string;
  /** The text must have no lone surrogates. */
  encodeUtf8(text: string): ArrayBuffer;
  compareBytes(one: Uint8Array, other: Uint8Array): -1 | 0 | 1;
  /** Calls `work`. If SIGINT arrives meanwhile, stops it, skipping its `finally` blocks, and throws `error`. */
  runUntilSigint<T>(work: () => T, error: Error): T;
  /** Returns the function that wraps a bundled CommonJS file. */
  loadChunk(name: string): (exports: object, require: (name: string) => unknown, module: object) => void;
  /** The arguments, each followed by a zero byte. */
  commandLine: ArrayBuffer;
}

declare const ENGINE: { os: Os; std: Std };
declare const NATIVE: Native;
/** The build copies these from the Node that runs it, since some of the numbers depend on the processor. */
declare const CONSTANTS: {
  fs: typeof import("node:fs").constants;
  errno: Record<string, number>;
  signals: Record<string, number>;
};

export const { os, std } = ENGINE;
export const native = NATIVE;
export const { fs: constants, errno: ERRNO, signals: SIGNALS } = CONSTANTS;

export const nameIn = (table: Record<string, number>, number: number): string | undefined =>
  Object.keys(table).find((name) => table[name] === number);

/** Makes an error like Node's: "ENOENT: no such file or directory, open 'php.ini'". */
export function systemError(errno: number, syscall: string, path?: string): Error {
  const code = nameIn(ERRNO, errno) ?? "UNKNOWN";
  const message = `${code}: ${std.strerror(errno).toLowerCase()}, ${syscall}${path ? ` '${path}'` : ""}`;
  return Object.assign(new Error(message), { code, syscall, path });
}

/** Returns the result of a system call, or throws its error. */
export function checked(result: Result, syscall: string, path?: string): number {
  if (result < 0) throw systemError(-result, syscall, path);
  return result;
}

/** Replaces lone surrogates with U+FFFD, as Node does when it encodes. The engine would encode them as they are. */
export const wellFormed = (text: string): string =>
  (text as string & { toWellFormed(): string }).toWellFormed();

/** Prepares a path or an argument for C, which would silently end it at a zero byte. */
export function forC(text: string): string {
  if (!text.includes("\0")) return wellFormed(text);
  const message = `${JSON.stringify(text)} must not contain a zero byte`;
  throw Object.assign(new TypeError(message), { code: "ERR_INVALID_ARG_VALUE" });
}
