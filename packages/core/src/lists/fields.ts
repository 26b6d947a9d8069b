// `getField`, `setField` and `removeField`. A field is an item of the form `name=value`, so these find the item by its
// name and leave the rest to the edits of lists.
import type { Editor } from "../edit/editor.ts";
import { quoted } from "../errors.ts";
import { winner } from "../meaning/keys.ts";
import { isEnclosed } from "../syntax/characters.ts";
import type { KeyFacts } from "../syntax/facts.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { checkedText, single } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { FieldOptions } from "../types.ts";
import { addToOwnList, removeFound, replaceAt } from "./edit.ts";
import { adoptList } from "./inherited.ts";
import { maskBrackets, maskQuotes } from "./masks.ts";
import { canonicalItem, needsQuotes, quotedAssignment, quotedForms, unquoteWord } from "./quoting.ts";
import { hintsIn, hintsOf, itemsOf, listEntries, nativeItems } from "./read.ts";
import { inferSyntax, type ListHints, type ListSyntax } from "./syntax.ts";

/** How the fields of one list are written. */
interface FieldSyntax {
  readonly list: ListSyntax;
  readonly delimiter: string;
  /** Set if a value can stand in quotes of its own, as in `name="a b"`. */
  readonly quoting: KeyFacts | undefined;
  /** Whether the list quotes and escapes whole items, as in `"name=a b"`, so that a value needs nothing more. */
  readonly quotesItems: boolean;
}

/** An item, split into its parts. */
interface Field {
  /** Its place in the list. */
  readonly at: number;
  /** The name and the delimiter, with any spaces around the delimiter. */
  readonly head: string;
  /** The text after the head, with its quotes. */
  readonly text: string;
  readonly value: string | null;
  readonly nextItem: string | undefined;
}

const GUESSED_QUOTING: KeyFacts = { itemQuotes: `"'` };

function fieldSyntax(
  entry: EntryNode | undefined,
  grammar: Grammar,
  hints: ListHints,
  delimiter: string,
): FieldSyntax {
  const list = inferSyntax(entry?.value ?? "", grammar, hints);
  const { known, separator, escapes, isJson } = list;
  const isEncoded = escapes ?? isJson ?? (entry ? nativeItems(entry, grammar, hints) : grammar.ownList);
  // While a list shows no separator, any of these in a value would be taken for it.
  const isOpen = !known && !list.depth && hints.separator === undefined && !entry?.value?.includes(separator);
  const guessed = isEncoded || separator === "\n" ? undefined : GUESSED_QUOTING;
  const quoting = known ? (known.itemQuotes ? known : undefined) : guessed;
  return {
    list: isOpen ? { ...list, others: ",;| " } : list,
    delimiter,
    quoting,
    quotesItems: known?.itemEscapes !== undefined && !known.quotesOnlyValues,
  };
}

/** The name and delimiter at the start of an item, if the item is the field of that name. */
function headOf(item: string, name: string, delimiter: string): string | undefined {
  if (!item.startsWith(name)) return undefined;
  if (item.startsWith(name + delimiter) && !/^\s/.test(item.slice((name + delimiter).length)))
    return name + delimiter;
  const rest = item.slice(name.length).trimStart();
  if (item === name || !rest.startsWith(delimiter)) return item === name ? name : undefined;
  return item.slice(0, item.length - rest.slice(delimiter.length).trimStart().length);
}

function readField(item: string, wanted: string, { list, delimiter, quoting, quotesItems }: FieldSyntax) {
  const start = item.slice(0, wanted.length);
  const name = list.known?.ignoresFieldCase && start.toLowerCase() === wanted.toLowerCase() ? start : wanted;
  // Inside the quotes of a whole item, the spaces after the delimiter belong to the value.
  const isExact = quotesItems && item.startsWith(name + delimiter);
  const head = isExact ? name + delimiter : headOf(item, name, delimiter);
  if (head === undefined) return undefined;
  const text = item.slice(head.length);
  if (item === name) return { head: name + delimiter, text: "", value: null };
  if (quotesItems) return { head, text, value: canonicalItem(item, quoting).slice(head.length) };
  return {
    head,
    text,
    value: quoting?.itemQuotes!.includes(text[0]!) && isEnclosed(text) ? unquoteWord(text, quoting) : text,
  };
}

