// A fast path that keeps a loop of `addItem` linear. Once one item has been appended the normal way, the next is
// inserted at the same point with the same separator text. To check the result we scan only a sample, which is the
// entry with just those two items, and not the whole list.
import type { Editor } from "../edit/editor.ts";
import { checkWrittenValue, readDraft } from "../edit/values.ts";
import { isEnclosed } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { decodeValue } from "../syntax/values.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { Node } from "../tree/nodes.ts";
import { canonicalItem } from "./quoting.ts";
import { itemsOf } from "./read.ts";
import { jsonArray, type ListHints } from "./syntax.ts";

/** Whether an item has no quote, escape or open bracket, so that it reads the same whichever items stand before it. */
const isSelfContained = (item: string): boolean =>
  !/^$|^[ [(,;|]|[,;|]$/.test(item) &&
  !/[^ !#%&*-Z^_a-z|~\p{L}\p{M}]/u.test(item.replace(/\[[\w.-]*\]|\([\w.-]*\)/g, ""));

/** Where and how an item was appended to an entry. */
interface AppendPoint {
  readonly item: string;
  /** The item's JavaScript type. In a JSON array, `1` and `"1"` are written differently. */
  readonly type: string;
  /** The text that was put before the item, such as `, `. */
  readonly joint: string;
  readonly isJson: boolean;
  /** The sample's text before that item, and after it. */
  readonly head: string;
  readonly tail: string;
  /** The length up to which the reader is known to accept the entry. */
  checkedLength: number;
}

/** What is cached about an entry. It is valid as long as the entry's text is still `source`. */
interface CachedList {
  source: string;
  readonly separator: string | undefined;
  readonly items: Set<string>;
  point?: AppendPoint | undefined;
}

const cache = new WeakMap<EntryNode, CachedList>();

function cachedList(entry: EntryNode, { separator, holdsFields }: ListHints): CachedList | undefined {
  // Fields may be split otherwise than items, so their lists are never cached.
  if (holdsFields) return undefined;
  const cached = cache.get(entry);
  return cached?.source === entry.source && cached.separator === separator ? cached : undefined;
}

export function hasItem(entry: EntryNode, item: string, grammar: Grammar, hints: ListHints): boolean {
  let cached = cachedList(entry, hints);
  if (!cached) {
    cached = {
      source: entry.source,
      separator: hints.separator,
      items: new Set(itemsOf(entry, grammar, hints).map((each) => canonicalItem(each, hints.key))),
    };
    if (!hints.holdsFields) cache.set(entry, cached);
  }
  return cached.items.has(canonicalItem(item, hints.key));
}

/** The append point, if the entry's text is the old text with nothing added but a separator and the item. */
function findAppendPoint(entry: EntryNode, oldText: string, input: unknown): AppendPoint | undefined {
  const { text, raw } = entry;
  const item = String(input);
  const lead = text.slice(0, entry.valueStart - entry.start);
  const at = lead.length + raw.lastIndexOf(item);
  const end = at + item.length;
  const from = end - (text.length - oldText.length);
  if (from <= lead.length || from >= at || text.slice(0, from) + text.slice(end) !== oldText)
    return undefined;
  const head = lead + /^["'[({\s]*/.exec(raw)![0];
  return {
    item,
    type: typeof input,
    joint: text.slice(from, at),
    isJson: jsonArray(raw) !== undefined,
    head,
    tail: text.slice(end),
    checkedLength: 0,
  };
}

/** Records that an item has just been appended to an entry whose text was `oldText`. */
export function rememberAppend(
  entry: EntryNode,
  oldText: string,
  item: unknown,
  items: readonly string[],
  { separator, key, holdsFields }: ListHints,
): void {
  const point = isSelfContained(String(item)) ? findAppendPoint(entry, oldText, item) : undefined;
  if (!point || holdsFields) return;
  const canonical = new Set(items.map((each) => canonicalItem(each, key)));
  cache.set(entry, { source: entry.source, separator, items: canonical, point });
}

/** Whether a sample entry, with only the recorded item and this one, reads back as those two items. */
function sampleReadsBack(
  editor: Editor,
  entry: EntryNode,
  point: AppendPoint,
  item: string,
  hints: ListHints,
): boolean {
  const { grammar } = editor;
  const text = point.head + point.item + point.joint + item + point.tail;
  const sample = readDraft(editor, text, entry.key)?.entry;
  const [spelling] = grammar.spellValue(item, "");
  // A format that defines lists spells each item by itself, and being a list is part of what its values evaluate to.
  if (sample?.text !== text || editor.isMisread(sample)) return false;
  if (grammar.ownList ? spelling !== item : spelling === undefined) return false;
  if (point.isJson && !jsonArray(sample.raw)) return false;
  // The normal path would put the whole value in quotes for such an item, and the fast path must give the same result.
  if (spelling !== item && !isEnclosed(sample.raw) && /[^ -~]|[[(]/.test(item)) return false;
  if (grammar.evaluates?.(grammar.ownList ? item : sample.raw) !== undefined) return false;
  if (grammar.compareReaders?.(sample.raw, decodeValue(sample, grammar) ?? "")) return false;
  const items = itemsOf(sample, grammar, hints);
  return items.length === 2 && items[0] === point.item && items[1] === item;
}

/** Appends an item just as the previous one was appended. Returns `false` if that is not certain to be right. */
export function appendLikePrevious(
  editor: Editor,
  entry: EntryNode,
  input: unknown,
  hints: ListHints,
): boolean {
  const cached = cachedList(entry, hints);
  const point = cached?.point;
  const item = String(input);
  if (!point || typeof input !== point.type || !isSelfContained(item)) return false;
  // The sample would read back without the quotes or the escape that the program needs.
  if (!editor.canWrite(item) || hints.key?.needsQuotes?.test(item) || (hints.surround && item.includes("#")))
    return false;
  const { source, start, end } = entry;
  const length = end - start;
  const piece = point.joint + item;
  if (length + piece.length > point.checkedLength) {
    // Some readers limit the bytes in a line. A character takes up to three bytes, so a sample of four times the
    // present length shows that the entry may grow to twice that length.
    if (
      piece.length > length ||
      !sampleReadsBack(editor, entry, point, point.item.padEnd(4 * length, "0"), hints)
    )
      return false;
    point.checkedLength = 2 * length;
  }
  if (!sampleReadsBack(editor, entry, point, item, hints)) return false;

  const longer = new Node(entry);
  const at = end - point.tail.length;
  longer.source = source.slice(0, at) + piece + source.slice(at);
  longer.valueEnd += piece.length;
  longer.commentStart += piece.length;
  longer.eolStart += piece.length;
  longer.end += piece.length;
  editor.rewrite(entry, longer);
  // The sample has shown that all the file's readers take the item alike.
  checkWrittenValue(editor, entry, { isSpellingGiven: true, isVerbatim: true });
  cached.source = entry.source;
  cached.items.add(item);
  return true;
}
