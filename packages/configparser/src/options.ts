import type { PythonSyntax } from "@verbatini/core/internal";
import { checkedOptions, typeError } from "./errors.ts";
import type { Interpolation } from "./interpolation/hooks.ts";
import type { Converters, Mapping, Scalar } from "./types.ts";

/** The keyword arguments of Python's parsers. A string in the place of a list stands for its characters. */
export interface ConfigParserOptions<
  Given extends Converters = Converters,
  NoValue extends boolean = boolean,
  Unnamed extends boolean = boolean,
> {
  /** Values for the default section. They are not added to a text that was read. */
  defaults?: Mapping<Scalar> | null | undefined;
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
  converters?: Given | undefined;
  /** Gives the name under which an option is known. The default is lower case. */
  optionxform?: ((option: string) => string) | undefined;
  /** The words of `getBoolean`, in lower case. They replace the usual ones. */
  booleanStates?: Mapping<boolean> | undefined;
}

export const PARSER_OPTIONS = [
  "defaults",
  "allowNoValue",
  "delimiters",
  "commentPrefixes",
  "inlineCommentPrefixes",
  "strict",
  "emptyLinesInValues",
  "defaultSection",
  "allowUnnamedSection",
  "interpolation",
  "converters",
  "optionxform",
  "booleanStates",
];
export const VALUE_OPTIONS = ["raw", "vars"];
export const GET_OPTIONS = [...VALUE_OPTIONS, "fallback"];
export const CHANGE_OPTIONS = ["file", "comment", "inlineComment"];
export const WRITE_OPTIONS = ["spaceAroundDelimiters", "sort"];
export const SAVE_OPTIONS = [...WRITE_OPTIONS, "backup", "lockTimeout", "mode"];

interface ReadOptions {
  encoding?: string | undefined;
  source?: string | undefined;
}

/** Python's `read` and its kin take their one optional argument by position or by name. */
export function readOptions(
  given: string | ReadOptions | undefined,
  ...known: (keyof ReadOptions)[]
): ReadOptions {
  return typeof given === "string" ? { [known[0]!]: given } : checkedOptions(given ?? {}, known);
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
