import type { Statement } from "./statement.ts";

/** Something wrong with a line, not yet tied to a position. */
export interface Finding {
  readonly code: string;
  /** `error` where the file's reader rejects the line, `warning` where it may misread it. */
  readonly severity: "error" | "warning";
  readonly message: string;
  /** The offset in the statement's source. The default is the start of its body. */
  readonly at?: number;
}

/** What a continuation sees of the scanner. The statement is read as far as its first line. */
export interface Cursor extends Statement {
  readonly grammar: Grammar;
  /** Where the scanned text ends. */
  readonly limit: number;
  /** The offset of the next line ending, or `limit`. */
  lineEnd(from: number): number;
  /** The offset after the line ending that starts at `lineEnd`. */
  nextLine(lineEnd: number): number;
  /** The start of the first line from `lineStart` on that is neither a comment nor blank, or `limit`. */
  skipNotes(lineStart: number): number;
}

/** How a value runs on to further lines. */
export interface Continuation {
  /**
   * - `indent`: deeper lines continue; each is trimmed, and comment lines among them are skipped.
   * - `backslash`: a final backslash stands for a space; comment lines are skipped too.
   * - `lexical`: the dialect's `findComment` and `decode` take all the lines as one text.
   */
  readonly kind: "indent" | "backslash" | "lexical";
  /** No value continues unless it holds this character, which lets the outline skip ahead. */
  readonly trigger?: string;
  /** The offset of the line ending of the statement's last line. */
  reach(cursor: Cursor): number;
}

/**
 * What a second occurrence of a key means.
 * - `list`: the values accumulate.
 * - `choices`: they accumulate, and commented-out ones are a menu, not one disabled list.
 * - `shadows`: one value hides the others.
 * - `unknown`: it depends on the program.
 */
export type Repeats = "list" | "choices" | "shadows" | "unknown";

/**
 * All that distinguishes one dialect from another. Hooks read other fields through `this`, so that
 * a copy with changed fields is a working dialect. `dialects/base.ts` has the defaults.
 */
export interface Grammar {
  readonly name: string;
  /** The name of the built-in dialect that a derived one comes from. */
  readonly basedOn?: string;
  /** Matches the paths, written with `/`, of this dialect's files. */
  readonly files?: RegExp | undefined;

  // Lines

  /** Whitespace besides space and tab. Never asked about LF or printable ASCII. */
  isSpace(code: number): boolean;
  readonly crEndsLine: boolean;
  /** The first is the one that new comments use in a file that has none. */
  readonly commentMarkers: readonly string[];
  /** Empty where the dialect has no inline comments. */
  readonly inlineMarkers: readonly string[];
  /** Where the inline comment starts in a value, or `to`. It is always at one of `inlineMarkers`. */
  findComment(text: string, from: number, to: number): number;
  /** Whether a line that starts at `from` instructs the reader, as `!include` does. */
  isDirective?(text: string, from: number, to: number): boolean;
  /** A directive that has to stay below every section. */
  readonly closingDirective?: RegExp;

  // Headers

  /** The offset of the `]` that closes the `[` at `open`, or -1. */
  findHeaderEnd(text: string, open: number, to: number): number;
  /** What text after the `]` is, unless it is a comment. */
  readonly afterHeader: "statement" | "ignored";
  /** Whether a line that starts with `[` and is no header can be an entry. */
  readonly bracketKeys: boolean;
  /** Demotes a well-formed header to an entry. */
  takesAsEntry?(header: Statement): boolean;

  // Entries

  readonly delimiters: readonly string[];
  /** The offset of the delimiter, or -1. The scanner takes a first `=` with no inline marker before it unasked. */
  findDelimiter(text: string, from: number, to: number): number;
  /** `true` where a key may stand alone; else how the reader takes one. */
  readonly bareKeys: true | Finding["severity"];
  /** `true` where keys may stand above the first header; else how the reader takes one. */
  readonly topKeys: true | Finding["severity"];
  readonly emptyKeys?: boolean;
  readonly continuation?: Continuation | undefined;
  /** Whether lines indented below an empty value are entries, addressed as `parent.child`. */
  readonly nests?: boolean;
  /** Whether whitespace at the end of this entry belongs to the value. */
  keepsTrailingSpace?(entry: Statement): boolean;
  /** Why the reader cannot read a header or entry, which makes it an invalid node. */
  reject?(statement: Statement): Finding | undefined;

