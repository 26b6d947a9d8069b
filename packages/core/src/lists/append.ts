// Keeps a loop of `addItem` from reading the whole list each time. Once an item has been appended the long way, the
// next goes in by the same joint. What is scanned is a sample: the entry with no items but those two.
import type { Editor } from "../edit/editor.ts";
import { checkWrittenValue, readDraft } from "../edit/values.ts";
import { isEnclosed } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { Node } from "../tree/nodes.ts";
import { itemsOf } from "./read.ts";
import { jsonArray, type ListHints } from "./syntax.ts";

/** Whether an item leaves nothing open and escapes nothing, so that it reads the same whatever items stand before it. */
const isSelfContained = (item: string): boolean =>
  !/^$|^[ [(,;|]|[,;|]$/.test(item) &&
  !/[^ !#%&*-Z^_a-z|~\p{L}\p{M}]/u.test(item.replace(/\[[\w.-]*\]|\([\w.-]*\)/g, ""));

/** How the last item went into an entry. */
interface Seam {
  readonly item: string;
  readonly type: string;
  readonly joint: string;
  readonly isJson: boolean;
  /** The sample's text before that item, and after it. */
  readonly head: string;
  readonly tail: string;
  /** The length up to which the reader is known to take the entry. */
  room: number;
}

/** What is known of an entry while it has one text. */
interface Memory {
  source: string;
  readonly separator: string | undefined;
  readonly items: Set<string>;
  seam?: Seam | undefined;
}

const memories = new WeakMap<EntryNode, Memory>();

function recall(entry: EntryNode, { separator }: ListHints): Memory | undefined {
  const memory = memories.get(entry);
  return memory?.source === entry.source && memory.separator === separator ? memory : undefined;
}

export function hasItem(entry: EntryNode, item: string, grammar: Grammar, hints: ListHints): boolean {
  let memory = recall(entry, hints);
  if (!memory) {
    memory = {
      source: entry.source,
      separator: hints.separator,
      items: new Set(itemsOf(entry, grammar, hints)),
    };
    memories.set(entry, memory);
  }
  return memory.items.has(item);
}

/** The seam, if an entry's text is the old one with just a joint and the item put in. */
function findSeam(entry: EntryNode, oldText: string, input: unknown): Seam | undefined {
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
    room: 0,
  };
}

/** Notes that an entry, which had `oldText`, has just got a last item. */
export function rememberAppend(
  entry: EntryNode,
  oldText: string,
  item: unknown,
  items: readonly string[],
  { separator }: ListHints,
): void {
  const seam = isSelfContained(String(item)) ? findSeam(entry, oldText, item) : undefined;
  if (seam) memories.set(entry, { source: entry.source, separator, items: new Set(items), seam });
}

function takes(editor: Editor, entry: EntryNode, seam: Seam, item: string, hints: ListHints): boolean {
  const { grammar } = editor;
  const text = seam.head + seam.item + seam.joint + item + seam.tail;
  const sample = readDraft(editor, text, entry.key)?.entry;
  const [spelling] = grammar.spellValue(item, "");
  // A format that defines lists spells each item by itself, and being a list is part of what its values evaluate to.
  if (sample?.text !== text || editor.isMisread(sample)) return false;
  if (grammar.ownList ? spelling !== item : spelling === undefined) return false;
  if (seam.isJson && !jsonArray(sample.raw)) return false;
  // Written the long way, an item that is better quoted would put the whole value in quotes.
  if (spelling !== item && !isEnclosed(sample.raw) && /[^ -~]|[[(]/.test(item)) return false;
  if (grammar.evaluates?.(grammar.ownList ? item : sample.raw) !== undefined) return false;
  const items = itemsOf(sample, grammar, hints);
  return items.length === 2 && items[0] === seam.item && items[1] === item;
}

/** Appends an item in the way of the last one, if that is sure to be right. */
export function appendAgain(editor: Editor, entry: EntryNode, input: unknown, hints: ListHints): boolean {
  const memory = recall(entry, hints);
  const seam = memory?.seam;
  const item = String(input);
  if (!seam || typeof input !== seam.type || !isSelfContained(item)) return false;
  if (!editor.takes(item)) return false;
  const { source, start, end } = entry;
  const length = end - start;
  const piece = seam.joint + item;
  if (length + piece.length > seam.room) {
    // Some readers limit a line's bytes. One character has up to three, so four times the length covers twice as much.
    if (piece.length > length || !takes(editor, entry, seam, seam.item.padEnd(4 * length, "0"), hints))
      return false;
    seam.room = 2 * length;
  }
  if (!takes(editor, entry, seam, item, hints)) return false;

  const longer = new Node(entry);
  const at = end - seam.tail.length;
  longer.source = source.slice(0, at) + piece + source.slice(at);
  longer.valueEnd += piece.length;
  longer.commentStart += piece.length;
  longer.eolStart += piece.length;
  longer.end += piece.length;
  editor.rewrite(entry, longer);
  checkWrittenValue(editor, entry, { isSpellingGiven: true });
  memory.source = entry.source;
  memory.items.add(item);
  return true;
}
