import type { Finding } from "./findings.ts";

/**
 * Globs, separated by a comma and whitespace. They take `*`, `[a-z]` and `{a,b}`. In a path `*` stops at `/`, `**` and
 * a slash stand for any folders, and the glob has to match the path's last parts. Keys and sections are compared as
 * their dialect compares them.
 */
export type Globs = string;

/**
 * What a second occurrence of a key means.
 * - `list`: the values accumulate.
 * - `choices`: they accumulate, and the commented-out ones are alternatives to pick from, not one disabled list.
 * - `likely-list`: most keys of the program accumulate, but this one is not known to.
 * - `shadows`: one value hides the others.
 * - `unknown`: it depends on the program.
 */
export type Repeats = "list" | "choices" | "likely-list" | "shadows" | "unknown";

/** How the value of one key is written and checked. */
export interface KeyFacts {
  /** Whether it includes a file whose last section goes on below it, so that a new key belongs above it. */
  readonly mayEndSection?: boolean;
  /** Whether each occurrence names another thing to load, so that replacing one is seldom meant. */
  readonly isMenu?: boolean;
  /**
   * The characters that each separate the items of its value. The first serves a value that shows none. A space stands
   * for any whitespace. Empty where the whole value is one item.
   */
  readonly separators?: string;
  /** What separates the items instead, in a value of one line. */
  readonly oneLineSeparator?: string;
  /** The quotes that hold an item together. Without them, an item cannot hold a separator. */
  readonly itemQuotes?: string;
  /** Whether quotes stand only inside an item, as in `NAME="a,b"`. */
  readonly quotesOnlyValues?: boolean;
  /**
   * How a quote or a backslash is written in an item: as in C (systemd), as in a shell, as in a desktop entry's `Exec`,
   * or by doubling the quote. Without this, the program knows no escapes.
   */
  readonly itemEscapes?: "c" | "shell" | "desktop" | "doubled";
  /** Matches the items that have to be in quotes, although they hold no separator. With `quotesOnlyValues`, the values. */
  readonly needsQuotes?: RegExp;
  /** Whether a new field's value needs quotes unless it is a number, a boolean or a group. */
  readonly quotesStrings?: boolean;
  /** Whether the names of fields are equal in any case. */
  readonly ignoresFieldCase?: boolean;
  /** Matches, globally, each word that takes the next as its argument, with the whitespace between them. The two are one item. */
  readonly beforeArgument?: RegExp;
  /** Whether brackets hold an item together. */
  readonly hasGroups?: boolean;
  /** Set for a variable that a script splits at every space, as in `cmd $OPTS`, so that quotes in it would be text. */
  readonly addsNoQuotes?: boolean;
  /** Where `#` starts a comment that the program takes out of the list. With `anywhere`, `\#` stands for `#`. */
  readonly itemComments?: "anywhere" | "after-space";
  /** The characters that, at the start of the value, change what all its items mean, as the `~` of `~a b` does. */
  readonly signs?: string;
  /** Match the text before and after the items, as in `FIRST 1 (a, b)`. `after` counts only where `before` matches. */
  readonly frame?: { readonly before: RegExp; readonly after: RegExp };
  /** Matches a value, or an item, with which the value is no plain list, so that adding an item is refused. */
  readonly notAList?: RegExp;
  /** The value for a list with no items, where a missing or empty line means something else. */
  readonly noItems?: string;
  /** Set for a list that restricts something only while it has items: what happens without them. */
  readonly ifEmptied?: string | undefined;
  /** The value that stands for the program's built-in list. A first item is added to it. */
  readonly defaultValue?: string;
  /** Whether a commented-out line of the key shows the built-in list, which differs between builds. */
  readonly showsDefault?: boolean;
  /** Whether there is a built-in list that we cannot know, so that a first item draws a warning. */
  readonly hasDefault?: boolean;
  /** Whether a space after a comma would become part of the next item. */
  readonly takesNoSpace?: boolean;
  /** Whether its lines are a script or patterns, in which what looks like a setting or a comment is meant. */
  readonly isFreeText?: boolean;
  /** Whether the program itself takes the comments out of a value of several lines, as tox does. */
  readonly stripsComments?: boolean;
  /** Whether the reader expands `%(name)s` in it, and so needs `%%` for a percent sign. */
  readonly interpolates?: boolean;
  /** The values that the reader takes, and what it makes of any other. */
  readonly takes?: { readonly values: RegExp; readonly otherwise: Finding } | undefined;
  /**
   * Set for a list that may have only one item, unless another `key` of the section has a certain `value`. With
   * `isInherited`, the file adds to another that has the first item already.
   */
  readonly singleUnless?: { readonly key: string; readonly value: string; readonly isInherited?: boolean };
}

/** What is known of some keys. Where rules overlap, the earlier wins, field by field. */
export interface KeyRule extends KeyFacts {
  readonly keys: Globs;
  /** The default is every section. */
  readonly sections?: Globs;
  readonly repeats?: Repeats;
  /** Set for a list that seldom has a second item, so that two sides of a merge that each add one disagree. */
  readonly isUsuallySingle?: boolean;
  /** Which occurrence counts, where that differs from the program's rule. */
  readonly winner?: "first" | "last";
  /**
   * What an empty assignment does. With `true` it clears the earlier values of the key and of its family. With `false`
   * the program ignores it. If this is absent, the empty text is a value like any other.
   */
  readonly emptyResets?: boolean;
  /**
   * Whether every key of its family is another spelling of it, as `envlist` is of tox's `env_list`. A lookup that does
   * not find the key then takes one of those.
   */
  readonly hasAliases?: boolean;
  /**
   * Other keys of its family that override it. In `a[x]`, only those with the same index do. They win as a repeat would,
   * or with `always` wherever they stand. With `givesValue` the key gets their value, as `TimeoutStartSec` gets that of
   * `TimeoutSec`; otherwise it ends with none.
   */
  readonly overriddenBy?: { readonly keys: Globs; readonly givesValue?: boolean; readonly always?: boolean };
  /** Set for a list in which the first word of each item is a name that may be defined only once. */
  readonly hasUniqueNames?: boolean;
  /** Whether it takes in other settings at its place, so that sorting must not carry anything across it. */
  readonly isBarrier?: boolean;
}

