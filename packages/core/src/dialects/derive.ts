import { VerbatiniError } from "../errors.ts";
import { byBackslash, byIndent } from "../syntax/continuations.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { asWritten, base, lowerCase, only, plainOrQuoted, unquoted } from "./base.ts";
import { grammarOf } from "./index.ts";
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

/** Makes a dialect from another, to match a program that none of the built-in ones does. */
export function deriveDialect(parent: DialectName | Dialect, options: DialectOptions): Dialect {
  const from = grammarOf(parent);
  const grammar: Grammar = {
    ...from,
    name: options.name ?? `custom ${from.name}`,
    files: undefined,
    ...commentChanges(from, options),
    ...delimiterChanges(from, options),
    ...quoteChanges(from, options),
    ...caseChanges(options),
    ...continuationChanges(options),
    ...(options.bareKeys === undefined ? {} : { bareKeys: options.bareKeys || "error" }),
  };
  return grammar;
}

function checked(option: string, markers: readonly string[]): string[] {
  if (
    Array.isArray(markers) &&
    markers.every((marker) => typeof marker === "string" && /^[^\r\n]+$/.test(marker))
  )
    return [...markers];
  throw new VerbatiniError(
    "invalid-argument",
    `${option} must be an array of texts, none empty or with a line break`,
  );
}

function commentChanges(from: Grammar, { commentMarkers, inlineComments }: DialectOptions): Changes {
  if (commentMarkers === undefined && inlineComments === undefined) return {};
  const markers = checked("commentMarkers", commentMarkers ?? from.commentMarkers);
  const inline = inlineComments ?? from.inlineMarkers.length > 0;
  const inlineMarkers = inline === true ? markers : inline === false ? [] : checked("inlineComments", inline);
  return { commentMarkers: markers, inlineMarkers, falseComment: undefined };
}

function delimiterChanges(from: Grammar, options: DialectOptions): Changes {
  if (options.delimiters === undefined) return {};
  const delimiters = checked("delimiters", options.delimiters);
  const [first] = delimiters;
  if (first === undefined)
    throw new VerbatiniError("invalid-argument", "delimiters is empty; give at least one");
  const separator = first.trim() === "" ? first : from.style.separator.replace(/\S+/, () => first);
  return { delimiters, style: { ...from.style, separator } };
}

function quoteChanges(from: Grammar, { quotes }: DialectOptions): Changes {
  if (quotes === undefined || quotes === (from.spellValue("", '""')[0] === '""')) return {};
  // The parent's checks and lexical continuation rest on its own idea of quotes.
  const common: Changes = {
    reject: undefined,
    inspect: undefined,
    listItems: undefined,
    keepsTrailingSpace: undefined,
  };
  if (from.continuation?.kind === "lexical")
    common.continuation = from.continuation.trigger ? byBackslash : undefined;
  return quotes
    ? { ...common, decode: unquoted, spellValue: plainOrQuoted, findComment: ini.findComment }
    : {
        ...common,
        decode: asWritten,
        spellValue: only,
        findComment: base.findComment,
        limits: `${base.limits}, or a comment marker`,
      };
}

function caseChanges({ caseSensitive }: DialectOptions): Changes {
  if (caseSensitive === undefined) return {};
  const fold = caseSensitive ? asWritten : lowerCase;
  return { foldSection: fold, foldKey: fold, looseSection: undefined, looseKey: undefined };
}

function continuationChanges({ continuation }: DialectOptions): Changes {
  if (continuation === undefined) return {};
  const known = { none: undefined, indent: byIndent(), backslash: byBackslash };
  if (Object.hasOwn(known, continuation)) return { continuation: known[continuation], nests: false };
  throw new VerbatiniError("invalid-argument", 'continuation must be "none", "indent" or "backslash"');
}
