import type { Document } from "@verbatini/core";
import type { Options, OptionTable } from "./arguments/options.ts";

interface Described {
  /** One line, for the list of commands. */
  readonly summary: string;
  /** Such as `FILE SECTION [KEY]` or `FILE...`. Their number is checked before the command runs. */
  readonly operands: string;
  /** Beyond the options for reading, which every command takes. */
  readonly options: OptionTable;
  /** A paragraph for the command's help. */
  readonly details?: string;
  /** Whole command lines. */
  readonly examples: readonly string[];
}

/** A command that does its own reading and printing. */
export interface Action extends Described {
  /** Gives the exit status, if that is not 0. */
  run(operands: readonly string[], options: Options): number | void | Promise<number | void>;
}

/** Warns of something that an edit may have got wrong. `--strict` then refuses the edit. */
export type Caution = (message: string, line?: number) => void;

/** A command that changes one document. It also takes the options for writing, and `--and`. */
export interface Edit extends Described {
  /** `operands` are those after FILE. Throws `not-found` only before it has changed anything. */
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
