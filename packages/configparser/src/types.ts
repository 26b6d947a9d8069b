/** The section that holds the options above the first header, if `allowUnnamedSection` is set. */
export const UNNAMED_SECTION = null;

/** The default name of the section whose options all other sections inherit. */
export const DEFAULTSECT = "DEFAULT";

/** A section's name, or `UNNAMED_SECTION`. */
export type SectionName = string | null;

/** A file's path. A `Uint8Array` is decoded as UTF-8. */
export type Path = string | URL | Uint8Array;

/** The name of a source in error messages. A `Uint8Array` is decoded as UTF-8. */
export type SourceName = string | Uint8Array;

/** Where a value comes from. */
export interface Origin {
  /**
   * The source's name: a path, the name given to `readString` or `readDict`, `<defaults>`, or `$NAME` for an
   * environment variable.
   */
  readonly source: string;
  /** The line number, counted from 1, in the source's current text, including any edits. */
  readonly line?: number | undefined;
}

/** The comments of an option or a header, without their markers. */
export interface Comments {
  /** The comment lines directly above the option or header, joined with `\n`. */
  readonly comment: string | undefined;
  /** The comment at the end of the line. Only a parser with `inlineCommentPrefixes` recognizes one. */
  readonly inlineComment: string | undefined;
}

/** The equivalent of a Python dictionary: an object, a `Map`, or any iterable of key-value pairs. */
export type Mapping<Value, Key = string> = Readonly<Record<string, Value>> | Iterable<readonly [Key, Value]>;

/**
 * A value that a mapping may hold. It is converted to a string, except that `null` means a key without a value.
 */
export type Scalar = string | number | bigint | boolean | null;

/** Environment variables, as in `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** The options of `get` and the typed getters. */
export interface GetOptions {
  /** Returns the value without interpolation. */
  raw?: boolean | undefined;
  /** Extra values that take precedence over the section's own, for this call and the references in its value. */
  vars?: Mapping<Scalar | undefined> | undefined;
}

/** The options of `get` and the typed getters, with a fallback. */
export interface FallbackOptions<Fallback> extends GetOptions {
  /**
   * The value to return if the section or option is missing. It is not converted. An explicit `undefined` also
   * counts as a fallback.
   */
  fallback: Fallback;
}

/** A getter that converts the value, such as a parser's `getInt`. */
export interface Getter<Value> {
  <Fallback>(section: SectionName, option: string, options: FallbackOptions<Fallback>): Value | Fallback;
  (section: SectionName, option: string, options?: GetOptions): Value;
}

/**
 * A getter of a section, such as its `getInt`. As in Python, the fallback can also be passed directly as the
 * second argument, and a missing option gives `undefined` instead of an error.
 */
export interface SectionGetter<Value> {
  <Fallback>(option: string, options: FallbackOptions<Fallback>): Value | Fallback;
  (option: string, options?: GetOptions): Value | undefined;
  <Fallback extends Scalar | readonly unknown[]>(option: string, fallback: Fallback): Value | Fallback;
}

/** Converts a value from a string to another type, and throws if it is invalid. */
export type Converter<Result = unknown> = (value: string) => Result;

/** Converters by name. A converter named `list` adds the getter `getList`. */
export type Converters = Readonly<Record<string, Converter>>;

/** The getters that converters add to a parser. */
export type ConverterGetters<Given extends Converters> = {
  readonly [Name in keyof Given & string as `get${Capitalize<Name>}`]: Getter<ReturnType<Given[Name]>>;
};

/** The getters that converters add to a section. */
export type SectionConverterGetters<Given extends Converters> = {
  readonly [Name in keyof Given & string as `get${Capitalize<Name>}`]: SectionGetter<ReturnType<Given[Name]>>;
};

/** The options of `set`, `setAll` and `addSection`. */
export interface ChangeOptions {
  /**
   * The file to make the change in. It must be one of the paths given to `read`, but may have been missing then.
   */
  file?: Path | undefined;
  /** The comment to write above the option or header. `null` removes an existing one. */
  comment?: string | null | undefined;
  /** The comment to write at the end of the line. `null` removes an existing one. */
  inlineComment?: string | null | undefined;
}

/** The formatting options of `toString`, `write` and `save`. */
export interface WriteOptions {
  /**
   * `true` writes new options as `key = value`, and `false` as `key=value`. By default they are formatted like
   * their neighbours.
   */
  spaceAroundDelimiters?: boolean | undefined;
  /** Sorts sections and options by name, with the default section first. Comments move with them. */
  sort?: boolean | undefined;
}

/** The options of `save`, and of `write` to a path. */
export interface SaveOptions extends WriteOptions {
  /** Saves the old contents of each changed file as `FILE.bak`. Pass a string to use another suffix. */
  backup?: boolean | string | undefined;
  /** How many milliseconds to wait for a file's lock. The default is 10,000. */
  lockTimeout?: number | undefined;
  /** The permissions of a file that has to be created. */
  mode?: number | undefined;
}