function fieldsIn(
  entry: EntryNode,
  grammar: Grammar,
  hints: ListHints,
  name: string,
  delimiter: string,
): Field[] {
  const syntax = fieldSyntax(entry, grammar, hints, delimiter);
  const items = itemsOf(entry, grammar, hints);
  return items.flatMap((item, at) => {
    const field = readField(item, name, syntax);
    return field ? { ...field, at, nextItem: items[at + 1] } : [];
  });
}

/** Whether a value would fall apart, or lose something, without quotes. */
function isUnsafeBare(value: string, { list, quoting }: FieldSyntax): boolean {
  if (needsQuotes(value, quoting!)) return true;
  // A group in brackets, such as a nested struct, holds its own separators and quotes together.
  const outside = list.depth === undefined ? value : maskBrackets(maskQuotes(value, '"'), 0);
  if (outside === undefined || /^["']|^\s|\s$/.test(value) || /["']/.test(outside)) return true;
  // This would look like the start of another field.
  if (!list.known && /;[\w .-]+=/.test(outside)) return true;
  return [...(list.separator + (list.others ?? ""))].some((mark) =>
    mark === " " ? /\s/.test(outside) : outside.includes(mark),
  );
}

const SCALAR = /^(?:[+-]?\d+(?:\.\d+)?|true|false)$|^\(/i;

/** The text of a value after its delimiter. `old` is the field that it replaces. */
function spellValue(value: string, head: string, old: Field | undefined, syntax: FieldSyntax): string {
  const { quoting, quotesItems } = syntax;
  if (!quoting) return value;
  const oldQuote = old && old.text !== old.value && isEnclosed(old.text) ? old.text[0] : undefined;
  // In an Unreal struct a string needs quotes, and only an old value can show that a word is no string.
  const isNewString = quoting.quotesStrings && !old?.text && !SCALAR.test(value);
  const isNeeded = quotesItems ? quotedAssignment(head + value, quoting) : isUnsafeBare(value, syntax);
  if (!oldQuote && !isNewString && !isNeeded) return value;
  const forms = quotedForms(value, quoting);
  return forms.find((form) => form[0] === oldQuote) ?? forms[0] ?? value;
}

/** The delimiter of a new field, with the spaces that the list's last field has around its own. */
function spacedDelimiter(items: readonly string[], { delimiter, list }: FieldSyntax): string {
  const last = items.at(-1) ?? "";
  const spaced = ` ${delimiter} `;
  return list.separator !== " " && last.startsWith(spaced, last.indexOf(delimiter) - 1) ? spaced : delimiter;
}

/** Checks the arguments, and returns the options for the edits of lists. */
function listOptions(tree: Tree, name: string, { delimiter = "=", ...options }: FieldOptions) {
  if (checkedText(tree, "a field's name", name) === "" || (delimiter !== "" && name.includes(delimiter)))
    throw tree.error(
      "invalid-argument",
      "a field's name is empty or holds the delimiter; give only the name",
    );
  return { ...options, delimiter, holdsFields: true };
}

type Options = ReturnType<typeof listOptions>;

/** The entries of a list of fields. Each struct in brackets is a list by itself, so only one can be meant. */
function fieldEntries(tree: Tree, section: unknown, key: string, options: Options, pick: typeof single) {
  const entries = listEntries(tree, section, key, options, pick);
  return entries.length > 1 && entries.every(({ value }) => value?.startsWith("("))
    ? [pick(tree, entries)!]
    : entries;
}

/** The field that counts, which is the last of its name. */
function findField(tree: Tree, entries: readonly EntryNode[], name: string, options: Options) {
  for (const entry of entries.toReversed()) {
    const field = fieldsIn(entry, tree.grammar, hintsOf(tree, entry, options), name, options.delimiter).at(
      -1,
    );
    if (field) return { entry, field };
  }
  return undefined;
}

/** Refuses to touch `--port` in `--port 80`, which would leave its argument behind. */
function checkHasNoArgument(
  tree: Tree,
  entry: EntryNode,
  name: string,
  { value, nextItem = "-" }: Field,
): void {
  if (value !== null || !name.startsWith("-") || nextItem.startsWith("-")) return;
  const message = `the word after ${quoted(name)} may be its argument; use replaceItem or removeItem, with both words as the item`;
  throw tree.error("ambiguous", message, entry);
}

export function getField(
  tree: Tree,
  section: unknown,
  key: string,
  name: string,
  given: FieldOptions,
): string | null | undefined {
  const options = listOptions(tree, name, given);
  const entries = fieldEntries(tree, section, key, options, (_, all) => winner(tree.grammar, all));
  return findField(tree, entries, name, options)?.field.value;
}

/** A caller's value as text. A boolean keeps the capital of the one that it replaces, as in Unreal's `True`. */
function valueText(tree: Tree, input: unknown, old: Field | undefined): string | null {
  if (typeof input === "boolean" && /^(?:True|False)$/.test(old?.text ?? "")) return input ? "True" : "False";
  if (input === null) return null;
  return /^(?:number|bigint|boolean)$/.test(typeof input)
    ? String(input)
    : checkedText(tree, "a field's value", input);
}

export function setField(
  editor: Editor,
  section: unknown,
  key: string,
  name: string,
  input: unknown,
  given: FieldOptions,
): void {
  const { tree, grammar } = editor;
  const options = listOptions(tree, name, given);
  const lostDefault = adoptList(editor, section, key, name, options);
  const entries = fieldEntries(tree, section, key, options, single);
  const found = findField(tree, entries, name, options);
  const value = valueText(tree, input, found?.field);
  if (found?.field.value === value) return editor.markTouched(found.entry);
  if (found) checkHasNoArgument(tree, found.entry, name, found.field);

  let entry = found?.entry ?? entries.at(-1);
  const oldValue = entry?.value ?? "";
  const hints = entry ? hintsOf(tree, entry, options) : hintsIn(tree, section, key, options);
  const syntax = fieldSyntax(entry, grammar, hints, options.delimiter);
  const head =
    found?.field.head ?? name + spacedDelimiter(entry ? itemsOf(entry, grammar, hints) : [], syntax);
  const text = value === null ? null : spellValue(value, head, found?.field, syntax);
  const item = text === null ? name : head + text;
  if (found) replaceAt(editor, found.entry, hints, found.field.at, item);
  else entry = addToOwnList(editor, section, key, item, options);

  // An empty value after an empty delimiter is no value.
  const expected = value === "" && options.delimiter === "" ? null : value;
  if (!entry || findField(tree, [entry], name, options)?.field.value !== expected) {
    const message = `the field ${quoted(name)} of ${quoted(key)} would not read back; name the \`separator\`, or set the whole value`;
    throw tree.error("unwritable", message, entry);
  }
  if (lostDefault) editor.warn(lostDefault, entry);
  // The kernel reads the quotes of its parameters, and a script that runs `cmd $OPTS` does not.
  const mayIgnoreQuotes = syntax.list.known
    ? hints.key!.addsNoQuotes && name.startsWith("-")
    : !syntax.list.depth;
  if (text !== value && mayIgnoreQuotes && !/["']/.test(oldValue)) {
    const message = `this field needs quotes, and nothing shows that ${quoted(key)} takes any; check that its program does`;
    editor.warn(warning("quotes-added", message), entry);
  }
}

export function removeField(
  editor: Editor,
  section: unknown,
  key: string,
  name: string,
  given: FieldOptions,
): void {
  const { tree, grammar } = editor;
  const options = listOptions(tree, name, given);
  // This refuses to choose among several structs.
  fieldEntries(tree, section, key, options, single);
  removeFound(editor, section, key, options, (entry, hints) => {
    const fields = fieldsIn(entry, grammar, hints, name, options.delimiter);
    for (const field of fields) checkHasNoArgument(tree, entry, name, field);
    return fields.map(({ at }) => at);
  });
}
