import type { DialectName } from "../dialects/names.ts";
import type { Facts, KeyFacts, Repeats } from "../syntax/facts.ts";
import type { Grammar } from "../syntax/grammar.ts";

/**
 * Globs, separated by a comma and whitespace. They take `*`, `[a-z]` and `{a,b}`. In a path `*` stops at `/`, `**` and
 * a slash stand for any folders, and the glob has to match the path's last parts. Keys and sections are compared as
 * their dialect compares them.
 */
export type Globs = string;

/** What is known of some keys. Where rules overlap, the earlier wins, field by field. */
export interface KeyRule extends KeyFacts {
  readonly keys: Globs;
  /** The default is every section. */
  readonly sections?: Globs;
}

/** The members of `Facts` that are data already. */
type PlainFacts = {
  readonly [
    Name in keyof Facts as NonNullable<Facts[Name]> extends (...parts: never[]) => unknown ? never : Name
  ]?: Facts[Name] | undefined;
};

/** What one program does with its dialect. `facts.ts` turns it into a grammar's `facts`, over those of the dialect. */
export interface ProgramFacts extends PlainFacts {
  readonly keys?: readonly KeyRule[];
  /** What a repeat means for a key that no rule names. */
  readonly otherKeys?: Repeats;
  /** What is no part of a setting's name, such as MySQL's `skip-`. */
  readonly keyPrefix?: RegExp;
  /** Each holds the names of one setting. */
  readonly synonyms?: readonly Globs[];
  /** The keys that say the opposite of their setting. */
  readonly negatingKeys?: Globs;
  /** What a family's keys differ in, such as the index in `a[x]`. */
  readonly keyVariation?: RegExp;
  /** Each holds keys that affect each other. */
  readonly keyFamilies?: readonly Globs[];
  /** The sections in which the order of all keys matters. `*` covers the keys above the first header too. */
  readonly orderedKeys?: Globs;

  /** Each holds sections that are read together, in the order of the file. */
  readonly sectionFamilies?: readonly Globs[];
  /** Each holds sections that are read as one. */
  readonly joinedSections?: readonly Globs[];
  /** The sections that apply wherever any other does. `{}` stands for the keys above the first header. */
  readonly catchAllSections?: Globs;
  readonly firstSections?: Globs;
  readonly lastSections?: Globs;
  /** The sections that sorting must not carry anything across. */
  readonly barrierSections?: Globs;
  /** The sections whose keys mean what they mean above the first header. */
  readonly topSections?: Globs;
  /** The names of which each block is a thing of its own. Once it is given, the blocks of other names are known to merge. */
  readonly separateSections?: Globs;
}

/** A row of the table of programs. */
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
}

// What rules say most often.

/** Each occurrence of the key is one item. */
export const ONE_A_LINE = { repeats: "list", separators: "" } as const;
/** The same, where a stock file offers many, commented out. */
export const MENU = { repeats: "choices", separators: "", isMenu: true } as const;
/** Items between commas, where the reader trims no space. */
export const TIGHT_COMMAS = { separators: ",", takesNoSpace: true } as const;
/** Words, as a shell splits them. */
export const ARGUMENTS = { separators: " ", itemQuotes: `"'` } as const;
