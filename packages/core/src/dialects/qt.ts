import {
  BACKSLASH,
  CR,
  DOUBLE_QUOTE,
  endsWithOddBackslashes,
  LF,
  markerLength,
  trimmed,
} from "../syntax/characters.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { base, escaped, HASH_NOTE, NOT_A_COMMENT, TIGHT_STYLE } from "./base.ts";
import { hex, inspectSwallowed, lastLineEnd, VALUE_CUT } from "./lexical.ts";
import { ownList, type RawItem } from "./own-lists.ts";

const ESCAPES = new Map([...`abfnrtv"?'\\`].map((letter, at) => [letter, "\x07\b\f\n\r\t\v"[at] ?? letter]));
const PIECE = /\\(?:x[\da-fA-F]*|[0-7]+|\r\n|\n\r|[^]?)|[",]|[ \t]+|[^\\", \t]+/g;
const TYPED = /^@(?:ByteArray|String|Variant|DateTime|Rect|Size|Point|Invalid)\((?=[^]*\)$)/;
const EMPTY_PART = warning(
  "bad-key",
  "Qt cannot look this up; remove the slash at its end, or the doubled one",
);
const EMPTY_LIST = "@Invalid()";

/** The offset of the first line ending or one of `stops` outside quotes. It is `to + 1` if a quote is never closed. */
function findUnquoted(text: string, from: number, to: number, stops: readonly string[]): number {
  let isQuoted = false;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at += text.startsWith("\r\n", at + 1) || text.startsWith("\n\r", at + 1) ? 2 : 1;
    else if (code === DOUBLE_QUOTE) isQuoted = !isQuoted;
    else if (!isQuoted && (code === LF || code === CR || markerLength(stops, text, at) > 0)) return at;
  }
  return to + Number(isQuoted);
}

const hasUnclosedQuote = (text: string): boolean => findUnquoted(text, 0, text.length, []) > text.length;

function unescape(escape: string): string {
  const digits = /^\\(?:x([\da-fA-F]+)|([0-7]+))/.exec(escape);
  if (!digits) return ESCAPES.get(escape.charAt(1)) ?? "";
  return String.fromCharCode(
    digits[1] ? parseInt(digits[1].slice(-4), 16) : parseInt(digits[2]!.slice(-6), 8),
  );
}

/** Splits a raw value into its strings. There are several if it has a comma outside quotes. */
function split(raw: string): RawItem[] {
  const items: RawItem[] = [];
  let item = { value: "", start: 0, end: 0 };
  let space = "";
  let [isQuoted, hadQuote, skipsSpace] = [false, false, true];
  const finish = (): number => items.push({ ...item, value: item.value + (hadQuote ? space : "") });
  for (const { 0: piece, index } of raw.matchAll(PIECE)) {
    const end = index + piece.length;
    if (!isQuoted && piece === ",") {
      finish();
      [item, space, hadQuote, skipsSpace] = [{ value: "", start: end, end }, "", false, true];
    } else if (!isQuoted && /^[ \t]/.test(piece)) {
      if (item.start === index) item.start = item.end = end;
      if (!skipsSpace) space = piece;
    } else {
      if (piece === '"') [isQuoted, hadQuote] = [!isQuoted, true];
      item.value += space + (piece === '"' ? "" : piece[0] === "\\" ? unescape(piece) : piece);
      [item.end, space, skipsSpace] = [end, "", piece === '"' && !isQuoted];
    }
  }
  finish();
  return items;
}

const unescapeAtSign = (text: string): string => (text.startsWith("@@") ? text.slice(1) : text);

/**
 * Escapes a text to ASCII, which Qt 5 and 6 read alike. `\x` consumes all hex digits after it, so those are escaped
 * too.
 */
