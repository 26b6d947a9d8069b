import { indexWithin } from "../syntax/characters.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { always, base, beforeNul, escaped, HASH_NOTE, NOT_A_COMMENT, TIGHT_STYLE } from "./base.ts";
import { fromBytes, hex, matchEnd } from "./lexical.ts";

const ESCAPES: Readonly<Record<string, string>> = {
  s: " ",
  t: "\t",
  n: "\n",
  r: "\r",
  ";": "\\;",
  ",": "\\,",
};
/** Options after a name: `[$i]` locks a key or group, and `[$e]` expands variables. They are not part of the name. */
const OPTIONS = /\[\$[^[\]]+\]/g;
/** A line that locks the file, or deletes a key that another file sets. */
const DIRECTIVE = /\[\$i\][ \t\r]*(?:\n|$)|([^#=[\n][^=[\n]*(?:\[\w+\])?)\[\$\w*d\w*\]/y;
const VARIABLE = /\$(?:\$|\{[^}$]*\}|\w*)/g;

function unescape(text: string): string {
  return text.replace(
    /((?:\\x[\da-fA-F]{2})+)|\\x[^]{0,2}|\\([^]?)/g,
    (_, bytes?: string, letter?: string) => {
      if (bytes) return fromBytes(bytes.match(/[\da-f]{2}/gi)!.map((digits) => parseInt(digits, 16)));
      // KConfig drops a backslash that ends the text.
      if (letter === "") return "";
      return letter === undefined ? "x" : (ESCAPES[letter] ?? "\\");
    },
  );
}

const escape = (text: string, special = /[\0-\x1f]/g): string =>
  escaped(text, /^ | $|[\\\n\t\r]/g).replace(special, (character) => `\\x${hex(character, 2)}`);

const isSpellable = (name: string): boolean => /^[^\0]+$/.test(name);
const spellName = (name: string): string => escape(name, /[\0-\x1f[\]=]|^[#$;]/g);
const pathOf = (raw: string): string[] =>
  raw
    .replace(/\]\[\$i$/, "")
    .split("][")
    .map(unescape);
const optionsOf = (rawKey: string): string => rawKey.match(OPTIONS)?.join("") ?? "";
const expands = (rawKey: string): boolean => /\[\$\w*e/.test(rawKey);

function decode(raw: string, rawKey: string): string {
  const value = beforeNul(unescape(raw)).replace(/^\ufeff/, "");
  return expands(rawKey) ? value.replaceAll("$$", "$") : value;
}

/** Escapes a value for a key with `[$e]`, by doubling each `$`. Variables that the old value had still expand. */
function escapeDollars(text: string, previousRaw: string): string {
  const known = new Set(previousRaw.match(VARIABLE));
  return text.replace(
    /\$(?:\{[^}$]*\}|\w*)/g,
    (variable) => (variable !== "$" && known.has(variable) ? "" : "$") + variable,
  );
}

/** KConfig's files. */
export const kde: Grammar = {
  ...base,
  name: "kde",
  isSpace: (code) => code === 13,
  crEndsLine: false,
  commentMarkers: ["#"],
  isDirective: (text, from) => matchEnd(DIRECTIVE, text, from) >= 0,
  assigns({ body }) {
    DIRECTIVE.lastIndex = 0;
    return DIRECTIVE.exec(body)?.slice(1).filter(Boolean) ?? [];
  },
  findHeaderEnd(text, open, to) {
    let close = indexWithin(text, "]", open, to);
    while (close >= 0 && text[close + 1] === "[") close = indexWithin(text, "]", close + 1, to);
    return close;
  },
  spellHeader: (path) =>
    !path.every(isSpellable) ? [] : [path.map((name) => `[${spellName(name)}]`).join("")],
  nesting: { path: (header) => pathOf(header.rawName) },
  bareKeys: "warning",
  topKeys: true,
  reject({ kind, rawKey }) {
    if (kind === "entry" && !/^[^[]+(?:\[[^[\]]*\])?$/.test(rawKey.replace(OPTIONS, "")))
      return warning(
        "bad-key",
        "brackets in a key are for a language or an option, as in Name[de] or Path[$e]",
      );
  },

  decodeSection: (raw) => pathOf(raw).join("/"),
  decodeKey: (raw) => unescape(raw.replace(OPTIONS, "")),
  keyMarks: optionsOf,
  spellKey(key, model = "", isRenamed) {
    const [, name, language = ""] = /^([^]+?)(\[[\w@.-]+\])?$/.exec(key) ?? [];
    // KConfig 5 decodes the escapes of a key twice.
    return name && isSpellable(name) && !name.includes("\\")
      ? [spellName(name) + language + (isRenamed ? optionsOf(model) : "")]
      : [];
  },

  decode: (raw, { rawKey }) => decode(raw, rawKey),
  // The editor takes the first spelling that decodes to the value, so `$$` is used only for a key with `[$e]`.
  spellValue: (value, previousRaw) => [escapeDollars(escape(value), previousRaw), escape(value)],
  evaluates: (raw) => (raw.includes("$$") ? raw : undefined),
  ownList: {
    read({ raw, rawKey }) {
      const value = decode(raw, rawKey);
      // A value that ends with `;` is a list in the style of desktop files, and not one of KConfig's comma lists.
      if (value.endsWith(";")) return undefined;
      if (value === "" || value === "\\0") return value ? [""] : [];
      const items = `${value},`.match(/(?:\\[^]|[^\\,])*,/g) ?? [];
      return items.map((item) => item.slice(0, -1).replace(/\\([^])/g, "$1"));
    },
    write(items, { raw, rawKey }) {
      const text = escape(
        items.map((item) => escaped(item, /[\\,]/g)).join() || (items.length > 0 ? "\\0" : ""),
      );
      return expands(rawKey) ? escapeDollars(text, raw) : text;
    },
  },
  limits: "NUL, or U+FEFF at the start",

  style: TIGHT_STYLE,
  falseComment: HASH_NOTE,
  tripsOnBom: always,
  charset: "utf-8",
  inspect({ kind, rawKey, raw, valueStart }) {
    if (kind !== "entry") return;
    for (const { 1: letter, index } of raw.matchAll(/\\(x[\da-fA-F]{2}|[^]?)/g)) {
      if (!/^(?:[stnr\\;,]|x..)$/.test(letter!))
        return warning(
          "bad-escape",
          "KDE drops the character after this backslash; double it",
          valueStart + index,
        );
    }
    return rawKey[0] === ";" ? NOT_A_COMMENT : undefined;
  },
};
