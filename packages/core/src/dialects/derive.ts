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

/** How a derived dialect differs from its parent. What is left out stays as it is. */
export interface DialectOptions {
  /** For messages. */
  name?: string | undefined;
  /** What starts a comment line. New comments use the first. */
  commentMarkers?: readonly string[] | undefined;
  /** What starts a comment after a value: nothing, the comment markers, or the markers given. */
  inlineComments?: boolean | readonly string[] | undefined;
  /** What separates a key from its value. New entries use the first. */
  delimiters?: readonly string[] | undefined;
  /** `false` makes quotes and backslashes data. `true` removes one enclosing pair of quotes. */
  quotes?: boolean | undefined;
  /** Whether section names and keys have to match in case. */
  caseSensitive?: boolean | undefined;
  /** How a value runs on: never, on lines indented deeper, or after a final backslash. */
  continuation?: "none" | "indent" | "backslash" | undefined;
  /** Whether a key may stand without a value. */
  bareKeys?: boolean | undefined;
}

type Changes = { -readonly [Field in keyof Grammar]?: Grammar[Field] };

const TEXTS: Expected = ["an array of texts", Array.isArray];
// Here `null` is no way to say no: it would pass for an option that is left out.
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

/** Makes a dialect from another, to match a program that none of the built-in ones does. */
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

/** The options of other calls are no more welcome than unknown ones: `delimiter` and `quote` would be slips. */
function checkNames(options: DialectOptions): void {
  const names = Object.keys(OPTION_TYPES);
  const stray = Object.keys(options).find((name) => !names.includes(name));
  if (stray === undefined) return;
  throw invalid(`deriveDialect has no option ${quoted(stray)}; it takes ${names.join(", ")}`);
}

/** A program that writes its assignments otherwise than the shell is no shell, so none of its lines is a command. */
function commandChanges(from: Grammar, options: DialectOptions): Changes {
  const { inlineComments, delimiters, quotes, continuation, bareKeys } = options;
  const differs =
    quotes === false || (bareKeys ?? inlineComments ?? delimiters ?? continuation) !== undefined;
  return from.directiveEnd && differs ? { isDirective: undefined } : {};
}

function checked(option: string, markers: readonly string[]): string[] {
  // The scanner looks for a comment after the indent, so a marker cannot start with whitespace.
  const form = option === "delimiters" ? /^[^\r\n]+$/ : /^[^\s[][^\r\n]*$/;
  if (Array.isArray(markers) && markers.every((marker) => typeof marker === "string" && form.test(marker)))
    return [...markers];
  const start = option === "delimiters" ? "" : ', or starting with whitespace or "["';
  throw invalid(`${option} must be an array of texts, none empty or with a line break${start}`);
}

function commentChanges(from: Grammar, { commentMarkers, inlineComments }: DialectOptions): Changes {
  if (commentMarkers === undefined && inlineComments === undefined) return {};
  const markers = checked(
    "commentMarkers",
    commentMarkers === undefined ? from.commentMarkers : commentMarkers,
  );
  // A marker that the parent takes only at the start of a line stays that way.
  const isInline = (marker: string): boolean =>
    from.inlineMarkers.includes(marker) ||
    (from.inlineMarkers.length > 0 && !from.commentMarkers.includes(marker));
  const inlineMarkers =
    typeof inlineComments === "object"
      ? checked("inlineComments", inlineComments)
      : markers.filter((marker) => inlineComments ?? isInline(marker));
  return { commentMarkers: markers, inlineMarkers, falseComment: undefined };
}

function delimiterChanges(from: Grammar, options: DialectOptions): Changes {
  if (options.delimiters === undefined) return {};
  const delimiters = checked("delimiters", options.delimiters);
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
      // Where whitespace is a delimiter, it is only padding ahead of another one.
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
  // The parent's checks and lexical continuation rest on its own idea of quotes.
  if (from.continuation && !from.continuation.join)
    changes.continuation = from.continuation.trigger ? byBackslash : undefined;
  if (hasQuotes) changes.reject = from.reject === ini.reject ? ini.reject : undefined;
  return {
    ...changes,
    inspect: undefined,
    evaluates: undefined,
    listItems: undefined,
    ownList: undefined,
    keepsTrailingSpace: undefined,
  };
}

/** Keeps what else the parent ignores in names, such as the difference between `-` and `_`. */
function caseChanges(from: Grammar, { caseSensitive }: DialectOptions): Changes {
  if (caseSensitive === undefined) return {};
  type Fold = (name: string) => string;
  const ignoresCase = (fold: Fold): boolean => fold("A") === fold("a");
  const changed = (fold: Fold): Fold =>
    caseSensitive ? (ignoresCase(fold) ? asWritten : fold) : (name) => lowerCase(fold(name));
  const loose = (fold: Fold | undefined): Fold | undefined =>
    fold && !ignoresCase(fold) ? changed(fold) : undefined;
  return {
    // A parent that decodes section names to lower case has no case to tell apart.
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
