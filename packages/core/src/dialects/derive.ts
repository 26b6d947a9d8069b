import {
  BOOLEAN,
  checkArgument,
  checkOptions,
  either,
  type Expected,
  OBJECT,
  oneOf,
  STRING,
} from "../arguments.ts";
import { quoted, VerbatiniError } from "../errors.ts";
import { grammarOf } from "../programs/choose.ts";
import { isEnclosed, markerLength, skipBlanks } from "../syntax/characters.ts";
import { byBackslash, byIndent } from "../syntax/continuations.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { asWritten, base, lowerCase, only, plainOrQuoted, unquoted } from "./base.ts";
import { ini } from "./ini.ts";
import type { Dialect, DialectName } from "./names.ts";

/** How a derived dialect differs from its parent. An option that is left out is inherited. */
export interface DialectOptions {
  /** The dialect's name in messages. */
  name?: string | undefined;
  /** The strings that start a comment line. New comments use the first. */
  commentMarkers?: readonly string[] | undefined;
  /** Whether a comment can follow a value. `true` uses the comment markers, and an array gives other markers. */
  inlineComments?: boolean | readonly string[] | undefined;
  /** The strings that separate a key from its value. New entries use the first. */
  delimiters?: readonly string[] | undefined;
  /**
   * `true` removes one enclosing pair of quotes from a value. `false` reads quotes and backslashes as ordinary text.
   */
  quotes?: boolean | undefined;
  /** Whether section names and keys have to match in case. */
  caseSensitive?: boolean | undefined;
  /** How a value continues on the next line: never, if that line is indented deeper, or after a final backslash. */
  continuation?: "none" | "indent" | "backslash" | undefined;
  /** Whether a key may stand without a value. */
  bareKeys?: boolean | undefined;
}

type Changes = { -readonly [Field in keyof Grammar]?: Grammar[Field] };

const TEXTS: Expected = ["an array of texts", Array.isArray];
// Unlike `BOOLEAN`, this rejects `null`, which would be treated as an omitted option and not as false.
const FLAG: Expected = [BOOLEAN[0], (value) => typeof value === "boolean"];

const OPTION_TYPES: Readonly<Record<keyof DialectOptions, Expected>> = {
  name: STRING,
  commentMarkers: TEXTS,
  inlineComments: either(FLAG, TEXTS),
  delimiters: TEXTS,
  quotes: FLAG,
  caseSensitive: FLAG,
  continuation: oneOf("none", "indent", "backslash"),
  bareKeys: FLAG,
};

const invalid = (message: string): VerbatiniError => new VerbatiniError("invalid-argument", message);

/** Creates a variant of a dialect, for a program that none of the built-in dialects matches. */
export function deriveDialect(parent: DialectName | Dialect, options: DialectOptions): Dialect {
  const from = grammarOf(parent);
  checkArgument("the options of deriveDialect", options, OBJECT);
  checkOptions("deriveDialect", options, OPTION_TYPES);
  checkNames(options);
  const grammar: Grammar = {
    ...from,
    name: options.name ?? `custom ${from.name}`,
    ...commentChanges(from, options),
    ...delimiterChanges(from, options),
    ...quoteChanges(from, options),
    ...caseChanges(from, options),
    ...continuationChanges(options),
    ...(options.bareKeys === undefined
      ? {}
      : { bareKeys: options.bareKeys || "error", bareValue: undefined }),
    ...commandChanges(from, options),
  };
  const clash = grammar.delimiters.find((delimiter) => grammar.commentMarkers.includes(delimiter));
  if (clash) throw invalid(`${quoted(clash)} cannot be both a delimiter and a comment marker; drop one`);
  return grammar;
}

/** Rejects even the options of other calls, because `delimiter` or `quote` here is surely a typo for the plural. */
function checkNames(options: DialectOptions): void {
  const names = Object.keys(OPTION_TYPES);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw invalid(`deriveDialect has no option ${quoted(unknown)}; it takes ${names.join(", ")}`);
}

/** A variant of `shell` with another syntax for assignments is not read by a shell, so its lines are never commands. */
function commandChanges(from: Grammar, options: DialectOptions): Changes {
  const { inlineComments, delimiters, quotes, continuation, bareKeys } = options;
  const differs =
    quotes === false || (bareKeys ?? inlineComments ?? delimiters ?? continuation) !== undefined;
  return from.directiveEnd && differs ? { isDirective: undefined } : {};
}

