// The edits behind `addItem`, `removeItem` and `replaceItem`.
import type { Editor } from "../edit/editor.ts";
import { add } from "../edit/entries.ts";
import { removeEntries } from "../edit/removal.ts";
import { quoted } from "../errors.ts";
import { keyRules } from "../meaning/keys.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { checkedText, occurrences, single } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { ListOptions } from "../types.ts";
import { appendLikePrevious, hasItem, rememberAppend } from "./append.ts";
import { type Change, changeList } from "./change.ts";
import { warningForNewItem, guessedSeparatorWarning } from "./warnings.ts";
import {
  hintsFor,
  hintsOf,
  hasKnownSeparator,
  itemsOf,
  listEntries,
  listScope,
  nativeItems,
  spansSeparateBlocks,
  syntaxOf,
} from "./read.ts";
import { withItem, withoutItems, withReplaced } from "./splice.ts";
import { type ListHints, usualJoint } from "./syntax.ts";

type ItemValue = string | number | boolean;

function checkedItem(tree: Tree, item: unknown): ItemValue {
  return typeof item === "number" || typeof item === "boolean" ? item : checkedText(tree, "an item", item);
}

const isPicked = ({ matching, nth }: ListOptions): boolean => matching !== undefined || nth !== undefined;
/** Whether the key takes one item on each line, and is repeated for more. */
const hasOneItemPerLine = ({ separator, key }: ListHints): boolean =>
  separator === undefined && key?.separators === "";

function appendTo(editor: Editor, entry: EntryNode, item: ItemValue, hints: ListHints): void {
  const { grammar } = editor;
  const old = itemsOf(entry, grammar, hints);
  const expected = [...old, String(item)];
  let syntax = syntaxOf(entry, grammar, hints);
  // A first item that would look like several, such as `New York`, goes on a continuation line if the dialect has
  // those.
  const looksLikeSeveral = !hasKnownSeparator(hints) && /[,;\s]/.test(String(item));
  const startsOnNextLine =
    !entry.value && grammar.continuation?.followsIndent && (looksLikeSeveral || syntax.separator === "\n");
  if (startsOnNextLine && looksLikeSeveral) syntax = { separator: "\n" };
  const joint = hints.separator ?? usualJoint(syntax, entry.separator.endsWith(" "));
  const isInferred = !hasKnownSeparator(hints) && !nativeItems(entry, grammar, hints);
  const oldValue = entry.value ?? "";
  const texts: Change["texts"] = (text, items, spelled) =>
    startsOnNextLine ? [`\n${item}`] : withItem(text, items, spelled, syntax, joint);
  const oldText = entry.text;
  changeList(editor, entry, { hints, syntax, expected, item, texts });
  // The new item can change which separator is inferred, and the list would then be read differently.
  const hasSeparatorChanged =
    isInferred && old.length > 0 && syntaxOf(entry, grammar, hints).separator !== syntax.separator;
  const warning = hasSeparatorChanged
    ? guessedSeparatorWarning(entry, syntax)
    : isInferred && warningForNewItem(entry, oldValue, old, String(item), syntax);
  if (warning) editor.warn(warning, entry);
  if (!hasSeparatorChanged) rememberAppend(entry, oldText, item, expected, hints);
}

