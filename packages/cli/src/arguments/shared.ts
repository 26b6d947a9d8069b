import { deriveDialect, type Dialect, type DialectName, type DialectOptions } from "@verbatini/core";
import { GRAMMARS } from "@verbatini/core/internal";
import type { EditOptions, ReadOptions } from "@verbatini/node";
import { dialectOfFile, resolveEncoding } from "@verbatini/node/internal";
import { usageError } from "../failures.ts";
import type { Options, OptionTable } from "./options.ts";

export const DIALECT_NAMES = Object.keys(GRAMMARS) as DialectName[];

export const READING: OptionTable = {
  dialect: ["how the file is read; by default its path or content decides", "NAME", DIALECT_NAMES],
  encoding: ["such as utf-16le or shift_jis; by default it is detected", "NAME"],
  "max-size": ["refuse larger files (256M); takes K, M and G", "BYTES"],
  redact: ["hide passwords and other secrets in what is printed"],
};

const CONTINUATIONS = ["none", "indent", "backslash"] as const;

export const DERIVING: OptionTable = {
  "comment-markers": ["what starts a comment line, such as '# //'", "LIST"],
  "inline-markers": ["what starts a comment after a value; '' for nothing", "LIST"],
  delimiters: ["what follows a key, such as '= :'; also 'space' and 'tab'", "LIST"],
  quotes: ["whether quotes around a value are removed", "yes|no"],
  "case-sensitive": ["whether names have to match in case", "yes|no"],
  "bare-keys": ["whether a key may stand without a value", "yes|no"],
  continuation: ["how a value runs on: none, indent or backslash", "KIND", CONTINUATIONS],
};

export const ROOT: OptionTable = {
  root: ["stands in for / where a program's other files are looked for", "DIR"],
};

export const EFFECTIVE: OptionTable = {
  effective: ["what the program ends with, after all its files"],
  ...ROOT,
};

export const WRITING: OptionTable = {
  "dry-run": ["print a unified diff, and write nothing"],
  diff: ["print a unified diff, and write"],
  "exit-code": ["exit with 10 if the file changed, or would have"],
  strict: ["on a warning, except unknown-reader, write nothing and exit with 3"],
  validate: ["write only if this accepts a copy, as in 'sshd -t -f %s'", "COMMAND"],
  create: ["create the file if it is missing"],
  parents: ["create it, and the folders above it"],
  mode: ["the permissions of a file that is created, such as 600", "OCTAL"],
  "in-place": ["overwrite the file instead of replacing it; not atomic"],
  backup: ["keep the old contents as FILE.bak"],
  "lock-timeout": ["how long to wait for FILE.lock (10)", "SECONDS"],
  ...ROOT,
};

const BLANKS = new Map([
  ["space", " "],
  ["tab", "\t"],
]);

function dialectChanges(options: Options): DialectOptions {
  const list = (name: string): string[] | undefined => options.text(name)?.split(" ").filter(Boolean);
  const isOn = (name: string): boolean | undefined =>
    options.has(name) ? options.choice(name, ["yes", "no"]) === "yes" : undefined;
  return {
    commentMarkers: list("comment-markers"),
    inlineComments: list("inline-markers"),
    delimiters: list("delimiters")?.map((word) => BLANKS.get(word) ?? word),
    quotes: isOn("quotes"),
    caseSensitive: isOn("case-sensitive"),
    bareKeys: isOn("bare-keys"),
    continuation: options.choice("continuation", CONTINUATIONS),
  };
}

/**
 * Returns the dialect that `--dialect` names or else that `path` selects, modified by any options that derive a
 * dialect.
 */
function dialectOf(options: Options, path: string): Dialect {
  const named = options.choice("dialect", DIALECT_NAMES);
  const parent = dialectOfFile(path, named);
  const isDerived = Object.keys(DERIVING).some((name) => options.has(name));
  return isDerived ? deriveDialect(parent, dialectChanges(options)) : parent;
}

function encodingOf(options: Options): string | undefined {
  const name = options.text("encoding");
  try {
    resolveEncoding(name);
  } catch (error) {
    throw usageError((error as Error).message);
  }
  return name;
}

function maxSizeOf(options: Options): number | undefined {
  const size = options.match("max-size", /^(\d+)(?:([kmg])(?:i?b)?)?$/i, "a size such as 500M");
  return size && Number(size[1]) * 1024 ** " kmg".indexOf(size[2]?.toLowerCase() ?? " ");
}

export function readOptions(options: Options, path: string): ReadOptions {
  return { dialect: dialectOf(options, path), encoding: encodingOf(options), maxSize: maxSizeOf(options) };
}

export function writeOptions(options: Options): EditOptions {
  const seconds = options.match("lock-timeout", /^\d+(?:\.\d+)?$/, "a number of seconds");
  const mode = options.match("mode", /^0?[0-7]{3}$/, "three octal digits, such as 600");
  return {
    mode: mode && parseInt(mode[0], 8),
    parents: options.has("parents"),
    inPlace: options.has("in-place"),
    dryRun: options.has("dry-run"),
    create: options.has("create") || options.has("parents"),
    backup: options.has("backup"),
    lockTimeout: seconds && Number(seconds[0]) * 1000,
  };
}
