// The reading half of the `npm` dialect. It is separate from `npm.ts` so that plain `parse` loads nothing else.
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
import { base } from "./base.ts";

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

/** Whether the text starts and ends with the same quote. As in npm, a single quote character counts as both. */
export function isQuoted(text: string, from: number, to: number): boolean {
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

/** Decodes `\\` and an escaped comment marker. Any other backslash is kept. */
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
 * Decodes a trimmed name or value. Quoted text is parsed as JSON, so the result can have any type. If a comment follows
 * (`hasComment`), npm does not see the text as quoted and keeps the quotes.
 */
export function readNpmText(grammar: Grammar, text: string, hasComment: boolean): unknown {
  if (hasComment || !isQuoted(text, 0, text.length)) {
    return unescaped(
      grammar,
      text.slice(0, findMarker(grammar.inlineMarkers, text, 0, text.length)),
    ).trimEnd();
  }
  const inner = text[0] === "'" ? text.slice(1, -1) : text;
  // Avoid `JSON.parse` where possible, because its exceptions are slow.
  if (/^"[^"\\\0-\x1f]*"$/.test(inner)) return inner.slice(1, -1);
  if (!/^\s*(?:["[{\d-]|true|false|null)/.test(inner)) return inner;
  try {
    return JSON.parse(inner);
  } catch {
    return inner;
  }
}

/** The part of the `npm` dialect that the scanner needs. */
export const npmSyntax: Grammar = {
  ...base,
  name: "npm",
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
    // npm accepts an indent as an empty key, so only a line that starts with `=` has none.
    if (keyEnd === start) return NO_KEY;
    for (let at = eolStart - 1; at > keyEnd; at--) {
      const code = source.charCodeAt(at);
      if (code !== LINE_SEPARATOR && code !== PARAGRAPH_SEPARATOR) continue;
      return this.findDelimiter(source, keyEnd, at) < 0 ? undefined : DROPPED;
    }
  },
};
