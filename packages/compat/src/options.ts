/** The options that decide what counts as a comment. */
export interface CommentOptions {
  /** The comment markers. The default is `[";", "#"]`. */
  commentDelimiters?: readonly string[] | undefined;
  /** `false` turns inline comments off: a marker after the start of a line is then part of the key or value. */
  dataComment?: boolean | undefined;
  /** The same as `dataComment`. */
  dataComments?: boolean | undefined;
}

/** Changes a value as it is read. Returns the new value, or `{ key, value }` to change the key as well. */
export type DecodeFilter = {
  // TypeScript checks a method's parameters loosely, so a filter can declare the type of value that it expects.
  filter(key: string, value: unknown): unknown;
}["filter"];

/** The options of `parse`. */
export interface DecodeOptions extends CommentOptions {
  /** With `false`, a repeated key reads as an array, and arrays are written without `[]`. */
  bracketedArray?: boolean | undefined;
  /** The same as `bracketedArray`. */
  bracketedArrays?: boolean | undefined;
  /** Reads both repeated keys and `key[]` as arrays, and writes arrays without `[]`. */
  inlineArrays?: boolean | undefined;
  /** The value to use for `key=` (normally `""`) and for a key without `=` (normally `true`). */
  defaultValue?: unknown;
  /** The value to use for `key=`. It takes precedence over `defaultValue`. */
  onEmptyKey?: unknown;
  /** Keeps only the keys, and the whole sections, that have this comment above them. */
  filterComment?: string | null | undefined;
  /** Functions that are applied to every value, in order. */
  filters?: DecodeFilter | readonly DecodeFilter[] | undefined;
  /**
   * `true` keeps comments even when `section`, `sort` or `align` reformats the file. `false` always drops them, as
   * `ini` does.
   */
  preserveComments?: boolean | undefined;
  /** The maximum length of the text, in characters. The default is 256 Mi. */
  maxSize?: number | undefined;
}

/** The options of `stringify`. Those that it shares with `parse` say how to read `source`. */
export interface EncodeOptions extends DecodeOptions {
  /**
   * The text to edit, for an object that did not come from `parse`. `false` ignores any original text, and writes
   * exactly what `ini` would.
   */
  source?: string | false | undefined;
  /** Reformats the file, putting everything inside this section. */
  section?: string | undefined;
  /** Reformats the file, with keys and sections sorted by name. */
  sort?: boolean | undefined;
  /** Reformats the file, lining up the `=` signs of each section. */
  align?: boolean | undefined;
  /** Whether new lines have spaces around `=`. The default is to follow the source, or else no spaces. */
  whitespace?: boolean | undefined;
  /** Whether a blank line follows each new header. */
  newline?: boolean | undefined;
  /**
   * `"win32"` ends all lines with CRLF, and any other value with LF. The default is to follow the source text, or else
   * the current platform.
   */
  platform?: string | undefined;
  /** The keys whose string values are always written in quotes. */
  forceStringifyKeys?: readonly string[] | undefined;
  /** Whether an empty section gets a header. The default is `true` with a source, else `false`. */
  allowEmptySection?: boolean | undefined;
}

/** Whether arrays are written as `key[]`, or `undefined` if the options do not say. */
export function wantsBrackets({
  inlineArrays,
  bracketedArray,
  bracketedArrays,
}: DecodeOptions): boolean | undefined {
  const bracketed = inlineArrays ? false : (bracketedArray ?? bracketedArrays);
  return bracketed === undefined ? undefined : bracketed !== false;
}
