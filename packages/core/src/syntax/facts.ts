import type { Finding } from "./findings.ts";

/**
 * What a second occurrence of a key means.
 * - `list`: the values accumulate.
 * - `choices`: they accumulate, and commented-out ones are a menu, not one disabled list.
 * - `shadows`: one value hides the others.
 * - `unknown`: it depends on the program.
 */
export type Repeats = "list" | "choices" | "shadows" | "unknown";

/** What is known of one key. */
export interface KeyFacts {
  readonly repeats?: Repeats;
  /** Where it differs from the program's rule. */
  readonly winner?: "first" | "last";
  /** Whether each occurrence names another thing to load, so that replacing one is seldom meant. */
  readonly isMenu?: boolean;
  /** Whether an empty assignment clears the list before it, and those of the key's family. */
  readonly emptyResets?: boolean;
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
  /** Whether a space after a comma would become part of the next item. */
  readonly takesNoSpace?: boolean;
  /** Whether its lines are a script or patterns, in which what looks like a setting or a comment is meant. */
  readonly isFreeText?: boolean;
  /** Whether it takes in other settings at its place, so that sorting must not carry anything across it. */
  readonly isBarrier?: boolean;
  /** Whether the reader expands `%(name)s` in it, and so needs `%%` for a percent sign. */
  readonly interpolates?: boolean;
  /** The values that the reader takes, and what it makes of any other. */
  readonly takes?: { readonly values: RegExp; readonly otherwise: Finding };
  /** Set where a list may have only one item, unless this other key of the section has this value. */
  readonly singleUnless?: readonly [key: string, value: string];
}

/** What a program does with the keys and sections that it has read. None of it changes how a line is scanned. */
export interface Facts {
  /** Set for the `ini` dialect, which has only the file to go by. */
  readonly isReaderUnknown?: boolean;
  /** Whether its files usually hold passwords or keys. */
  readonly holdsSecrets?: boolean;
  /** Whether the reader takes bytes, and so can mistake the second byte of a character for ASCII. */
  readonly readsBytes?: boolean;
  /** Whether the file only adds to the settings of another. */
  readonly isDropIn?: boolean;

  // Keys

  aboutKey?(key: string, section: string | null): KeyFacts;
  /** The part of `aboutKey` that diagnostics hold a value against. They ask for every entry. */
  checksOfKey?(key: string, section: string | null): KeyFacts;
  repeats(key: string, section: string | null): Repeats;
  /** Where `repeats` errs towards `list`: whether the key is known to be one. */
  accumulates?(key: string, section: string | null): boolean;
  readonly winner: "first" | "last";
  /** Set where the reader refuses a repeated key: none is added, and one is reported as this. */
  readonly refusesRepeats?: Finding["severity"] | undefined;
  /** Whether an empty assignment means the default, so that one above a value is no mistake. */
  readonly emptyRestoresDefault?: boolean;
  /** One name for all the keys that assign one setting and so hide each other, as `skip-ssl` and `ssl` do. */
  settingOf?(key: string): string;
  /** Whether a key says the opposite of its setting, as `skip-ssl` does. */
  negates?(key: string): boolean;
  /** Keys of one family affect each other, so their order matters. Those of one setting are of one family. */
  keyFamily?(key: string): string;
  /** Whether the order of all the keys in a section matters. */
  ordersKeys?(section: string | null): boolean;
  /** Whether a value can use the keys above it, as `$NAME` or `${NAME}`. */
  readonly expandsKeys?: boolean;
  /** The separator of a list that shows none of its own. */
  readonly listSeparator: string;
  /** Whether a new key always goes to the end of its section. */
  readonly appendsKeys?: boolean;

  // Sections

  /** Whether each block of this name is a thing of its own; `undefined` if only the file can tell. The default is no. */
  separatesBlocks?(section: string): boolean | undefined;
  /** Set where a second block of a section does harm: none is added, and one is reported so. */
  readonly repeatedSection?: Finding | undefined;
  /** Whether the reader looks for a key in the first block of a name alone. */
  readonly readsFirstBlockOnly?: boolean;
  /** Whether keys and sections share one namespace, so that one can hide the other. `dotted`: `[a.b]` is `b` in `[a]`. */
  readonly sectionsAreKeys?: boolean | "dotted";
  /** Whether later sections override earlier ones of other names. */
  readonly orderedSections?: boolean;
  /** Sections of one family are read together, so their order matters. */
  sectionFamily?(section: string): string | undefined;
  /** One name for the sections that a program reads as one, so that a key in any hides its namesakes in the others. */
  readAs?(section: string): string | undefined;
  /** Whether a section applies wherever any other does, as `[*]` does. */
  isCatchAll?(section: string | null): boolean;
  /** -1 for a section that belongs above the others, 1 for one that belongs below them, else 0. */
  sectionRank?(section: string): number;
  /** Whether a section applies wherever another does and would win over it, so that a new one belongs above it. */
  covers?(section: string, other: string): boolean;
  /** A section (`key` is absent) or key that sorting must not carry anything across. */
  isBarrier?(section: string | null, key?: string): boolean;
  /** Whether a key means in this section what it means above the first header. That ends at a barrier. */
  joinsTop?(section: string): boolean;
  /** Matches the sections whose program takes comments out of values by itself. */
  readonly stripsComments?: RegExp;
  /** Names of sections that the program drops. */
  readonly badSections?: { readonly names: RegExp; readonly finding: Finding };
  /** Matches text after a header that the program reads. */
  readonly headerSuffix?: RegExp;
  /** A directive that has to stay below every section. */
  readonly closingDirective?: RegExp;
}