  // Names

  /** The name in a header, from the text between its brackets. */
  decodeSection(raw: string): string;
  decodeKey(raw: string, entry: Statement): string;
  /** A caller's section name in the form that `decodeSection` gives. */
  sectionName?(name: string): string;
  /** Names are equal when their folds are. */
  foldSection(name: string): string;
  foldKey(key: string): string;
  /** A coarser fold, tried when no name is equal. */
  readonly looseSection?: ((name: string) => string) | undefined;
  readonly looseKey?: ((key: string) => string) | undefined;
  /** Different keys with one family act on the same setting, so their order matters. */
  keyFamily?(key: string): string;
  /** How to spell one more occurrence of `key`, given the spelling of the last. */
  repeatKey?(key: string, last: string): string;

  // Values

  /** The value, from the raw text with continuation lines already joined. Evaluates nothing. */
  decode(raw: string, entry: Statement): string;
  /**
   * Ways to write a value, best first. The editor takes the first that reads back, so a candidate
   * may be wrong, as long as `decode` or `inspect` can tell.
   */
  spellValue(value: string, previousRaw: string): string[];
  /** What the reader makes of a raw value and decoding hides. Equal values mean the same only if this is equal. */
  evaluates?(raw: string): string | undefined;
  spellKey(key: string): string[];
  /** Ways to write the text between a header's brackets. */
  spellSection(name: string): string[];
  /** Text that no new line may hold. */
  readonly forbidden?: RegExp | undefined;
  /** Completes "this dialect cannot hold ...", for error messages. */
  readonly limits: string;
  /** The separator of a list that shows none of its own. */
  readonly listSeparator: string;
  /** For a dialect that defines lists: every item ends with the separator, which `\` escapes. */
  readonly listItems?: { decode(raw: string): string; encode(item: string): string };

  // Repeats and order

  repeats(key: string, section: string | null): Repeats;
  /** Where `repeats` errs towards `list`: whether the key is known to be one. */
  accumulates?(key: string, section: string | null): boolean;
  /** Whether each block of this name is a thing of its own; `undefined` if only the file can tell. The default is no. */
  separatesBlocks?(section: string): boolean | undefined;
  readonly winner: "first" | "last";
  /** Set where the reader refuses a repeated key: none is added, and one is reported as this. */
  readonly refusesRepeats?: Finding["severity"] | undefined;
  /** Set where a second block of a section does harm: none is added, and one is reported so. */
  readonly repeatedSection?: Finding | undefined;
  /** Whether an empty assignment clears the list before it. */
  readonly emptyResets?: boolean;
  /** Whether keys and sections share one namespace, so that one can hide the other. `dotted`: `[a.b]` is `b` in `[a]`. */
  readonly sectionsAreKeys?: boolean | "dotted";
  /** Whether later sections override earlier ones of other names. */
  readonly orderedSections?: boolean;
  /** A section (`key` is absent) or key that sorting must not carry anything across. */
  isBarrier?(section: string | null, key?: string): boolean;
  /** Whether a key means in this section what it means above the first header. That ends at a barrier. */
  joinsTop?(section: string): boolean;

  // New lines

  readonly style: { readonly indent: string; readonly separator: string; readonly lineEnding: string };
  /** Whether a new key always goes to the end of its section. */
  readonly appendsKeys?: boolean;

  // Diagnostics

  /** What the reader gets wrong in a header, entry or directive. An error vetoes a new line. */
  inspect?(statement: Statement): Finding | undefined;
  /** Matches, in a raw value, what looks like a comment and is read as data. */
  readonly falseComment?: RegExp | undefined;
  /** Matches the sections whose program takes comments out of values by itself. */
  readonly stripsComments?: RegExp;
  /** Whether the reader trips on a byte-order mark ahead of this statement. */
  tripsOnBom?(first: Statement): boolean;
  /** Whether the reader, too, stops at a final Ctrl-Z. */
  readonly knowsCtrlZ?: boolean;
  /** Set where the reader takes only UTF-8. */
  readonly needsUtf8?: boolean;
}
