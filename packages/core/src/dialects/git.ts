import { BACKSLASH, CR, DOUBLE_QUOTE, isBlank, LF, markerLength } from "../syntax/characters.ts";
import {
  BAD_HEADER,
  error,
  type Finding,
  unclosedQuote,
  unknownEscape,
  warning,
} from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { base, beforeNul, escaped, lowerCase, unescaped } from "./base.ts";
import { lastLineEnd, matchEnd } from "./lexical.ts";

const ESCAPES = { n: "\n", t: "\t", b: "\b", "\\": "\\", '"': '"' };
const KEY = /[a-z][a-z\d-]*/iy;
const SECTION = /[a-z\d.-]*(?:[ \t\r]+")?/iy;

/** The first error that the last call of `scanValue` found, if any. */
let scanFault: Finding | undefined;

/** Scans a value through quotes, escapes and continuation lines. Returns the offset of its comment or line ending. */
function scanValue(grammar: Grammar, text: string, from: number, to: number): number {
  let quote = -1;
  let at = from;
  scanFault = undefined;
  for (; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === LF) break;
    if (code === DOUBLE_QUOTE) {
      quote = quote < 0 ? at : -1;
    } else if (code === BACKSLASH) {
      const next = ++at < to ? text[at]! : "\n";
      if (next === "\r" && text[at + 1] === "\n") at++;
      else if (next !== "\n" && !(next in ESCAPES)) scanFault ??= unknownEscape(at - 1);
    } else if (quote < 0 && markerLength(grammar.inlineMarkers, text, at) > 0) {
      break;
    }
  }
  if (quote >= 0) scanFault ??= unclosedQuote(quote);
  return Math.min(at, to);
}

/** Decodes a raw value. `onSpace` is called with each run of unquoted whitespace that is part of the value. */
function decode(grammar: Grammar, raw: string, onSpace?: (space: string) => void): string {
  let value = "";
  let space = "";
  let isQuoted = false;
  for (const [piece] of raw.matchAll(/\\\r\n|\\[^]?|"|[ \t\r]+|[^\\" \t\r]+/g)) {
    if (!isQuoted && isBlank(grammar, piece.charCodeAt(0))) {
      if (value !== "") space = piece;
      continue;
    }
    onSpace?.(space);
    value += space;
    space = "";
    if (piece === '"') isQuoted = !isQuoted;
    else if (piece[0] !== "\\") value += piece;
    else if (piece.length > 1 && !piece.endsWith("\n")) value += unescaped(piece, ESCAPES);
  }
  return value;
}

function decodeSection(raw: string): string {
  const quote = raw.indexOf('"');
  if (quote < 0) return raw.toLowerCase();
  const subsection = raw.slice(quote + 1, -1);
  return `${raw.slice(0, quote).trimEnd().toLowerCase()}.${subsection.includes("\\") ? subsection.replace(/\\([^])/g, "$1") : subsection}`;
}

/** git's configuration files, as git 2.45 and later read them. */
export const git: Grammar = {
  ...base,
  name: "git",
  isSpace: (code) => code === CR,
  crEndsLine: false,
  inlineMarkers: ["#", ";"],
  findComment(text, from, to) {
    return scanValue(this, text, from, to);
  },

  findHeaderEnd(text, open, to) {
    let at = matchEnd(SECTION, text, open + 1);
    if (text.charCodeAt(at - 1) === DOUBLE_QUOTE) {
      for (let code = 0; at < to && code !== DOUBLE_QUOTE; at += code === BACKSLASH ? 2 : 1)
        code = text.charCodeAt(at);
    }
    return at < to && at > open + 1 && text[at] === "]" ? at : -1;
  },
  afterHeader: "statement",
  bareKeys: true,
  topKeys: "warning",
  continuation: {
    trigger: "\\",
    reach(cursor) {
      const { source, eolStart } = cursor;
      if (cursor.isBare || source.charCodeAt(eolStart - 1) !== BACKSLASH) return eolStart;
      return lastLineEnd(cursor, scanValue(cursor.grammar, source, cursor.valueStart, cursor.limit));
    },
  },
  reject(statement) {
    const { source, bodyStart, keyEnd } = statement;
    if (statement.kind === "section") return;
    if (source[bodyStart] === "[") return BAD_HEADER;
    if (
      matchEnd(KEY, source, bodyStart) !== keyEnd ||
      (source[keyEnd] === "\r" && keyEnd < statement.eolStart)
    ) {
      return error("bad-key", 'a key is a letter followed by letters, digits and "-"');
    }
    if (statement.isBare && statement.rawComment !== "") {
      return error("bad-key", "a key with no value takes no comment; move it above", statement.commentStart);
    }
    const { raw } = statement;
    if (!raw.includes('"') && !raw.includes("\\")) return;
    scanValue(this, source, statement.valueStart, statement.commentStart);
    return scanFault;
  },

  decodeSection,
  sectionName: (name) => (/^[^."]+ "[^]*"$/.test(name) ? decodeSection(name) : name),
  foldSection(name) {
    const dot = name.indexOf(".");
    const section = dot < 0 ? name : name.slice(0, dot);
    const folded = section.toLowerCase();
    return folded === section ? name : folded + name.slice(section.length);
  },
  foldKey: lowerCase,

  decode(raw) {
    return /["\\\0]/.test(raw) ? beforeNul(decode(this, raw)) : raw;
  },
  spellValue(value, previousRaw) {
    const plain = escaped(value, /[\\"\n\t]/g);
    const wasQuoted = previousRaw.length > 1 && previousRaw.startsWith('"') && previousRaw.endsWith('"');
    return wasQuoted || value.includes("\r") ? [`"${plain}"`] : [plain, `"${plain}"`];
  },
  spellSection(name) {
    const dot = name.indexOf(".");
    return [dot < 0 ? name : `${name.slice(0, dot)} "${escaped(name.slice(dot + 1), /[\\"]/g)}"`];
  },
  limits: "NUL",

  style: { ...base.style, indent: "\t" },
  charset: "bytes",
  inspect({ kind, raw, valueStart }) {
    if (kind !== "entry" || !/[\t\r]/.test(raw)) return;
    let hasTab = false;
    decode(this, raw, (space) => (hasTab ||= /[\t\r]/.test(space)));
    if (hasTab)
      return warning(
        "version-dependent",
        "git before 2.45 reads an unquoted tab or CR in a value as a space; quote the value",
        valueStart,
      );
  },
};
