import type { Codec, Dialect, DialectName } from "@verbatini/core";
import { BOOLEAN, either, type Expected, NULL, OBJECT, STRING } from "@verbatini/core/internal";

/** The options of `readDocument`. */
export interface ReadOptions {
  /**
   * The dialect of the file. By default it is chosen from the file's path, and is `ini` if the path is not known.
   */
  dialect?: DialectName | Dialect | undefined;
  /**
   * The file's encoding: a name such as `shift_jis`, or a codec. By default it is detected. A byte-order mark
   * overrides this option.
   */
  encoding?: string | Codec | undefined;
  /** The size in bytes above which a file is refused. The default is 256 MiB. */
  maxSize?: number | undefined;
}

/** The options of `editFile`. */
export interface EditOptions extends ReadOptions {
  /** Treats a missing file as empty, and creates it if the edit adds anything. Its folder has to exist. */
  create?: boolean | undefined;
  /** Like `create`, but also creates missing parent folders. */
  parents?: boolean | undefined;
  /** Computes the result without taking the lock or writing anything. */
  dryRun?: boolean | undefined;
  /**
   * How many milliseconds to wait for the lock `FILE.lock` and, on Windows, for another program to close the
   * file. The default is 10,000.
   */
  lockTimeout?: number | undefined;
  /** Saves the old contents as `FILE.bak`. Pass a string to use another suffix than `.bak`. */
  backup?: boolean | string | undefined;
  /**
   * The permissions of the file if it has to be created, before the umask is applied. The default is `0o666`, or
   * `0o600` for a file that is known to hold secrets.
   */
  mode?: number | undefined;
  /**
   * Overwrites the file instead of replacing it with a new one. Programs that have it open, and containers that
   * have it mounted, then see the change, but the write is not atomic. It also allows an edit in a folder that
   * is not writable.
   */
  inPlace?: boolean | undefined;
  /**
   * Checks the new contents before they are written, while the lock is held. It receives the path of a private
   * copy with the file's own name, and throws to refuse. It also runs in a dry run, but not if nothing changed. In
   * `editFile` it may be asynchronous, and then has 30 seconds.
   * @example validate: (path) => execFileSync("sshd", ["-t", "-f", path], { timeout: 10_000 })
   */
  validate?: ((path: string) => unknown) | undefined;
}

export type ReadLimits = Pick<ReadOptions, "maxSize">;

/** The options of `editFile` that do not concern parsing. */
export type UpdateOptions = Omit<EditOptions, "dialect" | "encoding">;

const AMOUNT: Expected = ["a number, 0 or more", (value) => typeof value === "number" && value >= 0];

/** The file-type bits are allowed, so that callers can pass `stat.mode` directly. */
const MODE: Expected = [
  "a number such as 0o600",
  (value) => typeof value === "number" && value === (value & 0o177777),
];

const CODEC: Expected = [
  "a codec",
  (value) => {
    const { name, decode, encode } = Object(value) as Partial<Codec>;
    return typeof name === "string" && typeof decode === "function" && typeof encode === "function";
  },
];

const SUFFIX: Expected = [
  'a suffix such as ".bak" that is no path and not ".lock"',
  (value) => typeof value === "string" && !/^$|[/\\\0]|^\.lock$/i.test(value),
];

export const READ_OPTIONS = {
  dialect: either(STRING, OBJECT, NULL),
  encoding: either(STRING, CODEC),
  maxSize: AMOUNT,
} satisfies Record<keyof ReadOptions, Expected>;

export const EDIT_OPTIONS = {
  ...READ_OPTIONS,
  create: BOOLEAN,
  parents: BOOLEAN,
  dryRun: BOOLEAN,
  lockTimeout: AMOUNT,
  backup: either(BOOLEAN, SUFFIX),
  mode: MODE,
  inPlace: BOOLEAN,
  validate: ["a function that checks the file at a path", (value) => typeof value === "function"],
} satisfies Record<keyof EditOptions, Expected>;
