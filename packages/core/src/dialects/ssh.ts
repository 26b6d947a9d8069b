import { markerLength, skipBlanks, trimBlanks } from "../syntax/characters.ts";
import { error, unclosedQuote } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { always, asciiLowerCase, base, escaped } from "./base.ts";
import { findSpacedDelimiter, matchEnd } from "./lexical.ts";
import { ownList, type RawItem } from "./own-lists.ts";

const PLAIN_RUN = /[^\s"'\\]*/y;
const HEADER = /(?:host|match)(?=[ \t=])/iy;
const CRITERION =
  /(?<= !?)(?:user|group|host|address|localaddress|localport|rdomain|exec|localuser|originalhost|all)(?= |$)/gi;

/** The words from `from` on, up to a comment. The last ends past `to` if it leaves a quote open. */
function words(text: string, from: number, to: number, markers: readonly string[] = []): RawItem[] {
  const found: RawItem[] = [];
  for (let at = from; at < to; at++) {
    if (text[at] === " " || text[at] === "\t") continue;
    if (markerLength(markers, text, at) > 0) break;
    const start = at;
    let [value, quote] = ["", ""];
    for (; at < to && (quote || !" \t".includes(text[at]!)); at++) {
      const character = text[at]!;
      if (character === "\\" && at + 1 < to && (quote ? `"'\\` : `"'\\ `).includes(text[at + 1]!))
        value += text[++at];
      else if (character === quote) quote = "";
      else if (!quote && `"'`.includes(character)) quote = character;
      else {
        // A run at a time, as a piece for each character would take thirty times the memory.
        const end = Math.min(matchEnd(PLAIN_RUN, text, at + 1), to);
        value += text.slice(at, end);
        at = end - 1;
      }
    }
    found.push({ value, start, end: at + quote.length });
  }
  return found;
}

const wordsOf = (raw: string): RawItem[] => words(raw, 0, raw.length);
const quoted = (word: string): string => `"${escaped(word, /["\\]/g)}"`;
const spellWord = (word: string): string => (/^[#=]|^$|[\s"']|\\(?:\\|$)/.test(word) ? quoted(word) : word);

/** The key of the line on which a value starts at `from`. */
const keyBefore = (text: string, from: number): string =>
  /\w+/.exec(text.slice(text.lastIndexOf("\n", from - 1) + 1, from))?.[0] ?? "";

/** `host = a  b` is `Host a b`. */
function headerName(raw: string): string {
  const keyword = /^(host|match)[ \t]*[ \t=][ \t]*/i.exec(raw);
  if (!keyword) return raw;
  const rest = raw.slice(keyword[0].length);
  const patterns = wordsOf(rest).map(({ start, end }) => rest.slice(start, end));
  return [/^h/i.test(raw) ? "Host" : "Match", ...patterns].join(" ");
}

/** The keys whose value is not one word. */
interface ValueForms {
  /** These take the rest of the line as it stands, such as a command. */
  readonly wholeLine: RegExp;
  readonly severalWords: RegExp;
}

/** The part of the syntax that depends on the key. The rows of OpenSSH know the keys, and add this to the dialect. */
export function sshValues({ wholeLine, severalWords }: ValueForms): Partial<Grammar> {
  return {
    findComment(this: Grammar, text, from, to) {
      if (wholeLine.test(keyBefore(text, from))) return to;
      const end = words(text, from, to, this.inlineMarkers).at(-1)?.end ?? from;
      return skipBlanks(this, text, Math.min(end, to), to);
    },
    /** Of several words, one that holds a space keeps its quotes, so that the value still tells them apart. */
    decode(raw, { rawKey }) {
      if (wholeLine.test(rawKey)) return raw;
      const all = wordsOf(raw);
      if (all.length === 1 && !severalWords.test(rawKey)) return all[0]!.value;
      return all
        .map(({ value, start, end }) => (/[ \t]|^$/.test(value) ? raw.slice(start, end) : value))
        .join(" ");
    },
    spellValue(value, previousRaw, key = "") {
      if (wholeLine.test(key)) return [value];
      if (severalWords.test(key)) return [value, value.split(" ").map(spellWord).join(" ")];
      return [previousRaw.startsWith('"') ? quoted(value) : spellWord(value)];
    },
    ownList: ownList({
      split: ({ rawKey, raw }) => (severalWords.test(rawKey) ? wordsOf(raw) : undefined),
      spell: spellWord,
      joint: " ",
      short: (item) => item ?? "",
    }),
    inspect({ kind, isBare, raw, rawKey, valueStart }) {
      if (kind !== "entry" || isBare) return;
      const all = words(raw, 0, raw.length, ["#"]);
      if (all.at(-1)?.end === raw.length + 1) return unclosedQuote(valueStart + all.at(-1)!.start);
      if (
        wholeLine.test(rawKey)
          ? /^(?:=|$)/.test(raw)
          : all.length === 0 || all.some(({ value }) => value === "")
      )
        return error(
          "missing-value",
          "OpenSSH takes no empty value; give one, or remove the line",
          valueStart,
        );
      if (wholeLine.test(rawKey)) return;
      if (all.length > 1 && !severalWords.test(rawKey))
        return error("needs-quotes", "this key takes one word; put the value in double quotes", valueStart);
    },
  };
}

/** OpenSSH's `ssh_config` and `sshd_config`. A `Host` or `Match` line is a header. */
export const ssh: Grammar = {
  ...base,
  name: "ssh",
  isSpace: (code) => code === 12 || code === 13,
  crEndsLine: false,
  commentMarkers: ["#"],
  inlineMarkers: ["#"],
  findHeaderEnd: () => -1,
  findBareHeader(text, from, to) {
    if (matchEnd(HEADER, text, from) < 0) return -1;
    return trimBlanks(this, text, from, this.findComment(text, from, to));
  },
  spellHeader: ([name]) => [name!],
  delimiters: [" ", "\t", "="],
  findDelimiter: findSpacedDelimiter,
  topKeys: true,
  reject({ kind, rawKey }) {
    if (kind !== "section")
      return /^\w+$/.test(rawKey) ? undefined : error("bad-key", "this is no keyword of OpenSSH");
    const name = headerName(rawKey);
    const patterns = wordsOf(name).slice(1);
    if (patterns.length === 0 || patterns.some(({ value, end }) => value === "" || end > name.length))
      return error("bad-header", "this block needs a pattern, with its quotes closed");
  },

  decodeSection: headerName,
  sectionName: headerName,
  foldSection: (name) => (name.startsWith("Match") ? name.replace(CRITERION, asciiLowerCase) : name),
  foldKey: asciiLowerCase,

  limits:
    "nothing in it, a line feed or NUL; or, if it is a command or several words, an open quote or stray spaces",

  charset: "bytes",
  style: { ...base.style, indent: "    ", separator: " " },
  tripsOnBom: always,
};
