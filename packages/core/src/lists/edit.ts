// The edits behind `addItem`, `removeItem` and `replaceItem`.
import { isSameList } from "../align.ts";
import type { Editor } from "../edit/editor.ts";
import { removeEntries } from "../edit/removal.ts";
import { valueRequest, writeValue } from "../edit/values.ts";
import { quoted } from "../errors.ts";
import { keyRules } from "../meaning/keys.ts";
import { sectionRules } from "../meaning/sections.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { checkedText, occurrences, single } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { ListOptions } from "../types.ts";
import { appendLikePrevious, rememberAppend } from "./append.ts";
import { type Change, changeList } from "./change.ts";
import { effectiveEntries, mayCountElsewhere, placeOf } from "./effective.ts";
import { addEntry, adoptList, copyEntries, inheritedEntries } from "./inherited.ts";
import {
  hasKnownSeparator,
  hintsIn,
  hintsOf,
  isPicked,
  itemsOf,
  listEntries,
  listScope,
  nativeItems,
  signOf,
  spansSeparateBlocks,
  syntaxOf,
} from "./read.ts";
import { acceptsSign, holds, itemRequest, type ItemValue, placesOf } from "./request.ts";
import { withItem, withoutItems, withReplaced } from "./splice.ts";
import { type ListHints, usualJoint } from "./syntax.ts";
import {
  guessedSeparatorWarning,
  listedElsewhereWarning,
  secondLineWarning,
  signRefusal,
  signWarning,
  splitItemWarning,
  warningForNewItem,
} from "./warnings.ts";

function checkedItem(tree: Tree, item: unknown): ItemValue {
  return typeof item === "number" || typeof item === "boolean" ? item : checkedText(tree, "an item", item);
}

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
function addLine(
  editor: Editor,
  section: unknown,
  key: string,
  item: ItemValue,
  hints: ListHints,
): EntryNode {
  const { tree, grammar } = editor;
  if (hasOneItemPerLine(hints)) {
    if (item !== "") return addEntry(editor, section, key, item);
    throw tree.error("unwritable", `an empty ${quoted(key)} would be no item; use add for such a line`);
  }
  // Not every format that defines lists can hold an empty value.
  const isWhole = grammar.ownList && (hints.separator === undefined || hints.key?.separators !== undefined);
  const entry = addEntry(editor, section, key, isWhole ? item : "");
  if (isWhole) writeOnlyItem(editor, entry, item, hints);
  else appendTo(editor, entry, item, hints);
  return entry;
}

function writeOnlyItem(editor: Editor, entry: EntryNode, item: ItemValue, hints: ListHints): void {
  const syntax = syntaxOf(entry, editor.grammar, hints);
  const texts: Change["texts"] = (_text, _items, spelled) => withItem("", [], spelled, syntax, "");
  changeList(editor, entry, { hints, syntax, expected: [String(item)], item, texts });
}

/** Refuses to put an item into a value that only looks like a list, such as `E_ALL & ~E_NOTICE`. */
function checkIsList(tree: Tree, entry: EntryNode, item: ItemValue, { separator, key }: ListHints): void {
  const notAList = separator === undefined ? key?.notAList : undefined;
  if (!notAList || !entry.value || ![entry.value, String(item)].some((text) => notAList.test(text))) return;
  const message = `this ${quoted(entry.key)} is no plain list, so the item would change what the rest means; set the whole value`;
  throw tree.error("unwritable", message, entry);
}

export function addItem(
  editor: Editor,
  section: unknown,
  key: string,
  input: unknown,
  options: ListOptions,
): void {
  const { tree } = editor;
  const item = checkedItem(tree, input);
  const warning = adoptList(editor, section, key, String(item), options);
  const entry = addToOwnList(editor, section, key, item, options);
  if (warning) editor.warn(warning, entry!);
}

