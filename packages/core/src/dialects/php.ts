import {
  BACKSLASH,
  CR,
  DOUBLE_QUOTE,
  isQuote,
  LF,
  markerLength,
  SINGLE_QUOTE,
} from "../syntax/characters.ts";
import { error, unclosedQuote, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { base, escaped, unescaped, unquoted } from "./base.ts";

const ESCAPES = { "\\": "\\", '"': '"', $: "$" };
const KEYWORD = /^(?:on|off|yes|no|true|false|none|null)$/i;
const CONSTANT = /^(?:[A-Z][A-Z\d]*_[A-Z\d_]+|INF|NAN|STD(?:IN|OUT|ERR))$/;
const VARIABLE = /^\$\{[\w.-]+\}$/;
/** Lines that keep a web server from showing an `.ini.php` file. */
const GUARD = /;?[ \t]*<\?|;[ \t]*(?:\*\/[ \t]*(?:\?>|[\r\n]|$)|\?>)/y;

/** The offset of the quote that closes the one at `open`, or -1. */
function closingQuote(text: string, open: number, to: number): number {
  const quote = text.charCodeAt(open);
  for (let at = open + 1; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at;
    if (code !== BACKSLASH || quote === SINGLE_QUOTE) continue;
    // `\"` at the end of a line is a backslash and a closing quote, for the sake of "C:\dir\".
    const after = text.charCodeAt(at + 2);
    if (text.charCodeAt(++at) === DOUBLE_QUOTE && (at + 1 === to || after === LF || after === CR)) return at;
  }
  return -1;
}

/** Where a value ends: at a comment or line break outside quotes. `onString` sees each string. */
function walk(
  grammar: Grammar,
  text: string,
  from: number,
  to: number,
  onString?: (open: number, close: number) => void,
): number {
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === LF || code === CR || markerLength(grammar.inlineMarkers, text, at) > 0) return at;
    if (!isQuote(code)) continue;
    const close = closingQuote(text, at, to);
    onString?.(at, close);
    if (close < 0) break;
    at = close;
  }
  return to;
}

/** A raw value as its unquoted pieces (at even places) and its strings with their quotes. */
function pieces(grammar: Grammar, raw: string): string[] {
  const found: string[] = [];
  let from = 0;
  walk(grammar, raw, 0, raw.length, (open, close) => {
    found.push(raw.slice(from, open), raw.slice(open, (from = close < 0 ? raw.length : close + 1)));
  });
  return [...found, raw.slice(from)];
}

/** Whether PHP reads the text as itself without quotes. */
function isPlain(value: string): boolean {
  return (
    !/[=|&^~!()"'$;\0-\x1f]/.test(value) &&
    !value.split(" ").some((word) => KEYWORD.test(word) || CONSTANT.test(word))
  );
}

/** PHP's `parse_ini_file` and `php.ini`, in normal mode. */
export const php: Grammar = {
  ...base,
  name: "php",
  files:
    /(?:(?:^|\/)(?:php(?:-[\w.-]+)?\.ini(?:-\w+)?|\.user\.ini|php-fpm\.conf|php[^/]*\/(?:.+\/)?(?:conf\.d|mods-available)\/[^/]+\.ini|php\.d\/[^/]+\.ini|(?:php-fpm|fpm\/pool)\.d\/[^/]+\.conf)|\.ini\.php)$/,
  isSpace: () => false,
  commentMarkers: [";"],
  inlineMarkers: [";"],
  findComment(text, from, to) {
    return walk(this, text, from, to);
  },
  isDirective(text, from) {
    GUARD.lastIndex = from;
    return GUARD.test(text);
  },
  closingDirective: /^;[ \t]*(?:\*\/|\?>)/,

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
    kind: "lexical",
    reach(cursor) {
      const { source, limit, eolStart } = cursor;
      const stop = cursor.isBare ? eolStart : walk(cursor.grammar, source, cursor.valueStart, limit);
      return stop <= eolStart ? eolStart : cursor.lineEnd(stop);
    },
  },
  keepsTrailingSpace: (entry) =>
    entry.eolStart === entry.end && !isQuote(entry.body.trimEnd().slice(-1).charCodeAt(0)),
  reject({ kind, source, indent, valueStart, commentStart }) {
    if (kind === "section")
      return indent.includes(" ")
        ? error("bad-header", "PHP takes no space before a header; remove it")
        : undefined;
    let open = -1;
    walk(this, source, valueStart, commentStart, (at, close) => (open = close < 0 ? at : -1));
    return open < 0 ? undefined : unclosedQuote(open);
  },

  decodeSection: unquoted,
  looseKey: (key) => (key.endsWith("[]") ? key.slice(0, -2) : key),
  keyFamily: (key) => key.split("[", 1)[0]!,
  repeatKey: (_key, last) => last,

  decode(raw) {
    if (!/["']/.test(raw)) return raw;
    const all = pieces(this, raw);
    const read = all.map((piece, index) => {
      if (index % 2 === 1)
        return piece[0] === "'" ? piece.slice(1, -1) : unescaped(piece.slice(1, -1), ESCAPES);
      // Double quotes take the whitespace around them.
      if (all[index - 1]?.[0] === '"') piece = piece.trimStart();
      return all[index + 1]?.[0] === '"' ? piece.trimEnd() : piece;
    });
    return read.join("");
  },
  spellValue(value, previousRaw) {
    if (KEYWORD.test(value) || CONSTANT.test(value) || VARIABLE.test(value)) return [value];
    const double = `"${escaped(value, /[\\"$]/g).replace(/"(?=[\r\n])/g, '"""')}"`;
    if (previousRaw.startsWith("'") && value !== "" && !value.includes("'")) return [`'${value}'`, double];
    return isPlain(value) && !previousRaw.startsWith('"') ? [value, double] : [double];
  },
  spellSection: (name) => (/["'$\\]/.test(name) ? [] : [name]),
  forbidden: undefined,
  limits: "a character that is not text",

  repeats: (key) =>
    key.endsWith("[]") ? "list" : /^(?:(?:zend_)?extension|include)$/.test(key) ? "choices" : "shadows",
  repeatedSection: warning(
    "duplicate-section",
    "parse_ini_file drops the earlier section of this name; merge the two",
  ),
  isBarrier: (section, key) => key === undefined && /^(?:PATH|HOST)=/i.test(section ?? ""),
  inspect({ kind, rawKey, raw, valueStart }) {
    if (kind !== "entry") return;
    const name = rawKey.split("[", 1)[0]!;
    if (
      KEYWORD.test(name) ||
      /[|&^~!(){}"$\t\0]/.test(name) ||
      (name !== rawKey && !/^[^[]+\[[^\]]*\]$/.test(rawKey))
    ) {
      return error("bad-key", "PHP takes no keyword, operator or quote in a key; rename it");
    }
    const bare = pieces(this, raw)
      .filter((_, index) => index % 2 === 0)
      .join(" x ")
      .replace(/\$\{[^${}]*\}/g, "x");
    const words = bare.trim().split(/[ \t]+/);
    if (
      /=|[!~|&^$(]$|[^\s|&^~!(][ \t]?[!~(]/.test(bare) ||
      (words.length > 1 && words.some((word) => KEYWORD.test(word)))
    ) {
      return error("needs-quotes", "PHP cannot read this value; put it in double quotes", valueStart);
    }
  },
};
