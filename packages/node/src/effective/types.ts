import type { ReadOptions } from "../options.ts";

/** How to read a program's files. `encoding` and `maxSize` hold for each of them. */
export interface EffectiveOptions extends ReadOptions {
  /** Stands in for `/` in the standard folders, in absolute includes and in symbolic links. */
  root?: string | URL | undefined;
}

/** One assignment of a setting. */
export interface Origin {
  /** As it is written there, which may be another name than the one that was asked for. */
  readonly section: string | null;
  /** As it is written there. */
  readonly key: string;
  /** `null` for a key with no value. */
  readonly value: string | null;
  /** An absolute path; `command line` for a setting that git takes from the environment. */
  readonly file: string;
  /** Counted from 1. A setting from the environment has none. */
  readonly line: number | undefined;
  /** Whether the program ends with it. `reset` is an empty assignment that clears a list. */
  readonly status: "effective" | "overridden" | "reset";
}

/** Something that the program passes over, or that could not be followed. */
export interface EffectiveWarning {
  readonly code: "masked" | "missing-file" | "ignored-file" | "not-followed" | "relative-include";
  readonly message: string;
  readonly file: string;
  readonly line: number | undefined;
}

/** The settings that a program ends with, as its files were when they were read. */
export interface Effective {
  /** The absolute path of each file that the program reads, in the order in which it first does. */
  readonly files: readonly string[];
  /** What may make the answer differ from what was meant. */
  readonly warnings: readonly EffectiveWarning[];
  /** The value that wins; `null` for a key with no value, and `undefined` if nothing sets it. */
  get(section: string | null, key: string): string | null | undefined;
  /** The values that count: those of a list since it was last reset, or the one that wins. */
  getAll(section: string | null, key: string): (string | null)[];
  /** Every assignment, in reading order. */
  origins(section: string | null, key: string): Origin[];
}
