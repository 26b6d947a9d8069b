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
import { base, inspectLoneQuote, TIGHT_STYLE } from "./base.ts";

const MARKERS = [";", "#"];
const HASH = 35;
const SEMICOLON = 59;
const LINE_SEPARATOR = 0x2028;
const PARAGRAPH_SEPARATOR = 0x2029;

const NO_KEY = warning("missing-key", "npm drops a line that has no key; add one, or comment the line out");
const DROPPED = warning(
  "dropped-line",
  "npm drops a line that holds U+2028 or U+2029; write it as a JSON escape",
);

/** To this reader a lone quote both starts and ends its text. */
function isQuoted(text: string, from: number, to: number): boolean {
  const first = text.charCodeAt(from);
  return to > from && isQuote(first) && text.charCodeAt(to - 1) === first;
}

function findMarker(markers: readonly string[], text: string, from: number, to: number): number {
  const isUsual = markers === MARKERS;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (isUsual ? code === SEMICOLON || code === HASH : markerLength(markers, text, at) > 0) return at;
  }
  return to;
}

/** A backslash escapes itself and a comment marker. Any other stays. */
function unescaped({ commentMarkers }: Grammar, text: string): string {
  let result = "";
  let copied = 0;
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at + 2)) {
    if (text[at + 1] !== "\\" && markerLength(commentMarkers, text, at + 1) === 0) continue;
    result += text.slice(copied, at);
    copied = at + 1;
  }
  return result + text.slice(copied);
}

/** Puts a backslash before whatever would start a comment. */
export function escapeNpmMarkers({ inlineMarkers }: Grammar, text: string): string {
  let result = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    if (markerLength(inlineMarkers, text, at) === 0) continue;
    result += `${text.slice(copied, at)}\\`;
    copied = at;
  }
  return result + text.slice(copied);
}

/**
 * Reads a trimmed name or value. Quoted text goes through JSON, so the result can be of any type.
 * A comment after the closing quote undoes the quoting, hence `hasComment`.
 */
export function readNpmText(grammar: Grammar, text: string, hasComment: boolean): unknown {
  if (hasComment || !isQuoted(text, 0, text.length)) {
    return unescaped(
      grammar,
      text.slice(0, findMarker(grammar.inlineMarkers, text, 0, text.length)),
    ).trimEnd();
  }
  const inner = text[0] === "'" ? text.slice(1, -1) : text;
  // Most quoted text is settled without the parser, whose exceptions are slow.
  if (/^"[^"\\\0-\x1f]*"$/.test(inner)) return inner.slice(1, -1);
  if (!/^\s*(?:["[{\d-]|true|false|null)/.test(inner)) return inner;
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

/** JSON in which the characters that `pattern` matches are escapes. */
export function escapedInJson(json: string, pattern: RegExp): string {
  return json.replace(pattern, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** `reserved` matches what has to be a JSON escape, as it would end the name or the line. */
function spell(grammar: Grammar, text: string, reserved: RegExp, prefersQuotes = false): string[] {
  const json = (pattern: RegExp): string => escapedInJson(JSON.stringify(text), pattern);
  const quoted = json(reserved);
  const plain = /[\0-\b\n-\x1f]/.test(text)
    ? []
    : [text, text.replaceAll("\\", "\\\\")].map((each) => escapeNpmMarkers(grammar, each));
  // The all-ASCII spelling serves a file whose encoding lacks a character.
  return [...(prefersQuotes ? [quoted, ...plain] : [...plain, quoted]), json(/[=\]\x7f-\uffff]/g)];
}

/** npm's `ini` package. */
export const npm: Grammar = {
  ...base,
  name: "npm",
  files: /(?:^|\/)\.?npmrc$/,
  isSpace: (code) => /\s/.test(String.fromCharCode(code)),
  commentMarkers: MARKERS,
  inlineMarkers: MARKERS,
  findComment(text, from, to) {
    const marker = findMarker(this.inlineMarkers, text, from, to);
    return marker < to && isQuoted(text, skipBlanks(this, text, from, to), trimBlanks(this, text, from, to))
      ? to
      : marker;
  },

  bracketKeys: true,
  takesAsEntry: (header) => header.indentWidth > 0 || header.raw + header.rawComment !== "",
  findDelimiter(text, from, to) {
    if (this.delimiters === base.delimiters) return indexWithin(text, "=", from, to);
    for (let at = from; at < to; at++) if (markerLength(this.delimiters, text, at) > 0) return at;
    return -1;
  },
  bareKeys: true,
  topKeys: true,
  emptyKeys: true,
  reject({ kind, source, start, valueStart, keyEnd, eolStart }) {
    if (kind !== "entry" || valueStart === keyEnd) return;
    // To this reader an indent is enough of a key.
    if (keyEnd === start) return NO_KEY;
    for (let at = eolStart - 1; at > keyEnd; at--) {
      const code = source.charCodeAt(at);
      if (code !== LINE_SEPARATOR && code !== PARAGRAPH_SEPARATOR) continue;
      return this.findDelimiter(source, keyEnd, at) < 0 ? undefined : DROPPED;
    }
  },

  decodeSection(raw) {
    return decode(this, raw.trim(), false);
  },
  decodeKey(raw, entry) {
    return decode(this, raw, entry.isBare && hasComment(entry));
  },
  foldKey: withoutBrackets,
  arraySuffix: "[]",
  repeatKey: (key, last) => (last.endsWith("[]") ? last : key),

  decode(raw, entry) {
    return decode(this, raw, hasComment(entry));
  },
  spellValue(value, previousRaw) {
    const spellings = spell(
      this,
      value,
      /[\u2028\u2029]/g,
      previousRaw.startsWith('"') && !/^(?:true|false|null)$/.test(value),
    );
    return previousRaw.startsWith("'") && !isJson(value)
      ? [`'${value}'`, ...spellings]
      : spellings.filter((raw) => raw[0] !== "'" || !isQuoted(raw, 0, raw.length));
  },
  spellKey(key) {
    return withoutBrackets(key) === "__proto__" ? [] : spell(this, key, /[=\u2028\u2029]/g).filter(Boolean);
  },
  spellSection(name) {
    return name.split(".").includes("__proto__") ? [] : spell(this, name, /[\]\u2028\u2029]/g);
  },
  limits: "a character that is not text",

  facts: {
    ...base.facts,
    repeats: (key) => (key.endsWith("[]") ? "list" : "shadows"),
    sectionsAreKeys: "dotted",
  },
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
    if (/^"[a-z]:\\[^\\]|^\\\\\w+\\[^\\]/i.test(raw)) {
      return warning("bad-escape", "npm takes these backslashes for escapes; double each", valueStart);
    }
    return inspectLoneQuote(statement);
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
