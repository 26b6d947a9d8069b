import type { Facts } from "./facts.ts";
import type { Finding } from "./findings.ts";
import type { Statement } from "./statement.ts";

/**
 * All that is known of a kind of file: its syntax, what its program makes of it, and how such files usually look.
 * Hooks read other fields through `this`, so that a copy with changed fields is a working dialect. `dialects/base.ts`
 * has the defaults.
 */
export interface Grammar extends Lines, Headers, Entries, Names, Values, Checks {
  readonly name: string;
  readonly facts: Facts;
  /** Set if no dialect was named and no row knows the file, so that its content chose the dialect. */
  readonly guess?: GuessChecks | undefined;
  /** How new lines look in a file that has no line to imitate. */
  readonly style: { readonly indent: string; readonly separator: string; readonly lineEnding: string };
}

interface Lines {
  /** Whether a character other than space and tab is whitespace. It is never called for LF or printable ASCII. */
  isSpace(code: number): boolean;
  readonly crEndsLine: boolean;
  /** The first is the one that new comments use in a file that has none. */
  readonly commentMarkers: readonly string[];
  /** Empty where the dialect has no inline comments. */
  readonly inlineMarkers: readonly string[];
  /** Where the inline comment starts in a value, or `to`. It is always at one of `inlineMarkers`. */
  findComment(this: Grammar, text: string, from: number, to: number): number;
  /** Whether a line that starts at `from` instructs the reader, as `!include` does. */
  isDirective?(this: Grammar, text: string, from: number, to: number): boolean;
  /** For directives of several lines: the offset of the line ending of the last. */
  directiveEnd?(cursor: Cursor): number;
  /** The keys that a directive sets, where no edit can reach them. */
  assigns?(this: Grammar, directive: Statement): readonly string[];
}

interface Headers {
  /** Set for a format without headers, in which `[` is a character like any other. */
  readonly hasNoSections?: true;
  /** The offset of the `]` that closes the `[` at `open`, or -1. */
  findHeaderEnd(this: Grammar, text: string, open: number, to: number): number;
  /** What text after the `]` is, unless it is a comment. A pattern matches a suffix that the reader takes, and other text is ignored. */
  readonly afterHeader: "statement" | "ignored" | RegExp;
  /** Whether a line that starts with `[` and is no header can be an entry. */
  readonly bracketKeys: boolean;
  /** Whether the reader takes a line that looks like a header for an entry. */
  takesAsEntry?(this: Grammar, header: Statement): boolean;
  /** For headers without brackets, such as `Host x`: where the one that starts at `from` ends, or -1. */
  findBareHeader?(this: Grammar, text: string, from: number, to: number): number;
  /** Ways to write a whole header. The default puts each of `spellSection` in brackets. */
  spellHeader?(this: Grammar, path: readonly string[]): string[];
  readonly nesting?: Nesting | undefined;
}

interface Entries {
  readonly delimiters: readonly string[];
  /** The offset of the delimiter, or -1. The scanner skips this call if a `=` comes before any inline comment marker. */
  findDelimiter(this: Grammar, text: string, from: number, to: number): number;
  /** Set where a key can quote or escape a `=`, so that the scanner always calls `findDelimiter`. */
  readonly quotesKeys?: boolean;
  /** `true` where a key may stand without a value; otherwise the severity with which one is reported. */
  readonly bareKeys: true | Finding["severity"];
  /** The value of a key that stands alone, if it is not `null`. */
  readonly bareValue?: string;
  /** `true` where keys may stand above the first header; otherwise the severity with which one is reported. */
  readonly topKeys: true | Finding["severity"];
  readonly emptyKeys?: boolean;
  readonly continuation?: Continuation | undefined;
  readonly subkeys?: Subkeys | undefined;
  /** Whether whitespace at the end of this entry belongs to the value. */
  keepsTrailingSpace?(this: Grammar, entry: Statement): boolean;
  /** Why the reader cannot read a header or entry, which makes it an invalid node. */
  reject?(this: Grammar, statement: Statement): Finding | undefined;
}

interface Names {
  /** The name in a header, from the text between its brackets, or all of one without. */
  decodeSection(this: Grammar, raw: string): string;
  decodeKey(this: Grammar, raw: string, entry: Statement): string;
  /** Ways to write the text between a header's brackets. */
  spellSection(this: Grammar, name: string): string[];
  /** `model` is the raw key that is replaced, if `isRenamed`, or else that of a neighbour. */
  spellKey(this: Grammar, key: string, model?: string, isRenamed?: boolean): string[];
  /** What a raw key says besides its name, as `export` or `[$e]` does. Equal entries mean the same only if this is equal. */
  keyMarks?(raw: string): string;
  /** A caller's section name in the form that `decodeSection` gives. */
  sectionName?(name: string): string;
  /** Normalises a name, for example to lower case. Two names are the same if the results are equal. */
  foldSection(name: string): string;
  foldKey(key: string): string;
  /** A coarser normalisation, which a lookup tries when it finds no name by the exact one. */
  readonly looseSection?: ((name: string) => string) | undefined;
  readonly looseKey?: ((key: string) => string) | undefined;
  /** What ends a key that adds an item to an array, as `[]` does in `key[]`. */
  readonly arraySuffix?: string;
  /** How to spell one more occurrence of `key`, given the spelling of the last. */
  repeatKey?(key: string, last: string): string;
}

