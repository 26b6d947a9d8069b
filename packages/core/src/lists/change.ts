// Writes a change to the list in one entry. It tries to edit the raw text in place, and else writes the whole value
// again.
import type { Editor } from "../edit/editor.ts";
import { commitValue, readReplacement, valueRequest, writeValue } from "../edit/values.ts";
import { quoted } from "../errors.ts";
import { isEnclosed } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue, valueLines } from "../syntax/values.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { type Item, readsAs, splitItems } from "./items.ts";
import { listText, nativeItems } from "./read.ts";
import { inferSyntax, type ListHints, type ListSyntax } from "./syntax.ts";

/** A change to a list: the items that must result, and how to generate candidate texts. */
export interface Change {
  readonly hints: ListHints;
  readonly syntax: ListSyntax;
  /** The items afterwards. */
  readonly expected: readonly string[];
  /** The item that is new, if one is. */
  readonly item?: string | number | boolean;
  /** The candidate texts, given the list's present text and items, and the new item as it has to be spelled there. */
  texts(text: string, items: readonly Item[], item: string | number | boolean): string[];
}

type ReadsBack = (text: string) => boolean;

/**
 * The raw value with the comments and continuation backslashes of its lines replaced by spaces. Offsets stay the same.
 */
function withLineBreaksBlanked(entry: EntryNode, grammar: Grammar): string {
  const lines = valueLines(entry, grammar).map(({ lead, text, gap, comment, lineEnding }, at) => {
    return (at > 0 ? lead : "") + text + gap + " ".repeat(comment.length) + lineEnding;
  });
  return lines
    .join("")
    .slice(0, entry.raw.length)
    .replace(/\\(?=[\r\n])/g, " ");
}

/** Whether a value is spelled as we would spell it. If it is not, the reader may be evaluating part of it. */
const isPlain = (entry: Statement, grammar: Grammar): boolean =>
  grammar.spellValue(decodeValue(entry, grammar)!, "").includes(entry.raw);

/** The candidate raw values that are the old raw value with only the change made in it. */
function splicedRaws(entry: EntryNode, grammar: Grammar, count: number, change: Change): string[] {
  const { syntax, item = "", texts } = change;
  const within = (quote: string, spelled: string | number | boolean): string[] => {
    const inner = (text: string): string => (quote ? text.slice(1, -1) : text);
    const items = splitItems(inner(withLineBreaksBlanked(entry, grammar)), syntax);
    return items.length === count
      ? texts(inner(entry.raw), items, spelled).map((text) => quote + text + quote)
      : [];
  };
  const raws: string[] = [];
  // Edit inside the quotes. If PHP's ".;c:\php" were decoded and written again, its backslash would be doubled.
  if (isEnclosed(entry.raw) && entry.raw !== entry.value && !isPlain(entry, grammar)) {
    const quote = entry.raw.charAt(0);
    const inQuotes = grammar.spellValue(String(item), entry.raw).find((each) => each.startsWith(quote));
    if (inQuotes) raws.push(...within(quote, inQuotes.slice(1, -1)));
  }
  // Outside quotes, a reader that evaluates text would evaluate the new item too.
  const isLiteral =
    item === "" || syntax.escapes || !grammar.evaluates || isLiteralItem(String(item), grammar);
  const isWorthKeeping = entry.continued || count > 1 || grammar.evaluates?.(entry.raw) !== undefined;
  return isLiteral && isWorthKeeping ? raws.concat(within("", item)) : raws;
}

const isLiteralItem = (item: string, grammar: Grammar): boolean => grammar.spellValue(item, "")[0] === item;

/** Edits the raw text, which keeps what decoding drops: continued lines, escapes, other items' quotes. */
function changeRaw(
  editor: Editor,
  entry: EntryNode,
  count: number,
  change: Change,
  reads: ReadsBack,
): boolean {
  const { grammar } = editor;
  const { syntax, expected } = change;
  // Where the value keeps its line breaks, writing it anew keeps its layout. Postfix joins the lines of a value.
  const keepsLines = entry.continued && grammar.continuation?.followsIndent && entry.value!.includes("\n");
  if (syntax.isJson || count === 0 || keepsLines) return false;
  const commentCount = (each: Statement): number =>
    valueLines(each, grammar).filter((line) => line.comment).length;
  const { source, start, valueStart, valueEnd, end } = entry;
  for (const raw of splicedRaws(entry, grammar, count, change)) {
    const draft = readReplacement(
      editor,
      entry,
      source.slice(start, valueStart) + raw + source.slice(valueEnd, end),
    );
    if (draft?.entry.raw !== raw || !editor.canWrite(raw) || commentCount(draft.entry) < commentCount(entry))
      continue;
    // If only one quoted item remains, it keeps its spelling, although its quotes now enclose the whole value.
    const isLeftAlone = expected.length === 1 && entry.raw === entry.value;
    if (!reads(isLeftAlone ? raw : listText(draft.entry, syntax, grammar))) continue;
    if (!isPlain(draft.entry, grammar) && isPlain(entry, grammar)) continue;
    commitValue(editor, entry, draft, true);
    return true;
  }
  return false;
}

function changeText(editor: Editor, entry: EntryNode, change: Change): boolean {
  const { grammar } = editor;
  const { hints, syntax, expected, item = "" } = change;
  const text = listText(entry, syntax, grammar);
  const items = splitItems(text, syntax);
  const readsWithInferredSyntax: ReadsBack = (each) =>
    readsAs(each, inferSyntax(each, grammar, hints), expected);
  const readsWithOldSyntax: ReadsBack = (each) => readsAs(each, syntax, expected);
  // Where the separator is inferred, a change can remove the evidence for it: `New York, Rome` without `Rome` looks
  // like two words. So the result may also be read with the syntax that the list had before.
  const tests: ReadsBack[] = syntax.known
    ? [readsWithInferredSyntax]
    : change.item === undefined
      ? [readsWithOldSyntax]
      : [(each) => readsWithOldSyntax(each) && readsWithInferredSyntax(each), readsWithOldSyntax];
  for (const reads of tests) {
    if (changeRaw(editor, entry, items.length, change, reads)) return true;
    const value = change.texts(text, items, item).find(reads);
    if (value === undefined) continue;
    writeValue(editor, entry, valueRequest(editor, value, syntax.escapes !== undefined));
    return true;
  }
  return false;
}

/** Writes a list whose syntax the dialect itself defines, as ConfigObj and Qt do. */
function changeNativeList(editor: Editor, entry: EntryNode, expected: readonly string[]): boolean {
  const list = editor.grammar.ownList!;
  writeValue(editor, entry, valueRequest(editor, list.write(expected, entry), true));
  const items = list.read(entry);
  return items?.length === expected.length && items.every((item, at) => item === expected[at]);
}

export function changeList(editor: Editor, entry: EntryNode, change: Change): void {
  const isNative = nativeItems(entry, editor.grammar, change.hints) !== undefined;
  if (isNative ? changeNativeList(editor, entry, change.expected) : changeText(editor, entry, change)) return;
  const remedy = change.syntax.known || isNative ? "change the item" : "name another separator";
  const message = `the items of ${quoted(entry.key)} would not read back; ${remedy}, or set the value`;
  throw editor.tree.error("unwritable", message, entry);
}
