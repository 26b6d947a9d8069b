// Bash's `NAME=(a b)`, which the `shell` dialect takes for a command. Here it is an entry whose words are its items.
import { lastLineEnd, matchEnd } from "../../dialects/lexical.ts";
import type { RawItem } from "../../dialects/own-lists.ts";
import { wordEnd } from "../../dialects/shell-syntax.ts";
import { pieces, spellWord } from "../../dialects/shell-values.ts";
import { shell } from "../../dialects/shell.ts";
import type { Grammar } from "../../syntax/grammar.ts";

const ARRAY_START = /[a-z_]\w*=(?=\()/iy;
const GAP = /(?:\s|\\\n|#.*)*/y;
const NOTHING_MORE = /[ \t]*(?:\r?\n|$)|[ \t]+#/y;
/** An array whose words hold nothing that the shell would expand or run. */
const LITERAL_ARRAY = /^\((?:[\w \n\t,:@%+=/.-]|'[^']*'|"[^"$`\\]*")*\)$/;

/** The words of the array that opens at `open`, and the offset after it. */
function readArray(text: string, open: number): { words: RawItem[]; end: number } | undefined {
  if (text[open] !== "(") return undefined;
  const words: RawItem[] = [];
  let start = matchEnd(GAP, text, open + 1);
  while (text[start] !== ")") {
    const end = wordEnd(text, start);
    if (end <= start) return undefined;
    const value = pieces(text.slice(start, end)).reduce((all, piece) => all + piece.text, "");
    words.push({ value, start, end });
    start = matchEnd(GAP, text, end);
  }
  return { words, end: start + 1 };
}

/** Gives an array other items. Those that stay keep their spelling, and the lines and comments around them stay too. */
function writeArray(items: readonly string[], raw: string): string {
  const { words } = readArray(raw, 0)!;
  const spell = (item: string): string => spellWord(item, "")[0]!;
  let text = "(";
  let from = 1;
  let written = 0;
  for (const { value, start, end } of words) {
    const gap = raw.slice(from, start);
    from = end;
    if (value !== items[written] && items.length < words.length) {
      // A removed word takes the space before it along, but no comment.
      if (gap.includes("#")) text += gap.replace(/\s+$/, raw[end] === "\n" ? "" : "$&");
      continue;
    }
    const item = items[written++]!;
    text += text === "(" && start > words[0]!.start ? raw.slice(1, words[0]!.start) : gap;
    text += item === value ? raw.slice(start, end) : spell(item);
  }
  // A new word goes on a line of its own if the last one has one, below that one's comment.
  const joint = /\n[ \t]*$/.exec(raw.slice(0, words.at(-1)?.start ?? 0))?.[0] ?? " ";
  const lineEnd = joint === " " || !raw.includes("\n", from) ? from : raw.indexOf("\n", from);
  text += raw.slice(from, lineEnd);
  for (const item of items.slice(written)) text += (text === "(" ? "" : joint) + spell(item);
  return text + raw.slice(lineEnd);
}

/** The value of an array is its text with the brackets. `arrayKeys` are arrays even where the file lacks them. */
export function bashArrays(arrayKeys?: RegExp): Partial<Grammar> {
  return {
    isDirective(this: Grammar, text, from, to) {
      const array = readArray(text, matchEnd(ARRAY_START, text, from));
      const isAssignment = array !== undefined && matchEnd(NOTHING_MORE, text, array.end) >= 0;
      return !isAssignment && shell.isDirective!.call(this, text, from, to);
    },
    continuation: {
      reach(cursor) {
        const array = readArray(cursor.source, cursor.valueStart);
        return array ? lastLineEnd(cursor, array.end) : shell.continuation!.reach(cursor);
      },
    },
    findComment(this: Grammar, text, from, to) {
      const array = readArray(text, from);
      if (!array) return shell.findComment.call(this, text, from, to);
      const marker = text.slice(0, to).indexOf("#", array.end);
      return marker < 0 ? to : marker;
    },
    reject(this: Grammar, statement) {
      return statement.raw[0] === "(" ? undefined : shell.reject!.call(this, statement);
    },
    inspect(this: Grammar, statement) {
      return statement.raw[0] === "(" ? undefined : shell.inspect!.call(this, statement);
    },
    decode(this: Grammar, raw, entry) {
      return raw[0] === "(" ? raw : shell.decode.call(this, raw, entry);
    },
    spellValue(this: Grammar, value, previousRaw, key = "") {
      const isArray = previousRaw[0] === "(" || arrayKeys?.test(key);
      if (isArray && LITERAL_ARRAY.test(value)) return [value];
      return shell.spellValue.call(this, value, previousRaw[0] === "(" ? "" : previousRaw, key);
    },
    ownList: {
      read: ({ raw }) => readArray(raw, 0)?.words.map(({ value }) => value),
      write: (items, { raw }) => writeArray(items, raw),
    },
  };
}