/** Writes one more occurrence of a key, whose list is one item. */
function addLine(editor: Editor, section: unknown, key: string, item: ItemValue, hints: ListHints): void {
  const { tree, grammar } = editor;
  // Not every format that defines lists can hold an empty value.
  const isWhole = hasOneItemPerLine(hints) || (grammar.ownList !== undefined && !hasKnownSeparator(hints));
  if (hasOneItemPerLine(hints) && item === "")
    throw tree.error("unwritable", `an empty ${quoted(key)} would be no item; use add for such a line`);
  add(editor, section, key, isWhole ? item : "", {});
  if (hasOneItemPerLine(hints)) return;
  const entry = listScope(tree, section, key)!.find(key).at(-1)!;
  if (!isWhole) return appendTo(editor, entry, item, hints);
  const syntax = syntaxOf(entry, grammar, hints);
  const texts: Change["texts"] = (_text, _items, spelled) => withItem("", [], spelled, syntax, "");
  changeList(editor, entry, { hints, syntax, expected: [String(item)], item, texts });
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
  const scope = listScope(tree, section, key);
  const all = occurrences(tree, scope, key);
  const last = all.at(-1);
  const own = tree.lookup.scope(section)?.blocks[0];
  const name = own ? own.nameOrNull : (grammar.sectionName?.(String(section)) ?? String(section));
  const hints = last ? hintsOf(tree, last, options) : hintsFor(tree, name, key, options);
  // With one item on each line, the index of values tells whether the item is there, without reading every line.
  const isPlain = hasOneItemPerLine(hints) && !isPicked(options) && !spansSeparateBlocks(all, grammar);
  if (isPlain && !scope?.findValue(key, String(item)).length)
    return addLine(editor, section, key, item, hints);

  const entries = listEntries(tree, section, key, options, single);
  if (entries.some((entry) => hasItem(entry, String(item), grammar, hintsOf(tree, entry, options)))) return;
  const entry = entries.at(-1);
  if (!entry && last && isPicked(options))
    throw tree.error("not-found", `no ${quoted(key)} is the one that matching or nth asks for`, last);
  if (!entry || hasOneItemPerLine(hints)) addLine(editor, section, key, item, hints);
  else if (!appendLikePrevious(editor, entry, item, hints)) appendTo(editor, entry, item, hints);
}

function removeFrom(editor: Editor, entry: EntryNode, hints: ListHints, item: string): void {
  const { grammar } = editor;
  const old = itemsOf(entry, grammar, hints);
  const places = old.flatMap((each, at) => (each === item ? [at] : []));
  const expected = old.filter((each) => each !== item);
  if (places.length === 0) return;
  // The line goes with its last item. Left empty, it would be an empty item, an error, or a reset of the lines above
  // it.
  const keys = keyRules(grammar);
  const { key, section } = entry;
  const wouldReset = keys.emptyResets(key, section) && keys.takesItems(key, section);
  const isLine = hasOneItemPerLine(hints) || keys.isList(key, section) || wouldReset;
  if (expected.length === 0 && isLine) return removeEntries(editor, [entry], false);
  const syntax = syntaxOf(entry, grammar, hints);
  const texts: Change["texts"] = (text, items) => withoutItems(text, items, places, syntax);
  changeList(editor, entry, { hints, syntax, expected, texts });
}

export function removeItem(
  editor: Editor,
  section: unknown,
  key: string,
  input: unknown,
  options: ListOptions,
): void {
  const { tree } = editor;
  const item = String(checkedItem(tree, input));
  for (const entry of listEntries(tree, section, key, options, single))
    removeFrom(editor, entry, hintsOf(tree, entry, options), item);
}

/**
 * Puts the new item where the old one first occurs, unless the list has it already, and removes the old one everywhere.
 */
export function replaceItem(
  editor: Editor,
  section: unknown,
  key: string,
  input: unknown,
  newInput: unknown,
  options: ListOptions,
): void {
  const { tree, grammar } = editor;
  const oldItem = String(checkedItem(tree, input));
  const item = checkedItem(tree, newInput);
  const entries = listEntries(tree, section, key, options, single);
  const entryWithItem = (wanted: string): EntryNode | undefined =>
    entries.find((entry) => hasItem(entry, wanted, grammar, hintsOf(tree, entry, options)));
  const entry = entryWithItem(oldItem);
  if (!entry || oldItem === String(item)) return;
  if (!entryWithItem(String(item))) {
    const hints = hintsOf(tree, entry, options);
    const syntax = syntaxOf(entry, grammar, hints);
    const old = itemsOf(entry, grammar, hints);
    const at = old.indexOf(oldItem);
    const texts: Change["texts"] = (text, items, spelled) => withReplaced(text, items[at]!, spelled, syntax);
    changeList(editor, entry, { hints, syntax, expected: old.with(at, String(item)), item, texts });
  }
  for (const each of entries) removeFrom(editor, each, hintsOf(tree, each, options), oldItem);
}
