import type { Editor } from "../edit/editor.ts";
import { add, removeEntries } from "../edit/entries.ts";
import { commit, redraft, wanted, writeValue } from "../edit/values.ts";
import { quoted } from "../errors.ts";
import { isEnclosed } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue, valueLines } from "../syntax/values.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { checkedText, single } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { ListOptions } from "../types.ts";
import { type Item, type ListSyntax, readsAs, splitItems } from "./items.ts";
import { itemsOf, listEntries, listText, syntaxOf } from "./read.ts";
import { withItem, withoutItems } from "./splice.ts";

/** A change to one entry's list. */
interface Change {
  readonly syntax: ListSyntax;
  /** The items afterwards. */
  readonly expected: readonly string[];
  /** The texts to try, from the list's text and items. `escape` is for a new item inside the value's quotes. */
  texts(text: string, items: readonly Item[], escape?: (item: string) => string): string[];
}

/** The raw value, with the comments and final backslashes of its lines as spaces. */
function withoutSeams(entry: EntryNode, grammar: Grammar): string {
  const lines = valueLines(entry, grammar).map(({ lead, text, gap, comment, lineEnding }, at) => {
    return (at > 0 ? lead : "") + text + gap + " ".repeat(comment.length) + lineEnding;
  });
  return lines
    .join("")
    .slice(0, entry.raw.length)
    .replace(/\\(?=[\r\n])/g, " ");
}

/** Edits the raw text, which keeps what decoding drops: continued lines, escapes, other items' quotes. */
function changeRaw(
  editor: Editor,
  entry: EntryNode,
  count: number,
  { syntax, expected, texts }: Change,
): boolean {
  const { grammar } = editor;
  if (syntax.isJson || count === 0 || (entry.continued && grammar.continuation?.followsIndent)) return false;
  const commentCount = (each: Statement): number =>
    valueLines(each, grammar).filter((line) => line.comment).length;
  // Text that the dialect would have quoted may be evaluated by its reader.
  const isPlain = (each: Statement): boolean =>
    grammar.spellValue(decodeValue(each, grammar)!, "").includes(each.raw);
  const { source, start, valueStart, valueEnd, end } = entry;
  const rawsWithin = (quote: string): string[] => {
    const inner = (text: string): string => (quote ? text.slice(1, -1) : text);
    const escape = (item: string): string =>
      inner(grammar.spellValue(item, entry.raw).find((each) => each.startsWith(quote)) ?? "");
    const items = splitItems(inner(withoutSeams(entry, grammar)), syntax);
    if (items.length !== count) return [];
    return texts(inner(entry.raw), items, quote ? escape : undefined).map((text) => quote + text + quote);
  };
  // Written anew, PHP's ".;c:\php" would come back with its backslash doubled.
  const isRespelled = isEnclosed(entry.raw) && entry.raw !== entry.value && !isPlain(entry);
  const raws = isRespelled ? rawsWithin(entry.raw.charAt(0)) : [];
  for (const raw of raws.concat(entry.continued || count > 1 ? rawsWithin("") : [])) {
    const draft = redraft(editor, entry, source.slice(start, valueStart) + raw + source.slice(valueEnd, end));
    if (draft?.entry.raw !== raw || !editor.takes(raw) || commentCount(draft.entry) < commentCount(entry))
      continue;
    // A quoted item that is left alone keeps its spelling, though its quotes now enclose the value.
    const isLeftAlone = expected.length === 1 && entry.raw === entry.value;
    const text = isLeftAlone ? raw : listText(draft.entry, syntax, grammar);
    if (!readsAs(text, syntax, expected) || (!isPlain(draft.entry) && isPlain(entry))) continue;
    commit(editor, entry, draft);
    return true;
  }
  return false;
}

function changeList(editor: Editor, entry: EntryNode, change: Change): void {
  const { syntax, expected } = change;
  const text = listText(entry, syntax, editor.grammar);
  const items = splitItems(text, syntax);
  if (changeRaw(editor, entry, items.length, change)) return;
  const value = change.texts(text, items).find((each) => readsAs(each, syntax, expected));
  if (value === undefined) {
    const message = `the items of ${quoted(entry.key)} would not read back; name another separator, or set the value`;
    throw editor.tree.error("unwritable", message, entry);
  }
  writeValue(editor, entry, wanted(editor, value, syntax.escapes !== undefined));
}

function checkedItem(tree: Tree, item: unknown): string | number | boolean {
  return typeof item === "number" || typeof item === "boolean" ? item : checkedText(tree, "an item", item);
}

/** A new, empty entry for a list's first item. */
function startList(editor: Editor, section: unknown, key: string, { matching, nth }: ListOptions): EntryNode {
  const { tree } = editor;
  const last = (): EntryNode | undefined => tree.lookup.scope(section)?.find(key).at(-1);
  if (last() && (matching !== undefined || nth !== undefined)) {
    throw tree.error("not-found", `no ${quoted(key)} is the one that matching or nth asks for`, last());
  }
  add(editor, section, key, "", {});
  return last()!;
}

export function addItem(
  editor: Editor,
  section: unknown,
  key: string,
  input: unknown,
  options: ListOptions,
): void {
  const { tree, grammar } = editor;
  const item = checkedItem(tree, input);
  const entries = listEntries(tree, section, key, options, single);
  if (entries.some((entry) => itemsOf(tree, entry, options).includes(String(item)))) return;
  const entry = entries.at(-1) ?? startList(editor, section, key, options);
  const expected = [...itemsOf(tree, entry, options), String(item)];
  let syntax = syntaxOf(tree, entry, options);
  // A first item that would pass for several gets a line of its own, where values can have lines.
  const isSeveral = options.separator === undefined && /[,;\s]/.test(String(item));
  const opensLines =
    !entry.value && grammar.continuation?.followsIndent && (isSeveral || syntax.separator === "\n");
  if (opensLines) syntax = { separator: "\n" };
  const isSpaced = syntax.separator === "," && (syntax.isJson || entry.separator.endsWith(" "));
  const joint = options.separator ?? (isSpaced ? ", " : syntax.separator);
  const texts: Change["texts"] = (text, items, escape) =>
    opensLines ? [`\n${item}`] : withItem(text, items, escape?.(String(item)) ?? item, syntax, joint);
  changeList(editor, entry, { syntax, expected, texts });
}

export function removeItem(
  editor: Editor,
  section: unknown,
  key: string,
  input: unknown,
  options: ListOptions,
): void {
  const { tree, grammar } = editor;
  const item = String(checkedItem(tree, input));
  for (const entry of listEntries(tree, section, key, options, single)) {
    const syntax = syntaxOf(tree, entry, options);
    const old = itemsOf(tree, entry, options);
    const places = old.flatMap((each, at) => (each === item ? [at] : []));
    const expected = old.filter((each) => each !== item);
    if (places.length === 0) continue;
    // An empty assignment would also clear the items of the lines above it.
    if (expected.length === 0 && grammar.facts.emptyResets) removeEntries(editor, [entry], false);
    else
      changeList(editor, entry, {
        syntax,
        expected,
        texts: (text, items) => withoutItems(text, items, places, syntax),
      });
  }
}
