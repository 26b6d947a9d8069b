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

/** The keyword arguments of Python's parsers. A string in the place of a list stands for its characters. */
export interface ConfigParserOptions<
  Given extends Converters = Converters,
  NoValue extends boolean = boolean,
  Unnamed extends boolean = boolean,
> {
  /** Values for the default section. They are not added to a text that was read. `undefined` is no value. */
  defaults?: Mapping<Scalar | undefined> | null | undefined;
  /** Whether a key may stand alone. Its value is `null`. */
  allowNoValue?: NoValue | undefined;
  /** What separates a key from its value. The default is `=` and `:`. */
  delimiters?: readonly string[] | string | undefined;
  /** What starts a comment line. The default is `#` and `;`. */
  commentPrefixes?: readonly string[] | string | null | undefined;
  /** What starts a comment after whitespace. The default is nothing. */
  inlineCommentPrefixes?: readonly string[] | string | null | undefined;
  /** Whether a section or option may occur only once in one source. The default is `true`. */
  strict?: boolean | undefined;
  /** Whether a value goes on after a blank or comment line. The default is `true`. */
  emptyLinesInValues?: boolean | undefined;
  /** The section that all others inherit from. The default is `DEFAULT`. */
  defaultSection?: string | undefined;
  /** Whether options may stand above the first header. Their section is `UNNAMED_SECTION`. */
  allowUnnamedSection?: Unnamed | undefined;
  /** `null` for none. The default is `BasicInterpolation`, and none in a `RawConfigParser`. */
  interpolation?: Interpolation | Partial<Interpolation> | null | undefined;
  /** Each gives the parser and its sections a getter: `list` gives `getList`. */
  converters?: (Given & Converters) | undefined;
  /** Gives the name under which an option is known. The default is lower case. */
  optionxform?: ((option: string) => string) | undefined;
  /** The words of `getBoolean`, in lower case. They replace the usual ones. */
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

/** Python's `read` and its kin take their one optional argument, the first of `types`, by position or by name. */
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
