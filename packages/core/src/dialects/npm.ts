import {
  BACKSLASH,
  indexWithin,
  isQuote,
  markerLength,
  skipBlanks,
  trimBlanks,
} from "../syntax/characters.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { base, escaped, TIGHT_STYLE, unescaped } from "./base.ts";

const ESCAPES = { "\\": "\\", ";": ";", "#": "#" };

/** To this reader a lone quote both starts and ends its text. */
function isQuoted(text: string, from: number, to: number): boolean {
  const first = text.charCodeAt(from);
  return to > from && isQuote(first) && text.charCodeAt(to - 1) === first;
}

function findMarker(markers: readonly string[], text: string, from: number, to: number): number {
  for (let at = from; at < to; at++) {
    if (text.charCodeAt(at) === BACKSLASH) at++;
    else if (markerLength(markers, text, at) > 0) return at;
  }
  return to;
}

/**
 * Reads a trimmed name or value. Quoted text goes through JSON, so the result can be of any type.
 * A comment after the closing quote undoes the quoting, hence `hasComment`.
 */
export function readNpmText(grammar: Grammar, text: string, hasComment: boolean): unknown {
  if (hasComment || !isQuoted(text, 0, text.length)) {
    return unescaped(
      text.slice(0, findMarker(grammar.inlineMarkers, text, 0, text.length)),
      ESCAPES,
    ).trimEnd();
  }
  const inner = text[0] === "'" ? text.slice(1, -1) : text;
  try {
    return JSON.parse(inner);
  } catch {
    return inner;
  }
}

function decode(grammar: Grammar, text: string, hasComment: boolean): string {
  const value = readNpmText(grammar, text, hasComment);
  return typeof value === "string" ? value : text.slice(1, -1);
}

const hasComment = (entry: Statement): boolean => entry.commentStart < entry.eolStart;
const withoutBrackets = (key: string): string =>
  key.length > 2 && key.endsWith("[]") ? key.slice(0, -2) : key;

/** `reserved` matches what has to be a JSON escape, as it would end the name or the line. */
function spell(text: string, reserved: RegExp, prefersQuotes = false): string[] {
  const json = (pattern: RegExp) =>
    JSON.stringify(text).replace(
      pattern,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  const quoted = json(reserved);
  const plain = /[\0-\b\n-\x1f]/.test(text) ? [] : [escaped(text, /[;#]/g), escaped(text, /[\\;#]/g)];
  // The all-ASCII spelling serves a file whose encoding lacks a character.
  return [...(prefersQuotes ? [quoted, ...plain] : [...plain, quoted]), json(/[=\]\x7f-\uffff]/g)];
}

/** npm's `ini` package. */
export const npm: Grammar = {
  ...base,
  name: "npm",
  files: /(?:^|\/)\.?npmrc$/,
  isSpace: (code) => /\s/.test(String.fromCharCode(code)),
  commentMarkers: [";", "#"],
  inlineMarkers: [";", "#"],
  findComment(text, from, to) {
    const marker = findMarker(this.inlineMarkers, text, from, to);
    return marker < to && isQuoted(text, skipBlanks(this, text, from, to), trimBlanks(this, text, from, to))
      ? to
      : marker;
  },

  bracketKeys: true,
  takesAsEntry: (header) => header.indentWidth > 0 || header.raw + header.rawComment !== "",
  findDelimiter(text, from, to) {
    for (let at = from; at < to; at++) if (markerLength(this.delimiters, text, at) > 0) return at;
    return -1;
  },
  bareKeys: true,
  topKeys: true,
  reject({ kind, source, valueStart, keyEnd, eolStart }) {
    if (kind !== "entry" || valueStart === keyEnd) return;
    const afterDelimiter = source.slice(
      indexWithin(source, "=", keyEnd, valueStart) + 1 || valueStart,
      eolStart,
    );
    if (/[\u2028\u2029]/.test(afterDelimiter))
      return warning(
        "dropped-line",
        "npm drops a line that holds U+2028 or U+2029; write it as a JSON escape",
      );
  },

  decodeSection(raw) {
    return decode(this, raw.trim(), false);
  },
  decodeKey(raw, entry) {
    return decode(this, raw, entry.isBare && hasComment(entry));
  },
  foldKey: withoutBrackets,
  repeatKey: (key, last) => (last.endsWith("[]") ? last : key),

  decode(raw, entry) {
    return decode(this, raw, hasComment(entry));
  },
  spellValue(value, previousRaw) {
    const spellings = spell(
      value,
      /[\u2028\u2029]/g,
      previousRaw.startsWith('"') && !/^(?:true|false|null)$/.test(value),
    );
    return previousRaw.startsWith("'") && !isJson(value)
      ? [`'${value}'`, ...spellings]
      : spellings.filter((raw) => raw[0] !== "'" || !isQuoted(raw, 0, raw.length));
  },
  spellKey: (key) => (withoutBrackets(key) === "__proto__" ? [] : spell(key, /[=\u2028\u2029]/g)),
  spellSection: (name) => (name.split(".").includes("__proto__") ? [] : spell(name, /[\]\u2028\u2029]/g)),
  limits: "a character that is not text",

  repeats: (key) => (key.endsWith("[]") ? "list" : "shadows"),
  sectionsAreKeys: true,
  style: TIGHT_STYLE,
  tripsOnBom: (first) => first.kind === "section",
  needsUtf8: true,
  inspect(statement) {
    const { kind, rawKey, raw, valueStart } = statement;
    if (kind !== "entry") return;
    if (statement.isBare && /^\[.*\]$/.test(rawKey)) {
      return warning("not-a-header", "npm reads a header with an indent or a comment as a key; remove them");
    }
    if (hasComment(statement) && isQuote(raw.charCodeAt(0))) {
      return warning(
        "comment-undoes-quotes",
        "the comment makes the quotes part of the value; move it above",
        valueStart,
      );
    }
    if (hasComment(statement) && statement.gap === "" && raw !== "") {
      return warning(
        "value-cut",
        "the value ends here; put a backslash before the marker, or a space if it is a comment",
        statement.commentStart,
      );
    }
  },
};

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
