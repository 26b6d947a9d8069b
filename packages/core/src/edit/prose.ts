// Tells a sentence from a key that is commented out.
import type { Statement } from "../syntax/statement.ts";
import type { Chain, Node } from "../tree/nodes.ts";
import { firstExample } from "./style.ts";

const isFlag = (statement: Statement): boolean => statement.kind === "entry" && statement.isBare;

/** No key of several words has punctuation, or seven words, or four after a capital. */
const WORDS_AS_KEY = /^(?=.* )(?:.*[,('"]|.* \[|(?:\S+ +){6}|[A-Z][a-z]* (?:\S+ +){2})/;
const FIRST_WORD = /^(?:the|an?|is|how|wh\w+|this|sets?|use|means|if|number)$/i;
const FULL_STOP = /[a-z][.:]$/;

/** Whether a word alone is a sentence. One plain word is a flag only in a file that has flags. */
function isWord(key: string, tree: Chain): boolean {
  if (tree.grammar.bareValue !== undefined) return true;
  if (/^\w[\w.]*[-_][\w.-]*\w$/.test(key)) return false;
  return !(/^[a-z\d]+$/.test(key) && firstExample(tree, isFlag));
}

/** Whether what parses as an entry is more likely a sentence. `padding` is the whitespace after the marker. */
export function isProse(entry: Statement, padding: string, tree: Chain): boolean {
  const { rawKey, raw } = entry;
  if (padding === "") return false;
  if (entry.isBare) return isWord(rawKey, tree);
  if (WORDS_AS_KEY.test(rawKey.slice(0, 200))) return true;
  const delimiter = entry.separator.trim();
  const words = raw.split(" ", 5);
  // Where a space is a delimiter, every sentence reads as a key. One that is indented is seldom a sentence.
  if (delimiter === "") {
    if (FULL_STOP.test(raw) || tree.grammar.inspect?.(entry)?.severity === "error") return true;
    if (padding === " " && words.length > 1 && /^[a-z]+,?$/.test(words[0]!)) return true;
  }
  if (words.length < 2 || !/^[a-z]+,?$/i.test(words[0]!)) return false;
  return delimiter === ":" || (words.length > 2 && (FIRST_WORD.test(words[0]!) || FULL_STOP.test(raw)));
}

/** Whether the comment below `pin: ar37` describes it, as in Klipper's files, rather than continuing it. */
export function isDescribedBy(entry: Statement, below: Node): boolean {
  const isOneWord = entry.separator.includes(":") && /^\S+$/.test(entry.raw);
  return isOneWord && /^\W+[A-Z]\w*(?: \S+){3}/.test(below.rawComment);
}
