import { isEnclosed, isQuote, markerLength, skipBlanks, trimBlanks, trimmed } from "../syntax/characters.ts";
import { BAD_HEADER, error, unclosedQuote, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { base, unquoted } from "./base.ts";
import { firstMarker, lastLineEnd, VALUE_CUT } from "./lexical.ts";
import { ownList, type RawItem } from "./own-lists.ts";
import { python } from "./python.ts";

const tripleAt = (text: string, at: number): string | undefined =>
  ['"""', "'''"].find((quote) => text.startsWith(quote, at));

/** The offset after the first `quote` that is followed by the end of the range or by one of `followers`, or else -1. */
function quoteEnd(
  text: string,
  quote: string,
  from: number,
  to: number,
  followers: readonly string[],
): number {
  for (let at = from; at + quote.length <= to; at++) {
    if (!text.startsWith(quote, at)) continue;
    const next = skipBlanks(configobj, text, at + quote.length, to);
    if (next === to || markerLength(followers, text, next) > 0) return at + quote.length;
  }
  return -1;
}

/** Splits a value into items, up to its comment. A final comma adds an empty item. An unclosed quote gives no items. */
function split(text: string, from: number, to: number, markers: readonly string[] = []): RawItem[] {
  const triple = tripleAt(text, from);
  if (triple) {
    const end = quoteEnd(text, triple, from + 3, to, markers);
    const value = text.slice(from + 3, end - 3);
    if (end < 0 || (value.includes("\n") && value.slice(0, value.lastIndexOf("\n")).includes(triple)))
      return [];
    return [{ value: value.replace(/(?<!\r)\r+\n/g, "\n"), start: from, end }];
  }
  const stops = [",", ...markers];
  const items: RawItem[] = [];
  for (let at = from - 1; at < from || (at < to && text[at] === ",");) {
    const start = skipBlanks(configobj, text, at + 1, to);
    const isQuoted = start < to && isQuote(text.charCodeAt(start));
    at = isQuoted ? quoteEnd(text, text[start]!, start + 1, to, stops) : start;
    if (at < 0) return [];
    while (at < to && markerLength(stops, text, at) === 0) at++;
    const end = trimBlanks(configobj, text, start, at);
    items.push({ value: unquoted(text.slice(start, end)), start, end });
  }
  return items;
}

const itemsOf = (raw: string): RawItem[] => split(raw, 0, raw.length);
const hasText = ({ start, end }: RawItem): boolean => start < end;

/** The ways to write one string. Quotes that do not occur in it come first. */
function spellString(text: string, quotes: readonly string[]): string[] {
  const needsQuotes = /^$|^[\s"']|\s$|[,#\n]/.test(text) || trimmed(configobj, text) !== text;
  const unused = quotes.filter((quote) => !text.includes(quote));
  return [...(needsQuotes ? [] : [""]), ...unused, ...quotes].map((quote) => quote + text + quote);
}

const spellName = (name: string): string[] => ["", '"', "'"].map((quote) => quote + name + quote);

/**
 * Splits a header into its opening brackets, name and closing brackets. Spaces around the name go with the brackets.
 */
function headerParts(rawKey: string): [open: string, name: string, close: string] {
  const isSpace = (at: number): boolean => skipBlanks(configobj, rawKey, at, at + 1) > at;
  let [start, end] = [0, rawKey.length];
  while (rawKey[start] === "[" || isSpace(start)) start++;
  while (end > start && (rawKey[end - 1] === "]" || isSpace(end - 1))) end--;
  return [rawKey.slice(0, start), rawKey.slice(start, end), rawKey.slice(end)];
}

const depthOf = ({ rawKey }: Statement): number => headerParts(rawKey)[0].split("[").length - 1;

/** The files of Python's ConfigObj. */
export const configobj: Grammar = {
  ...base,
  name: "configobj",
  isSpace: (code) => python.isSpace(code),
  crEndsLine: false,
  commentMarkers: ["#"],
  inlineMarkers: ["#"],
  findComment(text, from, to) {
    return firstMarker(this, text, split(text, from, to, this.inlineMarkers).at(-1)?.end ?? to, to);
  },
  findHeaderEnd(text, open, to) {
    const start = open + headerParts(text.slice(open, to))[0].length;
    const isQuoted = isQuote(text.charCodeAt(start));
    // The name ends at the first run of brackets that only a comment follows. A quoted name must be closed by then.
    for (const { 0: run, index } of text.slice(start, to).matchAll(/\][\s\]]*/g)) {
      const nameEnd = trimBlanks(this, text, start, start + index);
      const rest = skipBlanks(this, text, start + index + run.length, to);
      const isLast = rest === to || markerLength(this.commentMarkers, text, rest) > 0;
      if (isLast && (!isQuoted || isEnclosed(text.slice(start, nameEnd))))
        return start + index + run.lastIndexOf("]");
    }
    return -1;
  },
  bracketKeys: true,
  spellHeader: (path) =>
    spellName(path.at(-1)!).map((name) => "[".repeat(path.length) + name + "]".repeat(path.length)),
  nesting: {
    isRelative: true,
    path: (header, open, grammar) => [
      ...open.slice(0, depthOf(header) - 1),
      grammar.decodeSection(header.rawName),
    ],
    misplaced: (header, open) =>
      depthOf(header) > open.length + 1
        ? error("bad-header", "this section skips a level; give it fewer brackets")
        : undefined,
  },
  findDelimiter(text, from, to) {
    const isQuoted = isQuote(text.charCodeAt(from));
    let at = isQuoted ? quoteEnd(text, text[from]!, from + 1, to, this.delimiters) : from;
    while (at >= 0 && at < to && markerLength(this.delimiters, text, at) === 0) at++;
    return at < to ? at : -1;
  },
  quotesKeys: true,
  topKeys: true,
  continuation: {
    reach(cursor) {
      const { source, valueStart, isBare, eolStart } = cursor;
      const triple = isBare ? undefined : tripleAt(source, valueStart);
      return triple ? lastLineEnd(cursor, source.indexOf(triple, valueStart + 3) >>> 0) : eolStart;
    },
  },
  reject({ kind, raw, rawKey, valueStart }) {
    if (kind !== "section") return itemsOf(raw).length === 0 ? unclosedQuote(valueStart) : undefined;
    const [open, name, close] = headerParts(rawKey);
    const isValid =
      trimmed(this, unquoted(name)) !== "" && open.split("[").length === close.split("]").length;
    return isValid ? undefined : BAD_HEADER;
  },

  decodeSection: (raw) => unquoted(headerParts(raw)[1]),
  decodeKey: unquoted,
  spellKey: spellName,

  decode(raw) {
    const items = /["']/.test(raw) ? itemsOf(raw) : [];
    return items.length === 1 ? items[0]!.value : raw;
  },
  /** A list stays a list if the new value has a comma. */
  spellValue(value, previousRaw) {
    const wasList = itemsOf(previousRaw).length > 1;
    const quote = wasList || !isEnclosed(previousRaw) ? "" : (tripleAt(previousRaw, 0) ?? previousRaw[0]!);
    return [
      ...(wasList && itemsOf(value).length > 1 ? [value] : []),
      ...(quote && !value.includes(quote) ? [quote + value + quote] : []),
      ...spellString(value, ['"', "'", '"""', "'''"]),
    ];
  },
  evaluates: (raw) => (raw.includes(",") && itemsOf(raw).length > 1 ? "list" : undefined),
  ownList: ownList({
    split: ({ raw }) => (raw === '""' ? [] : itemsOf(raw).filter(hasText)),
    spell: (item) => spellString(item, ['"', "'"])[0]!,
    joint: ", ",
    short: (item = "") => `${item},`,
  }),
  forbidden: undefined,
  limits: `a CR before a line feed, or both ''' and """`,

  facts: {
    ...base.facts,
    refusesRepeats: "error",
    repeatedSection: error(
      "duplicate-section",
      "the reader refuses a second section of this name; merge the two",
    ),
    sectionsAreKeys: true,
  },
  falseComment: /[ \t];[ \t]/,
  inspect({ kind, raw, rawKey, gap, separator, rawComment, valueStart, valueEnd }) {
    if (kind !== "entry") return;
    const items = itemsOf(raw);
    if (raw !== "," && !items.slice(0, -1).every(hasText))
      return error("bad-value", 'this list has an empty item; write it as ""', valueStart);
    if (rawKey[0] === ";") return warning("not-a-comment", "this marker starts no comment here; use #");
    const commentTouchesValue =
      raw === "" ? /^#\w/.test(rawComment) : gap === "" && rawComment !== "" && !isEnclosed(raw);
    return commentTouchesValue && separator !== "" ? { ...VALUE_CUT, at: valueEnd } : undefined;
  },
};
