// Readers whose quotes or escapes differ from those of every dialect.
import { escaped, isSpacedMarker, unescaped } from "../../dialects/base.ts";
import {
  findDelimiterBeforeComment,
  fromBytes,
  hex,
  isOneString,
  stringEnd,
} from "../../dialects/lexical.ts";
import { endsWithOddBackslashes } from "../../syntax/characters.ts";
import { byBackslash } from "../../syntax/continuations.ts";
import { error, unclosedQuote } from "../../syntax/findings.ts";
import type { Continuation, Grammar } from "../../syntax/grammar.ts";
import { valueLines } from "../../syntax/values.ts";

type Syntax = Partial<Grammar>;

/** The spellings of a value, with the quoted one first if the old value was quoted. */
const keepingQuotes = (previousRaw: string, plain: string, quoted: string): string[] =>
  previousRaw.startsWith('"') ? [quoted, plain] : [plain, quoted];

/** `#` starts a comment outside these quotes: only after whitespace, or else anywhere that no backslash precedes it. */
function commentsOutside(quotes: string, where: "after-space" | "anywhere"): Syntax {
  return {
    commentMarkers: ["#"],
    inlineMarkers: ["#"],
    findDelimiter: findDelimiterBeforeComment,
    findComment(text, from, to) {
      for (let at = from; at < to; at++) {
        const character = text[at]!;
        if (quotes.includes(character)) at = (stringEnd(text, at, to) >>> 0) - 1;
        else if (where === "after-space" ? isSpacedMarker(this as Grammar, text, at) : character === "#")
          return at;
        else if (where === "anywhere" && character === "\\") at++;
      }
      return to;
    },
  };
}

/** A final backslash joins the next line to the value, and leaves nothing in its own place. */
const BY_BACKSLASH_WITHOUT_SPACE: Continuation = {
  ...byBackslash,
  join(entry, grammar) {
    if (!entry.continued) return entry.raw;
    const lines = valueLines(entry, grammar).filter((line) => !line.isComment);
    const pieces = lines.map(({ lead, text }, index) => {
      const continues = endsWithOddBackslashes(text, 0, text.length);
      return (index > 0 ? lead : "") + (continues ? text.slice(0, -1) : text);
    });
    return pieces.join("").trim();
  },
};

const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b" };

/** Decodes a string in double quotes that has the escapes of C. */
function fromCString(raw: string): string {
  return raw.slice(1, -1).replace(/(?:\\x[\da-fA-F]{2})+|\\([^])/g, (escape, letter?: string) => {
    if (letter !== undefined) return letter === "a" ? "\x07" : (CONTROLS[letter] ?? letter);
    return fromBytes(escape.match(/[\da-f]{2}/gi)!.map((digits) => parseInt(digits, 16)));
  });
}

const toCString = (value: string): string =>
  `"${escaped(value, /["\\\n\r\t]/g).replace(/[\v\f]/g, (control) => `\\x${hex(control, 2)}`)}"`;

const SEVERAL_ARGUMENTS =
  /^(?:bind|save|(?:replica|slave)of|client-output-buffer-limit|oom-score-adj-values|rename-command|user|loadmodule|sentinel|shutdown-on-sig\w+|latency-tracking-info-percentiles)$/i;

