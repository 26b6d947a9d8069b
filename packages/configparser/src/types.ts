/** The section of the options above the first header, where `allowUnnamedSection` is set. */
export const UNNAMED_SECTION = null;

/** The usual name of the section that all others inherit from. */
export const DEFAULTSECT = "DEFAULT";

/** A section's name, or `UNNAMED_SECTION`. */
export type SectionName = string | null;

/** A path. Bytes are UTF-8. */
export type Path = string | URL | Uint8Array;

/** What a source is called in errors. Bytes are UTF-8. */
export type SourceName = string | Uint8Array;

/** Where a value comes from. */
export interface Origin {
  /** A path, the name given to `readString` or `readDict`, `<defaults>`, or `$NAME` for a variable. */
  readonly source: string;
  /** Counted from 1, in the source as it is now, edits included. */
  readonly line?: number | undefined;
}

/** The comments of an option or a header, without their markers. */
export interface Comments {
  /** The comment lines directly above, joined by LF. */
  readonly comment: string | undefined;
  /** The comment at the end of the line. Only a parser with `inlineCommentPrefixes` sees one. */
  readonly inlineComment: string | undefined;
}

/** What stands for a Python dictionary: an object, a `Map`, or pairs. */
export type Mapping<Value, Key = string> = Readonly<Record<string, Value>> | Iterable<readonly [Key, Value]>;

/** What is turned into a string when it is read from a mapping. `null` is a key with no value. */
export type Scalar = string | number | bigint | boolean | null;

/** Environment variables, as in `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** How to read a value. */
export interface GetOptions {
  /** Leave references as they are written. */
  raw?: boolean | undefined;
  /** Values that outrank the section's, for this call and its references. */
  vars?: Mapping<Scalar | undefined> | undefined;
}

/** How to read a value that may be missing. */
export interface FallbackOptions<Fallback> extends GetOptions {
  /** What to return, unconverted, if the section or the option is missing. `undefined` counts too. */
  fallback: Fallback;
}

/** A typed getter of a parser. */
export interface Getter<Value> {
  <Fallback>(section: SectionName, option: string, options: FallbackOptions<Fallback>): Value | Fallback;
  (section: SectionName, option: string, options?: GetOptions): Value;
}

/** A typed getter of a section. As in Python, it takes a fallback directly too, and never misses with an error. */
export interface SectionGetter<Value> {
  <Fallback>(option: string, options: FallbackOptions<Fallback>): Value | Fallback;
  (option: string, options?: GetOptions): Value | undefined;
  <Fallback extends Scalar | readonly unknown[]>(option: string, fallback: Fallback): Value | Fallback;
}

/** Turns a value into something else, or throws. */
export type Converter<Result = unknown> = (value: string) => Result;

/** Converters by name. `list` gives `getList`. */
export type Converters = Readonly<Record<string, Converter>>;

/** The getters that converters give a parser. */
export type ConverterGetters<Given extends Converters> = {
  readonly [Name in keyof Given & string as `get${Capitalize<Name>}`]: Getter<ReturnType<Given[Name]>>;
};

/** The getters that converters give a section. */
export type SectionConverterGetters<Given extends Converters> = {
  readonly [Name in keyof Given & string as `get${Capitalize<Name>}`]: SectionGetter<ReturnType<Given[Name]>>;
};

/** Where a change goes, and the comments that go with it. */
export interface ChangeOptions {
  /** One of the paths given to `read`, whether or not the file was there. */
  file?: Path | undefined;
  /** The comment to put above; `null` removes it. */
  comment?: string | null | undefined;
  /** The comment to put at the end of the line; `null` removes it. */
  inlineComment?: string | null | undefined;
}

/** How to lay out the text. */
export interface WriteOptions {
  /** `true` writes new options as `key = value`, and `false` as `key=value`. By default they copy their neighbours. */
  spaceAroundDelimiters?: boolean | undefined;
  /** Sort sections and options by name, the default section first. Comments go along. */
  sort?: boolean | undefined;
}

/** How to write files. */
export interface SaveOptions extends WriteOptions {
  /** Keep the old contents beside each file that changes: `true`, or the suffix of the copy. */
  backup?: boolean | string | undefined;
  /** How many milliseconds to wait for a file's lock. The default is 10,000. */
  lockTimeout?: number | undefined;
  /** The permissions of a file that is created. */
  mode?: number | undefined;
}
