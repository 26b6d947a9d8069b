import type { ReadOptions } from "../options.ts";

/** The options of `readEffective`. `encoding` and `maxSize` apply to each file that is read. */
export interface EffectiveOptions extends ReadOptions {
  /**
   * A folder to treat as `/`, such as a mounted disk image. It applies to the program's standard folders, to
   * absolute includes and to symbolic links.
   */
  root?: string | URL | undefined;
}

/** One place where a setting is assigned. */
export interface Origin {
  /**
   * The section as that file names it. It can differ from the section that was asked for, if the program reads
   * both.
   */
  readonly section: string | null;
  /** The key as that file spells it. */
  readonly key: string;
  /** The value, or `null` for a key without one. */
  readonly value: string | null;
  /** The file's absolute path, or `command line` for a setting that git takes from the environment. */
  readonly file: string;
  /** The line number, counted from 1. It is `undefined` for a setting from the environment. */
  readonly line: number | undefined;
  /**
   * Whether the program uses this value or another assignment overrides it. `reset` marks an empty assignment
   * that clears a list.
   */
  readonly status: "effective" | "overridden" | "reset";
}

/** A file or an include that the program ignores, or that could not be followed. */
export interface EffectiveWarning {
  readonly code: "masked" | "missing-file" | "ignored-file" | "not-followed" | "relative-include";
  readonly message: string;
  readonly file: string;
  readonly line: number | undefined;
}

/**
 * The settings that a program uses after reading all its files. This is a snapshot, and does not follow later
 * changes.
 */
export interface Effective {
  /** The absolute path of each file that the program reads, in the order in which it first reads them. */
  readonly files: readonly string[];
  /** The problems that may make the settings differ from what the files' authors intended. */
  readonly warnings: readonly EffectiveWarning[];
  /**
   * Returns the value that the program uses: `null` for a key without a value, and `undefined` if no file sets
   * the key.
   */
  get(section: string | null, key: string): string | null | undefined;
  /**
   * Returns all the values that the program uses: for a list, those since it was last reset, and otherwise just
   * the winning one.
   */
  getAll(section: string | null, key: string): (string | null)[];
  /**
   * Returns every assignment of a key, overridden ones included, in the order in which the program reads them.
   */
  origins(section: string | null, key: string): Origin[];
}