/** Which lines are one setting, and which of them wins. Only `meaning/` reads these; ask it instead. */
export interface MeaningFacts {
  readonly keys?: readonly KeyRule[];
  /** What a repeat means for a key that no rule names. The default is `shadows`. */
  readonly otherKeys?: Repeats;
  /** Which occurrence of a key counts. The default is the last. */
  readonly winner?: "first" | "last";
  /** What is no part of a setting's name, such as MySQL's `skip-`. */
  readonly keyPrefix?: RegExp;
  /** Each holds the names of one setting. */
  readonly synonyms?: readonly Globs[];
  /** The keys that say the opposite of their setting. */
  readonly negatingKeys?: Globs;
  /** Each holds a family: keys that affect each other, so that their order matters. */
  readonly keyFamilies?: readonly Globs[];
  /** Keys that differ only in what this matches are a family too, such as `a[x]` and `a[y]`. */
  readonly keyVariation?: RegExp;
  /** The sections in which the order of all keys matters. `*` covers the keys above the first header too. */
  readonly orderedKeys?: Globs;

  /** The sections whose keys mean what they mean above the first header. That ends at a barrier section. */
  readonly topSections?: Globs;
  /**
   * Whoever asks for a section of the first kind also reads those of the second, all in the order of the file. `{}`
   * stands for the keys above the first header.
   */
  readonly alsoRead?: readonly (readonly [readers: Globs, read: Globs])[];
  /** Starts the headers that hold patterns for a name, as in `Host *.org !old.org`. */
  readonly patternsAfter?: string;
  /** The section that serves the keys which another does not set; `null` for the keys above the first header. */
  readonly defaults?: string | null | undefined;
  /** Sections that have other defaults than those, such as tox's `[testenv:lint]`, which has `[testenv]`. */
  readonly parents?: readonly (readonly [children: Globs, parent: string])[];
  /** Whether a section copies the defaults when it is opened, and so misses later ones. */
  readonly copiesDefaults?: boolean;
  /** The names of which each block is a thing of its own. Once it is given, the blocks of other names are known to merge. */
  readonly separateSections?: Globs;
  /** Whether the reader looks for a key in the first block of a name alone. */
  readonly readsFirstBlockOnly?: boolean;
  /** Each holds sections whose order among each other matters. */
  readonly sectionFamilies?: readonly Globs[];
  /** Whether every section overrides those above it, so that none can be moved. */
  readonly orderedSections?: boolean;
  /** The sections that belong above the others. */
  readonly firstSections?: Globs;
  /** The sections that belong below the others. */
  readonly lastSections?: Globs;
  /** The sections that sorting must not carry anything across. */
  readonly barrierSections?: Globs;
}

/** How a program spells booleans and integers. */
export interface Conventions {
  /** The words for true and false. The first pair is for a file that shows none. */
  readonly booleans: readonly (readonly [yes: string, no: string])[];
  /** Further words for false, in lower case. */
  readonly alsoFalse?: readonly string[];
  /** Whether every integer but 0 is true. */
  readonly integersAreBooleans?: boolean;
  /** Whether the words have to be written in lower case. */
  readonly lowerCaseOnly?: boolean;
  /** Letters after an integer that stand for 1024, 1024 squared, and so on. */
  readonly suffixes?: string;
  /** Whether a leading 0 makes an integer octal. */
  readonly octal?: boolean;
}

/** What a program does with the keys and sections that it has read. It is plain data, and changes no line's scan. */
export interface Facts extends MeaningFacts {
  /** Set for the `ini` dialect, which has only the file to go by. */
  readonly isReaderUnknown?: boolean;
  /** Whether its files usually hold passwords or keys. */
  readonly holdsSecrets?: boolean;
  readonly conventions?: Conventions;
  /** Set where the reader refuses a repeated key: none is added, and one is reported with this severity. */
  readonly refusesRepeats?: Finding["severity"] | undefined;
  /** Set where a second block of a section does harm: none is added, and one is reported with this finding. */
  readonly repeatedSection?: Finding | undefined;
  /** Whether a value can use the keys above it, as `$NAME` or `${NAME}`. */
  readonly expandsKeys?: boolean;
  /** The separator of a list that shows none of its own. */
  readonly listSeparator: string;
  /** How the fields of a struct such as `(A=1,B="x")` are written, where any key can hold one. */
  readonly structs?: KeyFacts;
  /** Whether a new key always goes to the end of its section. */
  readonly appendsKeys?: boolean;
  /** Whether keys and sections share one namespace, so that one can hide the other. `dotted`: `[a.b]` is `b` in `[a]`. */
  readonly sectionsAreKeys?: boolean | "dotted";
  /** Names of sections that the program drops. */
  readonly badSections?: { readonly names: RegExp; readonly finding: Finding };
  /** Matches a comment line that starts another document in the same file, as Spring's `#---` does. */
  readonly documentSeparator?: RegExp;
  /** Matches the start of a file that the program has encrypted. Any edit would make it unreadable, and is refused. */
  readonly encrypted?: RegExp;
  /** A directive that has to stay below every section. */
  readonly closingDirective?: RegExp;
}
