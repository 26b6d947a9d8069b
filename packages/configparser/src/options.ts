import {
  BOOLEAN,
  either,
  type Expected,
  FUNCTION,
  NULL,
  NUMBER,
  OBJECT,
  type OptionTypes,
  type PythonSyntax,
  STRING,
} from "@verbatini/core/internal";
import { ANYTHING, BYTES, checkedOptions, MAPPING, PATH } from "./arguments.ts";
import { typeError } from "./errors.ts";
import type { Interpolation } from "./interpolation/hooks.ts";
import type { Converters, Mapping, Scalar, SourceName } from "./types.ts";

/**
 * The keyword arguments of Python's parsers, in camelCase. As in Python, a string that is given for a list counts
 * as a list of its characters.
 */
export interface ConfigParserOptions<
  Given extends Converters = Converters,
  NoValue extends boolean = boolean,
  Unnamed extends boolean = boolean,
> {
  /**
   * Initial values for the default section. They are written only if no text has been read. `undefined` values
   * are skipped.
   */
  defaults?: Mapping<Scalar | undefined> | null | undefined;
  /** Whether a key may appear without a delimiter and value. Its value is then `null`. */
  allowNoValue?: NoValue | undefined;
  /** The strings that separate a key from its value. The default is `=` and `:`. */
  delimiters?: readonly string[] | string | undefined;
  /** The strings that start a comment line. The default is `#` and `;`. */
  commentPrefixes?: readonly string[] | string | null | undefined;
  /** The strings that start a comment at the end of a line, after whitespace. By default there are none. */
  inlineCommentPrefixes?: readonly string[] | string | null | undefined;
  /** Whether it is an error for one source to repeat a section or an option. The default is `true`. */
  strict?: boolean | undefined;
  /** Whether a multi-line value continues after a blank line or a comment line. The default is `true`. */
  emptyLinesInValues?: boolean | undefined;
  /** The name of the section whose options all other sections inherit. The default is `DEFAULT`. */
  defaultSection?: string | undefined;
  /** Whether options may appear above the first header. They then belong to `UNNAMED_SECTION`. */
  allowUnnamedSection?: Unnamed | undefined;
  /**
   * How references in values are expanded, or `null` to leave them alone. The default is `BasicInterpolation` for
   * a `ConfigParser`, and `null` for a `RawConfigParser`.
   */
  interpolation?: Interpolation | Partial<Interpolation> | null | undefined;
  /**
   * Converters by name. Each adds a getter to the parser and its sections: a converter named `list` adds
   * `getList`.
   */
  converters?: (Given & Converters) | undefined;
  /** Normalizes an option's name. By default names are converted to lower case. */
  optionxform?: ((option: string) => string) | undefined;
  /**
   * Maps each word that `getBoolean` should accept, in lower case, to its value. It replaces the default words.
   */
  booleanStates?: Mapping<boolean> | undefined;
}

const MARKERS: Expected = [
  "a string or a list of strings",
  (value) => value === null || Symbol.iterator in Object(value),
];

export const PARSER_OPTIONS: Record<keyof ConfigParserOptions, Expected> = {
  defaults: either(MAPPING, NULL),
  allowNoValue: BOOLEAN,
  delimiters: MARKERS,
  commentPrefixes: MARKERS,
  inlineCommentPrefixes: MARKERS,
  strict: BOOLEAN,
  emptyLinesInValues: BOOLEAN,
  defaultSection: STRING,
  allowUnnamedSection: BOOLEAN,
  interpolation: ANYTHING,
  converters: OBJECT,
  optionxform: FUNCTION,
  booleanStates: MAPPING,
};
export const VALUE_OPTIONS = { raw: BOOLEAN, vars: either(MAPPING, NULL) };
export const GET_OPTIONS = { ...VALUE_OPTIONS, fallback: ANYTHING };
export const CHANGE_OPTIONS = {
  file: PATH,
  comment: either(STRING, NULL),
  inlineComment: either(STRING, NULL),
};
export const WRITE_OPTIONS = { spaceAroundDelimiters: BOOLEAN, sort: BOOLEAN };
export const SAVE_OPTIONS = {
  ...WRITE_OPTIONS,
  backup: either(BOOLEAN, STRING),
  lockTimeout: NUMBER,
  mode: NUMBER,
};
export const ENCODING_OPTION = { encoding: either(STRING, NULL) };
export const SOURCE_OPTION = { source: either(STRING, BYTES, NULL) };

interface ReadOptions<Name> {
  encoding?: string | undefined;
  source?: Name | undefined;
}

/**
 * Normalizes the optional argument of `read`, `readFile` and the like. As in Python, it can be passed by position
 * or by name; by position it is the first option in `types`.
 */
export function readOptions(
  given: SourceName | ReadOptions<SourceName> | undefined,
  types: OptionTypes,
): ReadOptions<string> {
  const isPositional = typeof given === "string" || given instanceof Uint8Array;
  const options: ReadOptions<SourceName> = isPositional ? { [Object.keys(types)[0]!]: given } : (given ?? {});
  const { encoding, source } = checkedOptions(options, types);
  return {
    encoding,
    source: source instanceof Uint8Array ? Buffer.from(source).toString() : (source ?? undefined),
  };
}

function markers(option: string, given: Iterable<string> | null): string[] {
  const list = Array.from(given ?? []);
  if (list.every((marker) => typeof marker === "string" && /^[^\r\n]+$/.test(marker))) return list;
  throw typeError(`${option} must be strings, none empty or with a line break`);
}

export function syntaxOf({
  allowNoValue = false,
  allowUnnamedSection = false,
  commentPrefixes = "#;",
  delimiters = "=:",
  emptyLinesInValues = true,
  inlineCommentPrefixes = null,
  strict = true,
}: ConfigParserOptions): PythonSyntax {
  if (!delimiters?.length) throw typeError("delimiters is empty; give at least one");
  return {
    allowNoValue,
    allowUnnamedSection,
    commentPrefixes: markers("commentPrefixes", commentPrefixes),
    delimiters: markers("delimiters", delimiters),
    emptyLinesInValues,
    inlineCommentPrefixes: markers("inlineCommentPrefixes", inlineCommentPrefixes),
    strict,
  };
}