interface Values {
  /** The value, from the raw text with continuation lines already joined. Evaluates nothing. */
  decode(this: Grammar, raw: string, entry: Statement): string;
  /**
   * Ways to write a value, best first. The editor takes the first that reads back, so a candidate
   * may be wrong, as long as `decode` or `inspect` can tell. `previousRaw` is the entry's own and never a neighbour's,
   * because what it evaluates stays evaluated.
   */
  spellValue(this: Grammar, value: string, previousRaw: string, key?: string): string[];
  /**
   * What the reader evaluates in a raw value, such as the `$HOME` of a shell, which `decode` leaves as text. Two
   * values mean the same only if this is equal too.
   */
  evaluates?(this: Grammar, raw: string): string | undefined;
  /**
   * For a file that several programs read: the finding that some of them would not take `value` from `raw`. An error
   * means that the spelling is too dangerous to choose for the caller. `previousRaw` is as for `spellValue`.
   */
  compareReaders?(raw: string, value: string, previousRaw?: string): Finding | undefined;
  /** Set where one of those programs is `docker run --env-file`, which takes quotes for part of the value. */
  readonly mayKeepQuotes?: boolean;
  /** Text that no new line may hold. */
  readonly forbidden?: RegExp | undefined;
  /** Completes "this dialect cannot hold ...", for error messages. */
  readonly limits: string;
  /** For a dialect that defines lists: every item ends with the separator, which `\` escapes. */
  readonly listItems?: { decode(raw: string): string; encode(item: string): string };
  /** For a format that quotes each item by itself. `read` gives nothing for an entry that is no such list; `write` gives a raw value. */
  readonly ownList?:
    | {
        read(entry: Statement): string[] | undefined;
        write(items: readonly string[], entry: Statement): string;
      }
    | undefined;
}

/** What only diagnostics ask. */
interface Checks {
  /** What the reader gets wrong in a header, entry or directive. An edit never writes a line for which this gives an error. */
  inspect?(this: Grammar, statement: Statement): Finding | undefined;
  /** Matches, in a raw value, what looks like a comment and is read as data. */
  readonly falseComment?: RegExp | undefined;
  /** Whether the reader fails on a byte-order mark ahead of this statement. */
  tripsOnBom?(first: Statement): boolean;
  /** Whether the reader, too, stops at a final Ctrl-Z. */
  readonly knowsCtrlZ?: boolean;
  /**
   * How the reader decodes a file, where that matters.
   * - `utf-8`: it takes nothing else.
   * - `ansi`: it takes a file without a UTF-16 mark in Windows' ANSI code page.
   * - `bytes`: it decodes nothing, and so can mistake the second byte of a character for ASCII.
   */
  readonly charset?: "utf-8" | "ansi" | "bytes";
}

/** How a value runs on to further lines. `continuations.ts` has the common ways. */
export interface Continuation {
  /** The offset of the line ending of the statement's last line. */
  reach(cursor: Cursor): number;
  /** No value continues unless it holds this character, which lets the search for headers skip ahead. */
  readonly trigger?: string;
  /**
   * Makes one raw value of lines that each stand for themselves, with comment lines among them. Without it, the
   * dialect's `findComment` and `decode` take all the lines as one text.
   */
  join?(entry: Statement, grammar: Grammar): string;
  /**
   * Set where a line continues by its depth, and not by anything on the line above. Then the value's line breaks are
   * those of the file, and a line's meaning depends on the indent of its neighbours.
   */
  readonly followsIndent?: true;
  /** In a format without sections: whether an entry has an open quote, which a quote further down would close. */
  isUnsettled?(entry: Statement): boolean;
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
  skipTrivia(lineStart: number): number;
}

/** Entries that are indented below an entry with an empty value, their opener, and are addressed through it. */
export interface Subkeys {
  join(opener: string, own: string): string;
  /** The reverse of `join`, if the key has that form. */
  split(key: string): readonly [opener: string, own: string] | undefined;
}

/** How sections lie within each other. */
export interface Nesting {
  /** The names of a header's section and of those around it, given the path that is open above it. */
  path(header: Statement, open: readonly string[], grammar: Grammar): readonly string[];
  /** Why the reader rejects a header, or a closer, where that path is open. */
  misplaced?(header: Statement, open: readonly string[], grammar: Grammar): Finding | undefined;
  /** Set where a header gives only its own name, so that it has to stand inside its parent. */
  readonly isRelative?: true;
  /** What starts the line that ends a nested section. `findBareHeader` has to find that line too. */
  readonly closer?: string;
}

/** A file's text as it was parsed. */
export interface ParsedText {
  readonly source: string;
  readonly grammar: Grammar;
}

/** What an edit asks where the dialect is a guess. These are hooks so that a bundle that never guesses is without them. */
export interface GuessChecks {
  /** The first entries of a file, live and commented out. They show what its reader takes. */
  examplesIn(file: ParsedText): readonly Statement[];
  /** Why the file takes no new setting or header. `origin` is the file that the line is copied from. */
  refuseLine(isTopLevelKey: boolean, origin?: ParsedText): string | undefined;
  /** Doubts the form of a new entry above all headers. */
  inspectNewEntry(file: ParsedText, entry: Statement): Finding | undefined;
  /** Doubts a value that readers differ on, unless another line, or `previousRaw`, needs the same of the reader. */
  inspectValue(file: ParsedText, entry: Statement, previousRaw: string): Finding | undefined;
  readonly ofEveryEdit: Finding | undefined;
}