/** Adds an item to the lines that the section has itself. Returns the entry that took it, if it was not there. */
export function addToOwnList(
  editor: Editor,
  section: unknown,
  key: string,
  input: ItemValue,
  options: ListOptions,
): EntryNode | undefined {
  const { tree, grammar } = editor;
  const scope = listScope(tree, section, key);
  const all = occurrences(tree, scope, key);
  const last = all.at(-1);
  const hints = hintsIn(tree, section, key, options);
  // With one item on each line, the index of values tells whether the item is there, without reading every line.
  const isPlain = hasOneItemPerLine(hints) && !isPicked(options) && !spansSeparateBlocks(all, grammar);
  if (isPlain && !scope?.findValue(key, String(input)).length) {
    const isSecondLine = all.length === 1;
    const added = addLine(editor, section, key, input, hints);
    if (isSecondLine && grammar.guess && !keyRules(grammar).isList(key, added.section))
      editor.warn(secondLineWarning(added), added);
    return added;
  }

  const entries = listEntries(tree, section, key, options, single);
  let entry = entries.at(-1);
  const request = itemRequest(input, entry, grammar, hints);
  const { before, after, sign, words } = request;
  if (entries.some((each) => holds(each, request, grammar, hintsOf(tree, each, options)))) return undefined;
  if (!entry && last && isPicked(options))
    throw tree.error("not-found", `no ${quoted(key)} is the one that matching or nth asks for`, last);

  const isOtherSign = entry && sign !== "" && !acceptsSign(entry, sign, grammar, hints);
  if (isOtherSign && !keyRules(grammar).isList(key, entry!.section)) throw signRefusal(tree, entry!, sign);
  let rest = words;
  if (!entry || isOtherSign || hasOneItemPerLine(hints)) {
    if (before === "") rest = words.slice(1);
    entry = before
      ? addEntry(editor, section, key, before + after)
      : addLine(editor, section, key, words[0]!, hints);
  } else if (hints.key?.frame && hints.key.defaultValue && entry.value === "") {
    // The value is read last, here and below, since decoding a long list for each new item would be quadratic.
    writeValue(editor, entry, valueRequest(editor, hints.key.defaultValue));
  } else if (hints.key?.noItems && entry.value === hints.key.noItems) {
    writeOnlyItem(editor, entry, words[0]!, hints);
    rest = words.slice(1);
  } else {
    checkIsList(tree, entry, input, hints);
  }
  for (const word of rest)
    if (!appendLikePrevious(editor, entry, word, hints)) appendTo(editor, entry, word, hints);

  const isSigned = (each: EntryNode): boolean => signOf(each, grammar, hints) !== "";
  if (sign === "" && isSigned(entry) && !entries.every(isSigned)) editor.warn(signWarning(entry), entry);
  if (request.mayBeOneWord) editor.warn(splitItemWarning(entry), entry);
  return entry;
}

/** Removes the last item of an entry, where an empty value is not the answer. Returns `false` if it is. */
function removeLastItem(editor: Editor, entry: EntryNode, hints: ListHints): boolean {
  const { tree, grammar } = editor;
  const { key, section } = entry;
  const keys = keyRules(grammar);
  const hasSign = (each: EntryNode): boolean => signOf(each, grammar, hints) !== "";
  const noItems = hasSign(entry) || entry.value === hints.key?.noItems ? undefined : hints.key?.noItems;
  const isDenyList = signOf(entry, grammar, hints) === "~";
  if (noItems !== undefined || isDenyList) {
    // The first line decides whether the program starts from everything or from nothing. It stays, without items,
    // unless the next line decides the same.
    const [first = entry, next] = keys.isList(key, section) ? effectiveEntries(tree, section, key) : [];
    const decides = first === entry && (next ? hasSign(next) !== isDenyList : !isDenyList);
    if (decides) return writeValue(editor, entry, valueRequest(editor, noItems ?? "~"));
  }
  // The line goes with its last item. Left empty, it would be an empty item, an error, or a reset of the lines above
  // it.
  const wouldReset = keys.emptyResets(key, section) && keys.takesItems(key, section);
  const isLine = hasOneItemPerLine(hints) || keys.isList(key, section) || wouldReset || hasSign(entry);
  if (isLine) removeEntries(editor, [entry], false);
  return isLine;
}

/** Removes the items at these places of an entry's list. */
function removeAt(editor: Editor, entry: EntryNode, hints: ListHints, places: readonly number[]): void {
  if (places.length === 0) return;
  const { grammar } = editor;
  const gone = new Set(places);
  const expected = itemsOf(entry, grammar, hints).filter((_, at) => !gone.has(at));
  if (expected.length === 0 && removeLastItem(editor, entry, hints)) return;
  const syntax = syntaxOf(entry, grammar, hints);
  const texts: Change["texts"] = (text, items) => withoutItems(text, items, places, syntax);
  changeList(editor, entry, { hints, syntax, expected, texts });
}

/** Puts an item at one place of an entry's list, in place of the item that is there. */
export function replaceAt(
  editor: Editor,
  entry: EntryNode,
  hints: ListHints,
  at: number,
  item: ItemValue,
): void {
  const syntax = syntaxOf(entry, editor.grammar, hints);
  const expected = itemsOf(entry, editor.grammar, hints).with(at, String(item));
  const texts: Change["texts"] = (text, items, spelled) => withReplaced(text, items[at]!, spelled, syntax);
  changeList(editor, entry, { hints, syntax, expected, item, texts });
}

