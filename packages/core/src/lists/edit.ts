import { quoted } from "../errors.ts";
import type { Editor } from "../edit/editor.ts";
import { add, removeEntries } from "../edit/entries.ts";
import { commit, redraft, wanted, writeValue } from "../edit/values.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue, valueLines } from "../syntax/values.ts";
import type { EntryNode } from "../tree/nodes.ts";
import { checkedText, select, single, winner } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { ListOptions } from "../types.ts";
import { inferSyntax, isList, type Item, type ListSyntax, spellItem, splitItems } from "./items.ts";

/** Makes the texts to try for a list, from its text and items. */
type Change = (text: string, items: readonly Item[]) => string[];

function listText(entry: Statement, syntax: ListSyntax, grammar: Grammar): string {
  return syntax.escapes ? entry.raw : (decodeValue(entry, grammar) ?? "");
}

function syntaxOf(tree: Tree, entry: EntryNode, { separator }: ListOptions): ListSyntax {
  if (separator !== undefined && checkedText(tree, "a separator", separator) === "") {
    throw tree.error("invalid-argument", "the separator is empty; give one, or leave it to be inferred");
  }
  return inferSyntax(entry.value ?? "", tree.grammar, separator);
}

function itemsOf(tree: Tree, entry: EntryNode, options: ListOptions): string[] {
  const syntax = syntaxOf(tree, entry, options);
  return splitItems(listText(entry, syntax, tree.grammar), syntax).map((item) => item.value);
}

/** The occurrences that make up a key's list. `pick` chooses among those that do not accumulate. */
function listEntries(
  tree: Tree,
  section: unknown,
  key: string,
  options: ListOptions,
  pick: typeof single,
): EntryNode[] {
  const { grammar } = tree;
  const entries = select(tree, tree.lookup.scope(section), key, options);
  const [first] = entries;
  if (!first) return [];
  if (grammar.repeats(first.key, first.section) !== "list") return [pick(tree, entries)!];
  return grammar.emptyResets
    ? entries.slice(entries.findLastIndex((entry) => entry.value === "") + 1)
    : entries;
}

export function getList(tree: Tree, section: unknown, key: string, options: ListOptions): string[] {
  return listEntries(tree, section, key, options, winner).flatMap((entry) => itemsOf(tree, entry, options));
}

/** The raw value of a continued entry, with its comment lines and final backslashes as spaces. */
function withoutSeams(entry: EntryNode, grammar: Grammar): string {
  const lines = valueLines(entry, grammar).map(({ lead, text, gap, comment, lineEnding }, at) => {
    return (at > 0 ? lead : "") + text + gap + " ".repeat(comment.length) + lineEnding;
  });
  return lines
    .join("")
    .slice(0, entry.raw.length)
    .replace(/\\(?=[\r\n])/g, " ");
}

/** Changes a list so that it reads as `expected`. Returns whether the dialect allowed that. */
function changeList(
  editor: Editor,
  entry: EntryNode,
  syntax: ListSyntax,
  expected: readonly string[],
  change: Change,
): boolean {
  const { grammar } = editor;
  const isExpected = (text: string): boolean => {
    const items = isList(text, syntax) ? splitItems(text, syntax) : undefined;
    return items?.length === expected.length && items.every((item, at) => item.value === expected[at]);
  };
  const text = listText(entry, syntax, grammar);
  const items = splitItems(text, syntax);

  // Editing the raw text keeps what decoding drops: continued lines, escapes, the quotes of other items.
  const isOwnLayout =
    entry.isBare || syntax.isJson || (entry.continued && grammar.continuation?.kind === "indent");
  const rawItems = isOwnLayout
    ? []
    : splitItems(entry.continued ? withoutSeams(entry, grammar) : entry.raw, syntax);
  if (items.length > 0 && rawItems.length === items.length && (entry.continued || rawItems.length > 1)) {
    const commentCount = (each: Statement): number =>
      valueLines(each, grammar).filter((line) => line.comment !== "").length;
    const { source, start, valueStart, valueEnd, end } = entry;
    for (const raw of change(entry.raw, rawItems).filter((each) => editor.takes(each))) {
      const draft = redraft(
        editor,
        entry,
        source.slice(start, valueStart) + raw + source.slice(valueEnd, end),
      );
      if (
        draft?.entry.raw !== raw ||
        !isExpected(listText(draft.entry, syntax, grammar)) ||
        commentCount(draft.entry) < commentCount(entry)
      )
        continue;
      if (!readsAsWritten(draft.entry, entry, grammar)) continue;
      commit(editor, entry, draft);
      return true;
    }
  }
  const value = change(text, items).find(isExpected);
  if (value !== undefined) writeValue(editor, entry, wanted(editor, value, syntax.escapes !== undefined));
  return value !== undefined;
}

/** Whether the dialect itself would leave a value unquoted, so that its reader evaluates nothing new in it. */
function readsAsWritten(changed: Statement, old: Statement, grammar: Grammar): boolean {
  const isPlain = (entry: Statement): boolean =>
    grammar.spellValue(decodeValue(entry, grammar)!, "").includes(entry.raw);
  return isPlain(changed) || !isPlain(old);
}

