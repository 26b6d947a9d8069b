// The part of `node:fs` that the command uses.
import { type Answer, checked, constants, ERRNO, forC, native, os, type RawStats, std } from "./engine.ts";
import { Buffer } from "./text.ts";

export { constants };

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, S_IFMT } = constants;

const FLAGS = {
  r: O_RDONLY,
  "r+": O_RDWR,
  w: O_WRONLY | O_CREAT | O_TRUNC,
  wx: O_WRONLY | O_CREAT | O_EXCL,
};

function answered<T>([value, errno]: Answer<T>, syscall: string, path: string): T {
  checked(-errno, syscall, path);
  return value;
}

const typeTests = (mode: number) => ({
  isFile: () => (mode & S_IFMT) === constants.S_IFREG,
  isDirectory: () => (mode & S_IFMT) === constants.S_IFDIR,
  isSymbolicLink: () => (mode & S_IFMT) === constants.S_IFLNK,
  isCharacterDevice: () => (mode & S_IFMT) === constants.S_IFCHR,
});

function toStats({ dev, ino, mode, nlink, uid, gid, size, mtime }: RawStats) {
  return { dev, ino, mode, nlink, uid, gid, size, mtimeMs: mtime, ...typeTests(mode) };
}

function statWith(syscall: "stat" | "lstat") {
  return (path: string, { throwIfNoEntry = true } = {}) => {
    const answer = os[syscall](forC(path));
    if (!throwIfNoEntry && [ERRNO.ENOENT, ERRNO.ENOTDIR].includes(answer[1])) return undefined;
    return toStats(answered(answer, syscall, path));
  };
}

export const statSync = statWith("stat");
export const lstatSync = statWith("lstat");

export function fstatSync(descriptor: number) {
  const stats = native.fstat(descriptor);
  if (typeof stats === "number") checked(stats, "fstat");
  return toStats(stats as RawStats);
}

export function openSync(path: string, flags: number | keyof typeof FLAGS = "r", mode = 0o666): number {
  const bits = typeof flags === "number" ? flags : FLAGS[flags];
  if (bits === undefined) throw new TypeError(`the standalone command cannot open a file with "${flags}"`);
  const descriptor = checked(os.open(forC(path), bits, mode), "open", path);
  native.closeOnExec(descriptor);
  return descriptor;
}

/** Unlike in Node, giving a `position` also moves the file's own position. */
function transferWith(syscall: "read" | "write") {
  return (descriptor: number, bytes: Uint8Array, at = 0, length = bytes.length - at, position?: number) => {
    if (typeof position === "number") checked(os.seek(descriptor, position, std.SEEK_SET), syscall);
    return checked(os[syscall](descriptor, bytes.buffer, bytes.byteOffset + at, length), syscall);
  };
}

export const readSync = transferWith("read");
export const writeSync = transferWith("write");

export const closeSync = (descriptor: number): void => void checked(os.close(descriptor), "close");
export const fsyncSync = (descriptor: number): void => void checked(native.fsync(descriptor), "fsync");
export const fchmodSync = (descriptor: number, mode: number): void =>
  void checked(native.fchmod(descriptor, mode), "fchmod");
export const fchownSync = (descriptor: number, uid: number, gid: number): void =>
  void checked(native.fchown(descriptor, uid, gid), "fchown");
export const ftruncateSync = (descriptor: number, size = 0): void =>
  void checked(native.ftruncate(descriptor, size), "ftruncate");

export const existsSync = (path: string): boolean =>
  !path.includes("\0") && native.access(forC(path), constants.F_OK) === 0;
export const accessSync = (path: string, mode = constants.F_OK): void =>
  void checked(native.access(forC(path), mode), "access", path);
export const linkSync = (existing: string, path: string): void =>
  void checked(native.link(forC(existing), forC(path)), "link", existing);
export const renameSync = (from: string, to: string): void =>
  void checked(os.rename(forC(from), forC(to)), "rename", from);
export const unlinkSync = (path: string): void => void checked(native.unlink(forC(path)), "unlink", path);
export const rmdirSync = (path: string): void => void checked(native.rmdir(forC(path)), "rmdir", path);
export const mkdirSync = (path: string, options: number | { mode?: number } = {}): void =>
  void checked(
    os.mkdir(forC(path), typeof options === "number" ? options : (options.mode ?? 0o777)),
    "mkdir",
    path,
  );
export const readlinkSync = (path: string): string => answered(os.readlink(forC(path)), "readlink", path);

const realpath = (path: string): string => answered(os.realpath(forC(path)), "realpath", path);
export const realpathSync = Object.assign(realpath, { native: realpath });

export function readdirSync(path: string, { withFileTypes = false } = {}) {
  const all = answered(os.readdir(forC(path)), "scandir", path);
  const names = all.filter((name) => name !== "." && name !== "..").sort();
  if (!withFileTypes) return names;
  // An entry that has vanished, or that we may not look at, has no type.
  return names.map((name) => ({ name, ...typeTests(os.lstat(forC(`${path}/${name}`))[0]?.mode ?? 0) }));
}

/** Calls `use` with a descriptor. If `file` is a path, it is opened for that time. */
function withOpen<T>(
  file: string | number,
  open: (path: string) => number,
  use: (descriptor: number) => T,
): T {
  if (typeof file === "number") return use(file);
  const descriptor = open(file);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function readFileSync(file: string | number): Buffer;
export function readFileSync(file: string | number, encoding: BufferEncoding): string;
export function readFileSync(file: string | number, encoding?: BufferEncoding): Buffer | string {
  const pieces: Uint8Array[] = [];
  withOpen(file, openSync, (descriptor) => {
    const space = new Uint8Array(8192);
    for (let count; (count = readSync(descriptor, space)) > 0;) pieces.push(space.slice(0, count));
  });
  const bytes = Buffer.concat(pieces);
  return encoding ? bytes.toString(encoding) : bytes;
}

export function writeFileSync(
  file: string | number,
  data: string | Uint8Array,
  { flag = "w", mode }: { flag?: keyof typeof FLAGS; mode?: number } = {},
): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  withOpen(
    file,
    (path) => openSync(path, flag, mode),
    (descriptor) => {
      for (let at = 0; at < bytes.length;) at += writeSync(descriptor, bytes, at);
    },
  );
}

/**
 * Makes the form of a call that takes a callback. The call blocks, but the callback comes from the event loop. So
 * a signal that has arrived is handled between the steps of an edit, as it is in Node.
 */
function withCallback(call: (...args: never[]) => unknown) {
  return (...args: unknown[]): void => {
    const done = args.pop() as (error: unknown, value?: unknown) => void;
    try {
      const value: unknown = Reflect.apply(call, undefined, args);
      os.setTimeout(() => done(null, value), 0);
    } catch (error) {
      os.setTimeout(() => done(error), 0);
    }
  };
}

export const open = withCallback(openSync);
export const read = withCallback(readSync);
export const write = withCallback(writeSync);
export const fsync = withCallback(fsyncSync);
