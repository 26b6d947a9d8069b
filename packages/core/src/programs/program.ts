import type { DialectName } from "../dialects/names.ts";
import type { Conventions, Facts, Globs } from "../syntax/facts.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Layout } from "./layout.ts";

/** What one program does with its dialect. These facts replace those of the dialect, field by field. */
export type ProgramFacts = Partial<Facts>;

/** A row of the table of programs. It holds all that is known of one program. */
export interface Program {
  readonly name: string;
  readonly dialect: DialectName;
  /** A reader that the tests run, or the program's source or documentation. */
  readonly evidence: string;
  /** Set for the one row of a dialect that serves when only the dialect is named. */
  readonly isUsual?: boolean;
  readonly files?: Globs;
  /** More files, which count only once the dialect is named. */
  readonly likelyFiles?: Globs;
  /** Files that are not the program's, though they match. */
  readonly except?: Globs;
  /** Set where the files are also met on Windows. The globs are then in lower case. */
  readonly ignoresCase?: boolean;
  /** How its reader differs from the dialect. A known reader needs none of the guesses of `ini`, and differs from `base`. */
  readonly syntax?: Partial<Grammar>;
  readonly facts?: ProgramFacts;
  /** How it finds its other files, if it reads more than one. */
  readonly layout?: Layout;
}

// What the rules for keys say most often.

/** Each occurrence of the key is one item. */
export const ONE_A_LINE = { repeats: "list", separators: "" } as const;
/** The same, where a stock file offers many, commented out. */
export const MENU = { repeats: "choices", separators: "", isMenu: true } as const;
/** The same, where replacing the one live line is an ordinary edit, as it is for chrony's `pool`. */
export const EXAMPLES = { repeats: "choices", separators: "", isMenu: false } as const;
/** Items between commas, where the reader trims no space. */
export const TIGHT_COMMAS = { separators: ",", takesNoSpace: true } as const;
/** Words, as a shell splits them. */
export const ARGUMENTS = { separators: " ", itemQuotes: `"'`, itemEscapes: "shell" } as const;
/** Variables that hold options for a command, which a script passes on as `cmd $OPTS`. */
export const OPTION_VARIABLES = {
  keys: "*{OPTS,OPTIONS,ARGS,FLAGS,PARAMS}, GRUB_CMDLINE_*",
  separators: " ",
  itemQuotes: `"'`,
  addsNoQuotes: true,
} as const;
/** A list of what is allowed, which allows everything when it is empty. */
export const ALLOW_LIST = { ifEmptied: "it no longer restricts anything" } as const;

/** Pairs of words for true and false, such as `booleans("yes/no 1/0")`. */
export const booleans = (pairs: string): Conventions["booleans"] =>
  pairs.split(" ").map((pair) => pair.split("/") as [string, string]);