function checkedMarkers(option: string, markers: readonly string[]): string[] {
  // The scanner looks for a comment after the indent, so a marker cannot start with whitespace.
  const form = option === "delimiters" ? /^[^\r\n]+$/ : /^[^\s[][^\r\n]*$/;
  if (Array.isArray(markers) && markers.every((marker) => typeof marker === "string" && form.test(marker)))
    return [...markers];
  const start = option === "delimiters" ? "" : ', or starting with whitespace or "["';
  throw invalid(`${option} must be an array of texts, none empty or with a line break${start}`);
}

function commentChanges(from: Grammar, { commentMarkers, inlineComments }: DialectOptions): Changes {
  if (commentMarkers === undefined && inlineComments === undefined) return {};
  const markers = checkedMarkers(
    "commentMarkers",
    commentMarkers === undefined ? from.commentMarkers : commentMarkers,
  );
  // A marker that the parent accepts only at the start of a line does not become an inline marker.
  const isInline = (marker: string): boolean =>
    from.inlineMarkers.includes(marker) ||
    (from.inlineMarkers.length > 0 && !from.commentMarkers.includes(marker));
  const inlineMarkers =
    typeof inlineComments === "object"
      ? checkedMarkers("inlineComments", inlineComments)
      : markers.filter((marker) => inlineComments ?? isInline(marker));
  return { commentMarkers: markers, inlineMarkers, falseComment: undefined };
}

function delimiterChanges(from: Grammar, options: DialectOptions): Changes {
  if (options.delimiters === undefined) return {};
  const delimiters = checkedMarkers("delimiters", options.delimiters);
  const [first] = delimiters;
  if (first === undefined) throw invalid("delimiters is empty; give at least one");
  const separator = first.trim() === "" ? first : from.style.separator.replace(/\S+|^\s+$/, () => first);
  return {
    // The first that matches wins, so `=>` has to come before `=`.
    delimiters: delimiters.sort((a, b) => b.length - a.length),
    style: { ...from.style, separator },
    findDelimiter(this: Grammar, text, start, to) {
      const at = from.findDelimiter.call(this, text, start, to);
      if (at < 0) return at;
      // If whitespace is a delimiter, `key = value` is still split at the `=`.
      const next = skipBlanks(this, text, at, to);
      return next < to && markerLength(this.delimiters, text, next) > 0 ? next : at;
    },
  };
}

function quoteChanges(from: Grammar, { quotes }: DialectOptions): Changes {
  const hasQuotes = isEnclosed(from.spellValue("", '""')[0]!);
  const hasOnlyEscapes = !hasQuotes && from.spellValue("\\n", "")[0] !== "\\n";
  if (quotes === undefined || (quotes === hasQuotes && !hasOnlyEscapes)) return {};
  const changes: Changes = quotes
    ? { decode: unquoted, spellValue: plainOrQuoted, findComment: ini.findComment }
    : {
        decode: asWritten,
        spellValue: only,
        findComment: from.findComment === ini.findComment ? ini.findComment : base.findComment,
        limits: `${base.limits}, or a comment marker`,
      };
  // The parent's checks, and a continuation that scans across lines, depend on its quoting rules and no longer apply.
  if (from.continuation && !from.continuation.join)
    changes.continuation = from.continuation.trigger ? byBackslash : undefined;
  if (hasQuotes) changes.reject = from.reject === ini.reject ? ini.reject : undefined;
  return {
    ...changes,
    inspect: undefined,
    evaluates: undefined,
    compareReaders: undefined,
    listItems: undefined,
    ownList: undefined,
    keepsTrailingSpace: undefined,
  };
}

/** Changes case sensitivity, and keeps the parent's other name folding, such as treating `-` and `_` alike. */
function caseChanges(from: Grammar, { caseSensitive }: DialectOptions): Changes {
  if (caseSensitive === undefined) return {};
  type Fold = (name: string) => string;
  const ignoresCase = (fold: Fold): boolean => fold("A") === fold("a");
  const changed = (fold: Fold): Fold =>
    caseSensitive ? (ignoresCase(fold) ? asWritten : fold) : (name) => lowerCase(fold(name));
  const loose = (fold: Fold | undefined): Fold | undefined =>
    fold && !ignoresCase(fold) ? changed(fold) : undefined;
  return {
    // If the parent decodes section names to lower case, as git does, their case is lost before they are compared.
    foldSection:
      caseSensitive && from.decodeSection("A") !== "A" ? from.foldSection : changed(from.foldSection),
    foldKey: changed(from.foldKey),
    looseSection: loose(from.looseSection),
    looseKey: loose(from.looseKey),
  };
}

function continuationChanges({ continuation }: DialectOptions): Changes {
  if (continuation === undefined) return {};
  const known = { none: undefined, indent: byIndent(), backslash: byBackslash };
  return { continuation: known[continuation], subkeys: undefined };
}
