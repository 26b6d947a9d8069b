import type { Document } from "@verbatini/core";
import type { Options, OptionTable } from "./arguments/options.ts";

interface Described {
  /** One line, for the list of commands. */
  readonly summary: string;
  /**
   * The operands' placeholders, such as `FILE SECTION [KEY]` or `FILE...`. Their number is checked before the
   * command runs.
   */
  readonly operands: string;
  /** The command's own options. Every command also takes the options for reading. */
  readonly options: OptionTable;
  /** A paragraph for the command's help. */
  readonly details?: string;
  /** Complete command lines to show in the help. */
  readonly examples: readonly string[];
}

/** A command that does its own reading and printing. */
export interface Action extends Described {
  /** Runs the command. Returns the exit status, or nothing for 0. */
  run(operands: readonly string[], options: Options): number | void | Promise<number | void>;
}

/** Prints a warning that an edit may be wrong. With `--strict`, a warning cancels the edit. */
export type Caution = (message: string) => void;

/** A command that changes one document. It also takes the options for writing, and `--and`. */
export interface Edit extends Described {
  /**
   * Edits the document. `operands` are those after FILE. It may throw `not-found` only before it has changed
   * anything.
   */
  edit(doc: Document, operands: readonly string[], options: Options, caution: Caution): unknown;
}

export type Command = Action | Edit;

export const FILE_OPERANDS = ["FILE", "OLD", "NEW", "OVERLAY", "OURS", "BASE", "THEIRS"];

export const readsFiles = ({ operands }: Command): boolean =>
  FILE_OPERANDS.some((name) => operands.startsWith(name));

/** A command with its arguments. */
export interface Call {
  readonly command: Command;
  readonly operands: readonly string[];
  readonly options: Options;
}