/** Returns the places in an entry's list that an edit is about. */
type FindPlaces = (entry: EntryNode, hints: ListHints) => number[];

/** The entries to edit. If the section only inherits a list in which `find` finds something, it gets its own copy. */
function entriesToChange(
  editor: Editor,
  section: unknown,
  key: string,
  options: ListOptions,
  find: FindPlaces,
): EntryNode[] {
  const { tree } = editor;
  if (!isPicked(options) && occurrences(tree, listScope(tree, section, key), key).length === 0) {
    const inherited = tree.lookup.scope(section) ? inheritedEntries(tree, section, key) : [];
    if (inherited.some((entry) => find(entry, hintsOf(tree, entry, options)).length > 0))
      copyEntries(editor, section, key, inherited);
  }
  return listEntries(tree, section, key, options, single);
}

/** Removes what `find` finds, and warns if the program still gets it, or gets another list now, from elsewhere. */
export function removeFound(
  editor: Editor,
  section: unknown,
  key: string,
  options: ListOptions,
  find: FindPlaces,
): void {
  const { tree } = editor;
  const { version } = tree;
  const entries = entriesToChange(editor, section, key, options, find);
  const placesIn = (entry: EntryNode): number[] => find(entry, hintsOf(tree, entry, options));
  for (const entry of entries) removeAt(editor, entry, hintsOf(tree, entry, options), placesIn(entry));
  const [first] = entries;
  if (!first || tree.version === version || isPicked(options) || !mayCountElsewhere(tree, first.section, key))
    return;
  if (sectionRules(tree.grammar).isSeparate(first.section)) return;
  const isGone = entries.every((entry) => !entry.linked);
  const source =
    (isGone ? inheritedEntries(tree, section, key)[0] : undefined) ??
    effectiveEntries(tree, first.section, key).find((entry) => placesIn(entry).length > 0);
  // A line that overrides the whole key draws a warning of its own.
  if (source && (isGone || keyRules(tree.grammar).isList(key, first.section)))
    editor.warn(listedElsewhereWarning(first, placeOf(source, tree)), first.linked ? first : first.block);
}

const finderOf =
  (item: ItemValue, { grammar }: Editor): FindPlaces =>
  (entry, hints) =>
    placesOf(entry, itemRequest(item, entry, grammar, hints), grammar, hints);

export function removeItem(
  editor: Editor,
  section: unknown,
  key: string,
  input: unknown,
  options: ListOptions,
): void {
  removeFound(editor, section, key, options, finderOf(checkedItem(editor.tree, input), editor));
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
  const [oldItem, newItem] = [checkedItem(tree, input), checkedItem(tree, newInput)];
  const [findOld, findNew] = [finderOf(oldItem, editor), finderOf(newItem, editor)];
  const entries = entriesToChange(editor, section, key, options, findOld);
  const entryWith = (find: FindPlaces): EntryNode | undefined =>
    entries.find((entry) => find(entry, hintsOf(tree, entry, options)).length > 0);
  const entry = entryWith(findOld);
  if (!entry) return;
  const hints = hintsOf(tree, entry, options);
  const places = findOld(entry, hints);
  if (isSameList(places, findNew(entry, hints))) return;
  let kept: number[] = [];
  if (!entryWith(findNew)) {
    const { sign, words } = itemRequest(newItem, entry, grammar, hints);
    if (sign !== "" && sign !== signOf(entry, grammar, hints)) throw signRefusal(tree, entry, sign);
    const count = itemRequest(oldItem, entry, grammar, hints).words.length;
    removeAt(editor, entry, hints, places.slice(1, count));
    replaceAt(editor, entry, hints, places[0]!, words[0]!);
    words.slice(1).forEach((word, at) => insertAfter(editor, entry, hints, places[0]! + at, word));
    kept = words.map((_, at) => places[0]! + at);
  }
  // The new words may contain the old item, as `-o x` contains `-o`.
  const findRest: FindPlaces = (each, its) =>
    findOld(each, its).filter((at) => each !== entry || !kept.includes(at));
  for (const each of entries) {
    const its = hintsOf(tree, each, options);
    removeAt(editor, each, its, findRest(each, its));
  }
}

/** Puts a word after the one at a place of a command line. */
function insertAfter(editor: Editor, entry: EntryNode, hints: ListHints, at: number, item: ItemValue): void {
  const syntax = syntaxOf(entry, editor.grammar, hints);
  const expected = itemsOf(entry, editor.grammar, hints).toSpliced(at + 1, 0, String(item));
  const texts: Change["texts"] = (text, items, spelled) =>
    withItem(text, items.slice(0, at + 1), spelled, syntax, " ");
  changeList(editor, entry, { hints, syntax, expected, item, texts });
}
