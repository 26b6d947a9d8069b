/** What starts a comment. */
export interface CommentOptions {
  /** The comment markers. The default is `[";", "#"]`. */
  commentDelimiters?: readonly string[] | undefined;
  /** `false` makes a marker after the start of a line part of the key or value. */
  dataComment?: boolean | undefined;
  /** The same as `dataComment`. */
  dataComments?: boolean | undefined;
}

/** Changes a value as it is read. Returns the new value, or `{ key, value }` to change the key as well. */
export type DecodeFilter = {
  // As a method, it lets a filter declare the type of value that it expects.
  filter(key: string, value: unknown): unknown;
}["filter"];

/** How `parse` reads a text. */
export interface DecodeOptions extends CommentOptions {
  /** `false` makes arrays of repeated keys, and writes them without `[]`. */
  bracketedArray?: boolean | undefined;
  /** The same as `bracketedArray`. */
  bracketedArrays?: boolean | undefined;
  /** Reads both repeated keys and `key[]` as arrays, and writes arrays without `[]`. */
  inlineArrays?: boolean | undefined;
  /** The value of `key=` and of a key that stands alone, in place of `""` and `true`. */
  defaultValue?: unknown;
  /** The value of `key=`. It goes before `defaultValue`. */
  onEmptyKey?: unknown;
  /** Keeps only the keys, and the whole sections, that have this comment above them. */
  filterComment?: string | null | undefined;
  /** Run on every value, in order. */
  filters?: DecodeFilter | readonly DecodeFilter[] | undefined;
  /** `true` carries comments into a new layout as well. `false` drops them, as `ini` does. */
  preserveComments?: boolean | undefined;
  /** The most characters that the text may have. The default is 256 Mi. */
  maxSize?: number | undefined;
}

/** How `stringify` writes an object. The options of `parse` say how to read a `source`. */
export interface EncodeOptions extends DecodeOptions {
  /** The text to edit, for an object that `parse` did not make. `false` asks for the bytes that `ini` gives. */
  source?: string | false | undefined;
  /** A new layout, with everything inside this section. */
  section?: string | undefined;
  /** A new layout, with the keys and sections in order. */
  sort?: boolean | undefined;
  /** A new layout, with each section's `=` in one column. */
  align?: boolean | undefined;
  /** Whether new lines have spaces around `=`. The default is to follow the source, or else no spaces. */
  whitespace?: boolean | undefined;
  /** Whether a blank line follows each new header. */
  newline?: boolean | undefined;
  /** All lines end with CRLF on `win32`, else LF. The default is to follow the source, or else this machine. */
  platform?: string | undefined;
  /** The keys whose text is always written in quotes. */
  forceStringifyKeys?: readonly string[] | undefined;
  /** Whether an empty section gets a header. The default is `true` with a source, else `false`. */
  allowEmptySection?: boolean | undefined;
}

/** Whether arrays are spelled `key[]`, if the options say. */
export function wantsBrackets({
  inlineArrays,
  bracketedArray,
  bracketedArrays,
}: DecodeOptions): boolean | undefined {
  const bracketed = inlineArrays ? false : (bracketedArray ?? bracketedArrays);
  return bracketed === undefined ? undefined : bracketed !== false;
}