function spellString(text: string, isQuoted = /[;,=]|^ | $/.test(text)): string {
  const plain = text.replace(/[^ -~\n\r\t][\da-fA-F]*|[\\"\n\r\t]/g, (found) =>
    /^[\\"\n\r\t]/.test(found)
      ? escaped(found, /[^]/g)
      : found.replace(/[^]/g, (unit) => `\\x${hex(unit, 1)}`),
  );
  return isQuoted ? `"${plain}"` : plain;
}

const spellItem = (item: string): string => spellString(item.replace(/^@/, "@@"), item === "" || undefined);

const decodeName = (raw: string): string =>
  trimmed(base as Grammar, raw).replace(
    /%(?:U([\da-fA-F]{4})|([\da-fA-F]{2}))/g,
    (_, long?: string, short?: string) => String.fromCharCode(parseInt(long ?? short!, 16)),
  );

/**
 * Percent-encodes a name. One with an empty part, as in `a//b`, has no spelling, because QSettings could not find it.
 */
function spellName(name: string): string[] {
  if (name.split(/[\\/]/).includes("")) return [];
  const code = (unit: string): string => (unit > "\xff" ? `U${hex(unit, 4)}` : hex(unit, 2)).toUpperCase();
  return [name.replace(/[^\w.\\/-]/g, (unit) => `%${code(unit)}`)];
}

const foldName = (name: string): string => name.replaceAll("\\", "/");
const isGeneral = (name: string): boolean => /^general$/i.test(name);

/** The INI format of Qt's `QSettings`. */
export const qt: Grammar = {
  ...base,
  name: "qt",
  isSpace: () => false,
  commentMarkers: [";"],
  inlineMarkers: [";"],
  findComment(text, from, to) {
    return Math.min(findUnquoted(text, from, to, this.inlineMarkers), to);
  },
  findHeaderEnd(text, open, to) {
    return base.findHeaderEnd.call(this, text, open, this.findComment(text, open, to));
  },
  findDelimiter(text, from, to) {
    const at = findUnquoted(text, from, to, [...this.delimiters, ...this.inlineMarkers]);
    return at < to && markerLength(this.delimiters, text, at) > 0 ? at : -1;
  },
  quotesKeys: true,
  topKeys: true,
  continuation: {
    reach: (cursor) =>
      lastLineEnd(
        cursor,
        findUnquoted(cursor.source, cursor.bodyStart, cursor.limit, cursor.grammar.inlineMarkers),
      ),
  },
  reject({ kind, source, bodyStart, commentStart }) {
    if (kind !== "section") return;
    if (
      hasUnclosedQuote(source.slice(bodyStart, commentStart)) ||
      endsWithOddBackslashes(source, bodyStart, commentStart)
    )
      return warning("bad-header", "a quote or backslash here swallows the lines below; remove it");
  },

  decodeSection: decodeName,
  decodeKey: decodeName,
  spellSection: spellName,
  spellKey: spellName,
  foldSection: (name) => (isGeneral(name) ? "General" : foldName(name)),
  foldKey: foldName,

  decode(raw, { gap, lineEnding }) {
    if (!/["\\@]/.test(raw)) return raw;
    const items = split(raw + gap + (hasUnclosedQuote(raw) ? lineEnding : ""));
    return items.length > 1 ? raw : unescapeAtSign(items[0]!.value);
  },
  /**
   * A list stays a list if the new value has a comma. A typed value such as `@Size(1 2)` stays typed if the type is
   * kept.
   */
  spellValue(value, previousRaw) {
    const old = split(previousRaw);
    const asList = old.length > 1 && !/[^ -~]/.test(value) && split(value).length > 1 ? [value] : [];
    const type = TYPED.exec(old[0]!.value)?.[0];
    const text = type && value.startsWith(type) ? value : value.replace(/^@/, "@@");
    return [...asList, spellString(text, (old.length === 1 && previousRaw.startsWith('"')) || undefined)];
  },
  evaluates(raw) {
    const items = /[,@\\]/.test(raw) ? split(raw) : [];
    return items.length > 1 ? "list" : TYPED.exec(items[0]?.value ?? "")?.[0];
  },
  ownList: ownList({
    split: ({ raw }) =>
      raw === "" || raw === EMPTY_LIST
        ? []
        : split(raw).map((item) => ({ ...item, value: unescapeAtSign(item.value) })),
    spell: spellItem,
    joint: ", ",
    short: (item) => item ?? EMPTY_LIST,
  }),
  forbidden: undefined,
  limits: "a character that is not text",

  facts: { ...base.facts, topSections: "General" },
  style: TIGHT_STYLE,
  falseComment: HASH_NOTE,
  inspect(statement) {
    const { kind, raw, rawKey, gap, rawComment, valueStart, valueEnd } = statement;
    if (kind === "section" && spellName(this.decodeSection(statement.rawName)).length === 0)
      return EMPTY_PART;
    if (kind !== "entry") return;
    if (hasUnclosedQuote(raw))
      return warning("unclosed-quote", "this quote takes in the rest of the file; close it", valueStart);
    if (spellName(decodeName(rawKey)).length === 0) return EMPTY_PART;
    if (rawKey[0] === "#") return NOT_A_COMMENT;
    const unknown = [...raw.matchAll(/\\([^])/g)].find(
      ([, letter]) => !/[abfnrtv"?'\\x0-7\r\n]/.test(letter!),
    );
    if (unknown)
      return warning(
        "bad-escape",
        "Qt drops this backslash and the next character; double it",
        valueStart + unknown.index,
      );
    if (/[^"]$/.test(raw) && gap === "" && rawComment.length > 1) return { ...VALUE_CUT, at: valueEnd };
    return inspectSwallowed(statement, this);
  },
};