/** Redis splits a line into arguments. A value of several stays as it is written, and a single one is decoded. */
export const REDIS: Syntax = {
  decode(raw, { rawKey }) {
    if (SEVERAL_ARGUMENTS.test(rawKey) && raw !== '""') return raw;
    if (isOneString(raw)) return fromCString(raw);
    return /^'.*'$/.test(raw) ? raw.slice(1, -1).replaceAll("\\'", "'") : raw;
  },
  spellValue(value, previousRaw, key = "") {
    if (SEVERAL_ARGUMENTS.test(key)) return [value || '""'];
    return /^$|[\s"']/.test(value) || /^["']/.test(previousRaw) ? [toCString(value)] : [value];
  },
  inspect({ kind, rawKey, raw, valueStart }) {
    if (kind !== "entry") return undefined;
    const outside = raw.replace(/"(?:[^"\\]|\\.)*"|'(?:\\'|[^'])*'/g, "x");
    if (/["']/.test(outside)) return unclosedQuote(valueStart);
    if (SEVERAL_ARGUMENTS.test(rawKey) || !/\s/.test(outside)) return undefined;
    const message = "this key takes one argument and no comment; put the value in double quotes";
    return error("needs-quotes", message, valueStart);
  },
  limits: "NUL; or, if it is several arguments, line breaks, an open quote, or whitespace at either end",
};

/** In a torrc, only a quote that starts the value opens a string. */
export const TOR: Syntax = {
  inlineMarkers: ["#"],
  falseComment: undefined,
  findDelimiter: findDelimiterBeforeComment,
  findComment(text, from, to) {
    let at = text[from] === '"' ? stringEnd(text, from, to) >>> 0 : from;
    while (at < to && text[at] !== "#") at++;
    return Math.min(at, to);
  },
  continuation: BY_BACKSLASH_WITHOUT_SPACE,
  decode: (raw) => (isOneString(raw) ? fromCString(raw) : raw),
  spellValue: (value, previousRaw) => keepingQuotes(previousRaw, value, toCString(value)),
  inspect: ({ raw, valueStart }) =>
    raw[0] === '"' && !isOneString(raw) ? unclosedQuote(valueStart) : undefined,
  limits: "NUL",
};

const inspectQuotes: Grammar["inspect"] = ({ kind, raw, valueStart }) =>
  kind === "entry" && raw.replace(/"(?:[^"\\]|\\.)*"|\\./g, "").includes('"')
    ? unclosedQuote(valueStart)
    : undefined;

/** Quotes keep the commas in one field of dnsmasq's from separating, so they stay in a value that has commas. */
export const DNSMASQ: Syntax = {
  ...commentsOutside('"', "after-space"),
  decode: (raw) => (raw.includes(",") ? raw : raw.replace(/"(?:[^"\\]|\\.)*"/g, fromCString)),
  spellValue: (value, previousRaw) => keepingQuotes(previousRaw, value, toCString(value)),
  inspect: inspectQuotes,
  limits: 'NUL; or, beside a comma, line breaks, an open quote, " #", or whitespace at either end',
};

export const WSL: Syntax = {
  ...commentsOutside('"', "anywhere"),
  continuation: BY_BACKSLASH_WITHOUT_SPACE,
  decode: (raw) => raw.replace(/\\(.)|"/g, (_, letter = "") => CONTROLS[letter] ?? letter),
  spellValue(value, previousRaw) {
    const text = escaped(value, /["\\\n]/g);
    return keepingQuotes(previousRaw, text, `"${text}"`);
  },
  inspect: inspectQuotes,
  limits: "CR or NUL",
};

/**
 * Escapes the dollar signs of a value whose reader expands `$name`, except those that are meant to expand. One is taken
 * to be meant if it starts a word, as in `$state_path/keys`, or the old value had it. In a secret, only the latter is.
 */
function escapeDollars(text: string, previousRaw: string, key: string, escape: string): string {
  const isSecret = /pass(?:word|phrase|wd)?$|secret|token$/i.test(key);
  const expanded: readonly string[] = previousRaw.match(/[$\\]\$|\$[{(]?\w+/g) ?? [];
  return text.replace(/\$(?:[{(]?[a-z_]\w*)?/gi, (found, at: number) => {
    const startsWord = found.length > 1 && !/[\w$]/.test(text.charAt(at - 1));
    const isMeant = expanded.includes(found) || (!isSecret && (startsWord || /^\$[{(]/.test(found)));
    return isMeant ? found : escape + found;
  });
}

/** OpenSSL takes quotes and escapes anywhere in a value. `$name` stays as it is written. */
export const OPENSSL: Syntax = {
  ...commentsOutside(`"'`, "anywhere"),
  continuation: BY_BACKSLASH_WITHOUT_SPACE,
  decode: (raw) =>
    raw.replace(/(["'])((?:\\.|(?!\1)[^\\])*)\1?|\\(.?)/g, (_, quote?: string, inner = "", letter = "") =>
      quote ? inner.replace(/\\(.)/g, "$1") : (CONTROLS[letter] ?? letter),
    ),
  spellValue(value, previousRaw, key = "") {
    const plain = escapeDollars(escaped(value, /["'#\\\n\r]/g), previousRaw, key, "\\");
    const quoted = `"${escaped(value, /["\\]/g)}"`;
    // Nothing expands inside quotes.
    return value.includes("$") ? [plain, quoted] : keepingQuotes(previousRaw, plain, quoted);
  },
  evaluates: (raw) => (raw.includes("$") ? raw : undefined),
  limits: "NUL, or both a line break and whitespace at either end",
};

/** oslo.config removes one pair of quotes, and reads `$$` and `\$` as `$`. `$name` stays as it is written. */
export const OSLO: Syntax = {
  decode: (raw) =>
    unescaped(raw.replace(/^(["'])(.*)\1(?=\n|$)/, "$2"), { $: "$$" }).replaceAll("$$", () => "$"),
  spellValue(value, previousRaw, key = "") {
    const text = /\$[$\w{]/.test(value) ? escapeDollars(value, previousRaw, key, "$") : value;
    return keepingQuotes(previousRaw, text, `"${text}"`);
  },
  evaluates: (raw) => (raw.includes("$") ? raw : undefined),
  limits: "CR, NUL, a backslash before $, or a later line that is empty or has whitespace at either end",
};
