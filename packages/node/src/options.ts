import type { Codec, Dialect, DialectName } from "@verbatini/core";
import { BOOLEAN, either, type Expected, NULL, OBJECT, STRING } from "@verbatini/core/internal";

/** How to read a file. */
export interface ReadOptions {
  /** The default is the dialect that the file's path selects, else `ini`. */
  dialect?: DialectName | Dialect | undefined;
  /** A name such as `shift_jis`, or a codec. By default it is detected. A byte-order mark outranks it. */
  encoding?: string | Codec | undefined;
  /** The most bytes to read. The default is 256 MiB. */
  maxSize?: number | undefined;
}

/** How to edit a file. */
export interface EditOptions extends ReadOptions {
  /** Treat a missing file as empty, and create it if the edit adds anything. Its folder has to exist. */
  create?: boolean | undefined;
  /** Like `create`, and make the folders that the file needs. */
  parents?: boolean | undefined;
  /** Work out the result, but take no lock and write nothing. */
  dryRun?: boolean | undefined;
  /** How many milliseconds to wait for `FILE.lock`, and on Windows for a file in use. The default is 10,000. */
  lockTimeout?: number | undefined;
  /** Keep the old contents as `FILE.bak`, or with this suffix in place of `.bak`. */
  backup?: boolean | string | undefined;
  /** The permissions of a file that has to be created, less the umask. The default is `0o666`, or `0o600` for a file of secrets. */
  mode?: number | undefined;
  /** Overwrite the file instead of replacing it. Whatever has it open or mounted sees the change, but it is not atomic. */
  inPlace?: boolean | undefined;
}

export type ReadLimits = Pick<ReadOptions, "maxSize">;

/** The options that concern bytes. */
export type UpdateOptions = Omit<EditOptions, "dialect" | "encoding">;

const AMOUNT: Expected = ["a number, 0 or more", (value) => typeof value === "number" && value >= 0];

/** The mode of a `stat` will do, with its bits for the kind of file. */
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
} satisfies Record<keyof EditOptions, Expected>;
