// Decides how a list is written. The caller's separator comes first, then what is known about the key, and last what
// can be inferred from the value.
import { needRoom } from "../limits.ts";
import { SPLIT_CHARACTER_COST } from "../memory-costs.ts";
import type { KeyFacts } from "../syntax/facts.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { maskBrackets, maskQuotes } from "./masks.ts";

/** One way to write a list in a value. */
export interface ListSyntax {
  /** `" "` stands for any whitespace, and `""` means that the whole value is one item. */
  readonly separator: string;
  /** Characters that separate items as well. */
  readonly others?: string;
  readonly isJson?: boolean;
  /**
   * 1 if brackets enclose the list, else 0. Deeper brackets hold an item together. Unset if brackets are ordinary
   * characters.
   */
  readonly depth?: number | undefined;
  /** Set where the dialect defines lists, which are then read from the raw value. */
  readonly escapes?: Grammar["listItems"];
  /** Set where the key is known to take this syntax. */
  readonly known?: KeyFacts;
  /** Says which text around the items belongs to the list as a whole; see `ListHints.surround`. */
  readonly surround?: KeyFacts | undefined;
}

/** What is known of a list besides its text. */
export interface ListHints {
  /** The caller's separator. */
  readonly separator?: string | undefined;
  readonly key?: KeyFacts | undefined;
  /**
   * Set where a schema declares the list. A space, `;` or `|` is then never inferred, so that `New York` stays one
   * item.
   */
  readonly isDeclared?: boolean | undefined;
  /** Set where the items are fields such as `name=value`, which show the separator by what stands before a name. */
  readonly holdsFields?: boolean | undefined;
  /** The key's name. */
  readonly name?: string;
  /**
   * The key's facts, if its sign and frame are to be left out of the items. An edit of one item sets this. A caller who
   * gives the whole list does not, so that `["a"]` replaces `+b` with `a` and not with `+a`.
   */
  readonly surround?: KeyFacts | undefined;
}

/** Values whose brackets do not enclose a list: an IPv6 address, a GUID and a JSON object. */
const NOT_A_LIST = /^(?:\[[\da-f]*:[\da-f]*:|\{[\da-f-]{36}\}$|\{\s*"[^"]*"\s*:)/i;

/** A command line, whose commas lie inside its arguments. */
export const OPTIONS = /(?:^| )--?[a-z]/i;

/**
 * Whether a value is a search path. `/a:/b` could also be one Docker volume, so the key must be named like a path too.
 */
const isSearchPath = (name: string, value: string): boolean =>
  /(?:path|dir)s?$/i.test(name) && value.includes(":/") && !/^[^/~$.]|:(?![/~$.])|:\/\/|[,;\s]/.test(value);

export function jsonArray(text: string): unknown[] | undefined {
  try {
    return text.trimStart().startsWith("[") ? (JSON.parse(text) as unknown[]) : undefined;
  } catch {
    return undefined;
  }
}

function isBracketed(value: string): boolean {
  return (
    ["[]", "()", "{}"].includes(value.charAt(0) + value.slice(-1)) &&
    !NOT_A_LIST.test(value) &&
    maskBrackets(maskQuotes(value.slice(1, -1)), 0) !== undefined
  );
}

function knownSyntax(value: string, known: KeyFacts, separators: string): ListSyntax {
  const { oneLineSeparator } = known;
  if (oneLineSeparator && value.includes(oneLineSeparator) && !value.includes("\n"))
    return { separator: oneLineSeparator, known };
  // Lists of paths are separated by ";" on Windows.
  if (separators === ":" && /;|^[a-z]:[\\/]/i.test(value)) return { separator: ";", known };
  // Brackets hold the commas of tox's `py{38,39}`, and the bars of a regular expression such as `(a|b)/`.
  const hasGroups =
    known.hasGroups || separators === "|" || (separators.includes(",") && separators.includes("\n"));
  const depth = hasGroups ? 0 : undefined;
  return { separator: separators.charAt(0), others: separators.slice(1), depth, known };
}

/** The separator that stands before the names of fields. In `host=a,1433;user=b` the comma is part of a value. */
function separatorOfFields(bare: string, depth: number): string | undefined {
  if (/; ?[\w .-]+=/.test(bare)) return ";";
  if (depth || /, ?[\w.-]+ ?=/.test(bare)) return ",";
  return /[^,;|] [\w.-]+=|^--?[a-z]/i.test(bare) ? " " : undefined;
}

/** Infers the syntax of a list from its value. */
function syntaxFromValue(value: string, grammar: Grammar, hints: ListHints): ListSyntax {
  const { isDeclared, holdsFields, name = "" } = hints;
  if (jsonArray(value)) return { separator: ",", isJson: true, depth: 1 };
  const depth = Number(isBracketed(value.trim()));
  // In `name>=1,<2` on a line of its own, the comma belongs to the item.
  if (!depth && value.includes("\n"))
    return { separator: value.split("\n").some((line) => line.trimEnd().endsWith(",")) ? "," : "\n", depth };
  const usual = depth ? "," : grammar.facts.listSeparator;
  if (isDeclared && usual !== " ") return { separator: usual, depth: depth || undefined };
  if (!holdsFields && isSearchPath(name, value)) return { separator: ":" };
  const unquoted = maskQuotes(value);
  const bare = (maskBrackets(unquoted, depth) ?? unquoted).trim().replace(/\s+/g, " ");
  const hasBareSpace = /[^ ,] [^ ,]/.test(bare);
  const isWords = usual === " " || (!depth && OPTIONS.test(bare) && !/,-|;/.test(bare));
  if (isWords && hasBareSpace && !bare.includes(", ")) return { separator: " ", depth };
  const beforeField = holdsFields ? separatorOfFields(bare, depth) : undefined;
  if (beforeField) return { separator: beforeField, depth };
  const mayUseBars = usual !== " " && !/[^|] [^|]/.test(bare);
  const marks = [",", ";", mayUseBars ? "|" : " "];
  return { separator: marks.find((mark) => bare.includes(mark)) ?? usual, depth };
}

export function inferSyntax(value: string, grammar: Grammar, hints: ListHints = {}): ListSyntax {
  const syntax = syntaxOfItems(value, grammar, hints);
  return hints.surround ? { ...syntax, surround: hints.surround } : syntax;
}

function syntaxOfItems(value: string, grammar: Grammar, hints: ListHints): ListSyntax {
  const { separator: given, key } = hints;
  needRoom(value.length, SPLIT_CHARACTER_COST);
  if (given === undefined && key?.separators !== undefined) return knownSyntax(value, key, key.separators);
  if (grammar.listItems)
    return { separator: given?.trim() || (given ?? grammar.facts.listSeparator), escapes: grammar.listItems };
  if (given !== undefined) return { separator: given.trim() || (given.includes("\n") ? "\n" : " ") };
  return syntaxFromValue(value, grammar, hints);
}

/** Whether it is one of GLib's lists, in which a separator ends each item, and spaces and empty items count. */
export const isTerminated = ({ escapes, separator }: ListSyntax): boolean =>
  escapes !== undefined && separator === ";";

/**
 * The text to put between items if the list has no example. `isSpaced` says whether the entry has a space after its
 * `=`.
 */
export function usualJoint({ separator, isJson, escapes, known }: ListSyntax, isSpaced: boolean): string {
  const takesSpace = separator === "," && !escapes && !known?.takesNoSpace;
  return takesSpace && (isJson || isSpaced) ? ", " : separator;
}