/** What stands before a new last item. */
function joint(
  text: string,
  items: readonly Item[],
  entry: Statement,
  syntax: ListSyntax,
  given: string | undefined,
): string[] {
  const { separator } = syntax;
  const [before, last] = [items.at(-2), items.at(-1)!];
  const lineStart = text.lastIndexOf("\n", last.start);
  const isOnOwnLine = lineStart >= 0 && text.slice(lineStart, last.start).trim() === "";
  const isSpaced = separator === "," && (syntax.isJson === true || entry.separator.endsWith(" "));
  const usual = isOnOwnLine
    ? separator.trim() + text.slice(lineStart, last.start)
    : (given ?? (isSpaced ? ", " : separator));
  if (!before || separator === "\n") return [usual];
  const between = text.slice(before.end, last.start);
  const lines = between.split(/(?<=\n)/);
  return [lines.length > 2 ? lines[0]! + lines.at(-1)! : between, usual];
}

function checkedItem(tree: Tree, item: unknown): string | number | boolean {
  return typeof item === "number" || typeof item === "boolean" ? item : checkedText(tree, "an item", item);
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
  let syntax = syntaxOf(tree, entry, options);
  const expected = [...itemsOf(tree, entry, options), String(item)];
  // Quotes around a lone item would pass for the quotes of the value.
  if (
    expected.length === 1 &&
    options.separator === undefined &&
    !syntax.isJson &&
    !syntax.escapes &&
    syntax.separator === ","
  ) {
    syntax = {
      separator: String(item).includes(",") && grammar.continuation?.kind === "indent" ? "\n" : ",",
    };
  }
  const isDone = changeList(editor, entry, syntax, expected, (text, items) => {
    const last = items.at(-1);
    const spellings = spellItem(item, last ? text.slice(last.start, last.end) : "", syntax);
    if (last) {
      const joints = joint(text, items, entry, syntax, options.separator);
      return joints.flatMap((between) =>
        spellings.map((each) => text.slice(0, last.end) + between + each + text.slice(last.end)),
      );
    }
    const opening = syntax.separator === "\n" && grammar.continuation?.kind === "indent" ? "\n" : "";
    return spellings.map((each) =>
      syntax.isJson ? `[${each}]` : opening + each + (syntax.escapes ? syntax.separator : ""),
    );
  });
  if (!isDone)
    throw tree.error(
      "unwritable",
      `this item would not read back as one item of ${quoted(key)}; change it, or name another separator`,
      entry,
    );
}

/** The entry for a list's first item: the empty assignment that is there, or a new one. */
function startList(editor: Editor, section: unknown, key: string, options: ListOptions): EntryNode {
  const { tree } = editor;
  const all = (): readonly EntryNode[] => tree.lookup.scope(section)?.find(key) ?? [];
  if (all().length > 0 && (options.matching !== undefined || options.nth !== undefined)) {
    throw tree.error(
      "not-found",
      `no occurrence of ${quoted(key)} is the one that matching or nth asks for`,
      all()[0],
    );
  }
  add(editor, section, key, "", {});
  return all().at(-1)!;
}

/** Ways to take one item out: with the separator after it, with the one before it, or alone. */
function without(text: string, items: readonly Item[], at: number, syntax: ListSyntax): string[] {
  const { start, end } = items[at]!;
  const [before, after] = [items[at - 1], items[at + 1]];
  if (!before && !after) return [syntax.isJson ? "[]" : ""];
  const following = after && text.slice(0, start) + text.slice(after.start);
  const preceding = before && text.slice(0, before.end) + text.slice(end);
  const endsLine =
    after &&
    text.slice(end, after.start).includes("\n") &&
    before &&
    !text.slice(before.end, start).includes("\n");
  return [
    ...(endsLine ? [preceding, following] : [following, preceding]),
    text.slice(0, start) + text.slice(end),
  ].filter((each) => each !== undefined);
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
    const rest = old.filter((each) => each !== item);
    if (rest.length === old.length) continue;
    if (rest.length === 0 && grammar.emptyResets) {
      removeEntries(editor, [entry], false);
      continue;
    }
    const isDone = changeList(editor, entry, syntax, rest, (text, items) => {
      const places = old.flatMap((each, at) => (each === item ? [at] : []));
      return places.length === 1
        ? without(text, items, places[0]!, syntax)
        : [withoutAll(text, items, new Set(places), syntax)];
    });
    if (!isDone)
      throw tree.error(
        "unwritable",
        `the other items of ${quoted(key)} would not read back without this one; set the value instead`,
        entry,
      );
  }
}

function withoutAll(
  text: string,
  items: readonly Item[],
  places: ReadonlySet<number>,
  syntax: ListSyntax,
): string {
  const kept = items.flatMap((item, at) =>
    places.has(at) ? [] : [{ ...item, from: items[at - 1]?.end ?? item.start }],
  );
  if (kept.length === 0) return syntax.isJson ? "[]" : "";
  const pieces = kept.map(({ from, start, end }, at) => text.slice(at === 0 ? start : from, end));
  return text.slice(0, items[0]!.start) + pieces.join("") + text.slice(items.at(-1)!.end);
}
