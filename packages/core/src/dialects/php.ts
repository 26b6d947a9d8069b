import { indexWithin, markerLength, SPACE, TAB } from "../syntax/characters.ts";
import { error, type Finding, unclosedQuote, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { base, HASH_NOTE, NOT_A_COMMENT } from "./base.ts";
import { matchEnd } from "./lexical.ts";
import { decode, doubleQuoted, isWellFormed, KEYWORD, pieces, scanValue } from "./php-values.ts";

/**
 * A constant such as `E_ALL` or a variable such as `${HOME}`, which is written without quotes so that PHP evaluates it.
 */
const SYMBOL = /^(?:[A-Z][A-Z\d]*_[A-Z\d_]+|\$\{[\w.-]+(?::-[\w.:,/@+ -]*)?\})$/;
/** PHP's built-in constants. A value made of these is never meant as literal text. */
const CONSTANT = /^(?:E|PHP|LOG|INI|FILTER|ENT|JSON|PCRE|SORT|M)_[A-Z\d_]+$/;
const ERROR_LEVEL = /(?:^|\[)error_reporting\]?$/;
const ONE_WORD = /^[\w.,:/-]+$/;
const VARIABLE = /\$\{[^=\n\r\t;&|^$~(){}!"[]+\}/g;
/**
 * Guard lines such as `;<?php exit; ?>`, which hide an `.ini.php` file from the web. "; <? and ?> tags" is just prose.
 */
const GUARD = /(?:;[ \t]*)?(?:<\?(?!\w* and )|(?:\*\/[ \t]*)?\?>|\*\/[ \t]*(?![^\r\n]))/y;

const [ASTERISK, SEMICOLON, LESS_THAN, QUESTION_MARK] = [42, 59, 60, 63];

/** Whether the text is a bitwise expression of constants and numbers, such as `E_ALL & ~E_NOTICE`. */
const isExpression = (text: string): boolean => /[|&^~]/.test(text) && /^[A-Z\d_ \t|&^~!()-]+$/.test(text);

/** Whether a new value is an expression that PHP should compute, and so must not be quoted. */
function isComputed(value: string, previousRaw: string, key: string): boolean {
  if (!isExpression(value)) return false;
  const names = value.match(/[A-Z_]\w*/g) ?? [];
  if (ERROR_LEVEL.test(key) || (names.length > 0 && names.every((name) => CONSTANT.test(name)))) return true;
  return value.includes("_") && previousRaw.includes("_") && isExpression(previousRaw);
}

/** Puts a value in double quotes. Variables that the old value expanded still expand, and others are escaped. */
function keepingVariables(grammar: Grammar, value: string, previousRaw: string): string {
  const double = doubleQuoted(value);
  const live = value.includes("${") ? grammar.evaluates?.(previousRaw)?.match(VARIABLE) : undefined;
  return (live ?? []).reduce((text, name) => text.split(`\\${name}`).join(name), double);
}

/** Whether PHP reads the text literally without quotes. A word in capitals may be a constant, so it needs them. */
function isPlain(value: string): boolean {
  const words = value.split(" ");
  const isName = (word: string): boolean =>
    KEYWORD.test(word) || SYMBOL.test(word) || (words.length > 1 && /^[A-Z]{3}\w*$/.test(word));
  return !/[=|&^~!()"'$;\0-\x1f]/.test(value) && !words.some(isName);
}

function inspectValue(grammar: Grammar, entry: Statement): Finding | undefined {
  const { raw, valueStart } = entry;
  // Most values are one word, which none of the checks below can fault.
  if (ONE_WORD.test(raw)) return undefined;
  const all = pieces(grammar, raw);
  if (/^["']\W*E_[A-Z]/.test(raw) && ERROR_LEVEL.test(entry.rawKey))
    return warning("needs-no-quotes", "in quotes this is text, and the level is 0; remove them", valueStart);
  // Reduce each string and variable to `"`. Outside quotes, a `$` makes the next character literal.
  const bare = all
    .filter((_, index) => index % 2 === 0)
    .join('"')
    .replace(VARIABLE, '"')
    .replace(/\$(?:\\[^]|[^{\\])/g, "x");
  const hasOpenVariable = all.some(
    (piece) => piece[0] === '"' && piece.replace(/\\[^]/g, "x").replace(VARIABLE, "x").includes("${"),
  );
  const isCutOff = raw === "" && entry.rawComment !== "" && entry.lineEnding === "";
  if (!isWellFormed(bare) || hasOpenVariable || isCutOff) {
    return error("needs-quotes", "PHP cannot read this value; put it in double quotes", valueStart);
  }
  if (/[|&^~!]/.test(bare) && /[a-z]/.test(bare)) {
    return warning(
      "needs-quotes",
      "PHP computes a number from this value; put it in double quotes",
      valueStart,
    );
  }
  if (all.slice(0, all.at(-1) === "" ? -2 : -1).includes("''"))
    return warning("value-cut", "PHP ends the value at ''; put it in double quotes", valueStart);
  if (all.some((piece, index) => piece[0] === "'" && /\w$/.test(all[index - 1]!))) {
    return warning(
      "needs-quotes",
      "an apostrophe opens a string; put the value in double quotes",
      valueStart,
    );
  }
}

/** PHP's `parse_ini_file` and `php.ini`, in normal mode. */
export const php: Grammar = {
  ...base,
  name: "php",
  isSpace: () => false,
  commentMarkers: [";"],
  inlineMarkers: [";"],
  findComment(text, from, to) {
    return scanValue(this, text, from, to);
  },
  isDirective(text, from) {
    // This is asked of every line, and most are comments. Looking at one character is much quicker than the pattern.
    let first = text.charCodeAt(from);
    for (let at = from; first === SEMICOLON || first === SPACE || first === TAB;)
      first = text.charCodeAt(++at);
    if (first !== LESS_THAN && first !== QUESTION_MARK && first !== ASTERISK) return false;
    return matchEnd(GUARD, text, from) >= 0;
  },

  findHeaderEnd(text, open, to) {
    const end = scanValue(this, text, open + 1, to, true);
    return end < to && text[end] === "]" ? end : -1;
  },
  afterHeader: "statement",
  findDelimiter(text, from, to) {
    for (let at = from; at < to && markerLength(this.inlineMarkers, text, at) === 0; at++) {
      if (markerLength(this.delimiters, text, at) > 0) return at;
    }
    return -1;
  },
  bareKeys: "warning",
  topKeys: true,
  continuation: {
    reach(cursor) {
      const { source, limit, eolStart } = cursor;
      const stop = cursor.isBare ? eolStart : scanValue(cursor.grammar, source, cursor.valueStart, limit);
      return stop <= eolStart ? eolStart : cursor.lineEnd(stop);
    },
  },
  keepsTrailingSpace: (entry) =>
    entry.eolStart === entry.end && !KEYWORD.test(entry.source.slice(entry.valueStart, entry.end).trimEnd()),
  reject({ kind, source, start, bodyStart, valueStart, commentStart }) {
    if (kind === "section") {
      return indexWithin(source, " ", start, bodyStart) < 0 || source[start - 1] === "]"
        ? undefined
        : error("bad-header", "PHP takes no space before a header; remove it");
    }
    let open = -1;
    scanValue(this, source, valueStart, commentStart, false, (at, close) => (open = close < 0 ? at : -1));
    return open < 0 ? undefined : unclosedQuote(open);
  },

  decodeSection(raw) {
    return decode(this, raw, true);
  },
  decodeKey(raw) {
    const open = raw.indexOf("[");
    if (open < 0 || !raw.endsWith("]")) return raw;
    return `${raw.slice(0, open).trimEnd()}[${decode(this, raw.slice(open + 1, -1).replace(/^[ \t]+/, ""), true)}]`;
  },
  looseKey: (key) => (key.endsWith("[]") ? key.slice(0, -2) : key),
  arraySuffix: "[]",
  repeatKey: (_key, last) => last,

  decode(raw) {
    return decode(this, raw);
  },
  spellValue(value, previousRaw, key = "") {
    const double = keepingVariables(this, value, previousRaw);
    if (KEYWORD.test(value) || SYMBOL.test(value) || isComputed(value, previousRaw, key))
      return [value, double];
    if (previousRaw.startsWith("'") && !value.includes("'")) return [`'${value}'`, double];
    return isPlain(value) && !previousRaw.startsWith('"') ? [value, double] : [double];
  },
  spellKey: (key) => [
    key.replace(/^([^[]*\[)(.*[$"';].*)\]$/, (_, name, index) => `${name}${doubleQuoted(index)}]`),
  ],
  spellSection: (name) => (name.includes("${") ? [doubleQuoted(name)] : [name, doubleQuoted(name)]),
  forbidden: undefined,
  limits: "a character that is not text",

  evaluates(raw) {
    const isEvaluated = (piece: string, index: number): boolean =>
      index % 2 === 0
        ? !isPlain(piece.trim())
        : piece[0] === '"' && piece.replace(/\\[^]/g, "").includes("${");
    const texts = pieces(this, raw)
      .filter(isEvaluated)
      .map((piece) => (piece[0] === '"' ? piece.slice(1, -1) : piece.trim()));
    return texts.length > 0 ? texts.join("\n") : undefined;
  },
  facts: {
    ...base.facts,
    closingDirective: /^(?:;[ \t]*)?(?:\*\/|\?>)/,
    repeatedSection: warning(
      "duplicate-section",
      "parse_ini_file drops the earlier section of this name; merge the two",
    ),
    sectionsAreKeys: true,
  },
  charset: "bytes",
  falseComment: HASH_NOTE,
  inspect(statement) {
    const { kind, source, bodyStart, keyEnd, rawKey } = statement;
    if (kind === "section" || rawKey[0] === ";") return;
    const open = rawKey.indexOf("[");
    const hasBadIndex =
      open >= 0 && (statement.isBare || this.findHeaderEnd(source, bodyStart + open, keyEnd) !== keyEnd - 1);
    const isKeyword = KEYWORD.test(rawKey) && !statement.indent.endsWith(" ");
    if (hasBadIndex || isKeyword || /^[^[]*?[|&^~!(){}"$\t\0]/.test(rawKey)) {
      return error(
        "bad-key",
        "PHP reads this as a key, which takes no keyword, operator or quote; change it",
      );
    }
    if (kind === "entry")
      return inspectValue(this, statement) ?? (rawKey[0] === "#" ? NOT_A_COMMENT : undefined);
  },
};
