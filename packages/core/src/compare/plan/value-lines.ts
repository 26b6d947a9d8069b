// Merges a value of several lines as a list with one item on each line, so that both sides can add or change items.
import { continuationIndentAt, lineEndingAt, separatorBeforeValue } from "../../edit/style.ts";
import { splitLines } from "../../syntax/characters.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import { commentText, valueLines } from "../../syntax/values.ts";
import type { EntryNode } from "../../tree/nodes.ts";
import { stemOf, treeAt } from "../pair/meaning.ts";
import { decide, decideOrder, eachVersion, joinItems, mergedOrder } from "../pair/rows.ts";
import type { Row, Side, Versions } from "../pair/rows.ts";

/** An entry that both sides have. */
export type EntryRow = Row<EntryNode> & Record<Side, EntryNode>;

interface Item {
  /** The indent; absent on the key's own line. */
  readonly lead: string | undefined;
  readonly text: string;
  /** The comma or backslash that joins this item to the next. */
  readonly joint: string;
  /** A comment, with the whitespace before it. */
  readonly comment: string;
}

const NO_ITEM: Item = { lead: undefined, text: "", joint: "", comment: "" };

/** The lines of a value as items, or `undefined` if the value is not a list of lines. */
function readItems(entry: EntryNode, grammar: Grammar): Item[] | undefined {
  if (grammar.continuation?.followsIndent) {
    return valueLines(entry, grammar).map(({ lead, text, gap, comment }, at) => ({
      lead: at > 0 ? lead : undefined,
      text,
      joint: "",
      comment: comment && gap + comment,
    }));
  }
  const items = splitLines(grammar, entry.raw).map((line, at): Item => {
    const body = line.trim();
    const text = body.endsWith("\\") ? body.slice(0, -1).trimEnd() : body;
    const lead = line.slice(0, line.length - line.trimStart().length);
    return { lead: at > 0 ? lead : undefined, text, joint: body.slice(text.length), comment: "" };
  });
  // A backslash with no space before it may split a word in two, and then the lines are not items.
  const isList = items.slice(0, -1).every(({ text, joint }) => joint.length > (text === "" ? 0 : 1));
  return isList ? items : undefined;
}

/** Takes the commas off the items, if that is how every version joins them. */
function withoutCommas(lists: Versions<Item[]>): Versions<Item[]> {
  const all = Object.values(lists).map((items) => items.filter(({ text }) => text !== ""));
  const inner = all.flatMap((items) => items.slice(0, -1));
  if (inner.length === 0 || !inner.every(({ text }) => text.endsWith(","))) return lists;
  const split = (item: Item): Item =>
    /.,$/.test(item.text.slice(-2))
      ? { ...item, text: item.text.slice(0, -1), joint: `,${item.joint}` }
      : item;
  return eachVersion(lists, (items) => items.map(split));
}

/** The text of our entry with the changes of both sides, or `undefined` if its value is not a list of lines. */
export function mergeValueLines(
  { base, ours, theirs }: EntryRow,
  prefer: Side,
): { text: string; hasConflict: boolean } | undefined {
  const { tree } = ours.block;
  const { grammar } = tree;
  const read = eachVersion({ base, ours, theirs }, (entry) =>
    entry ? readItems(entry, grammar) : [NO_ITEM],
  );
  if (!read.base || !read.ours || !read.theirs || ours.isBare || theirs.isBare) return undefined;
  const lists = withoutCommas(read as Versions<Item[]>);
  const commentOf = ({ comment }: Item): string => comment && `#${commentText(comment.trimStart(), grammar)}`;
  const id = (item: Item): string => item.text || `\n${commentOf(item)}`;
  /** Takes our version of a detail such as a comment, unless only they changed it. */
  const detail = <Thing>(things: Versions<Thing>, nameOf: (thing: Thing) => unknown): Thing =>
    things[decide(eachVersion(things, nameOf)) ?? "ours"];

  // A list often leaves the key's own line empty.
  const heads = eachVersion(lists, ([first]) => (first!.text === "" ? first : undefined));
  if (!base && !(heads.ours && heads.theirs)) return undefined;
  const rows = joinItems(
    eachVersion(lists, (items) => (items[0]!.text === "" ? items.slice(1) : items)),
    { id, stem: ({ text }) => stemOf(text), kind: ({ text }) => (text === "" ? undefined : "") },
  );
  const lead = decideOrder(rows);
  let hasConflict = !lead;
  const items = mergedOrder(rows, lead ?? prefer).flatMap((row): Item[] => {
    const side = decide(eachVersion(row, (item) => item && id(item)));
    hasConflict ||= !side;
    const item = row[side ?? prefer];
    if (!item || !row.ours || !row.theirs)
      return item ? [row.ours ? item : { ...item, lead: undefined }] : [];
    const { comment } = detail({ base: row.base ?? NO_ITEM, ours: row.ours, theirs: row.theirs }, commentOf);
    return [{ ...row.ours, text: item.text, comment }];
  });
  while (items.length > 0 && id(items.at(-1)!) === "\n") items.pop();
  const head = detail(heads, (item) => item && id(item));
  const start = items.findIndex(({ text }) => text !== "");
  items.unshift(head ?? (start < 0 ? NO_ITEM : items.splice(start, 1)[0]!));
  const lastJoint = detail(
    eachVersion(lists, (list) => list.findLast(({ text }) => text !== "")?.joint ?? ""),
    String,
  );
  return { text: printItems(ours, items, [...lists.ours, ...lists.theirs], lastJoint), hasConflict };
}

/** The text of our entry with these items. New items are indented and joined like the `models`. */
function printItems(
  entry: EntryNode,
  items: readonly Item[],
  models: readonly Item[],
  lastJoint: string,
): string {
  const tree = treeAt(entry);
  const isIndented = tree.grammar.continuation?.followsIndent;
  const model = models.find(({ lead, text }) => lead !== undefined && text !== "")?.lead ?? "";
  const indent = isIndented && !entry.continued ? continuationIndentAt(tree, entry, entry.indent) : model;
  const joint =
    models.find((item) => item.text !== "" && item.joint !== "")?.joint ?? (isIndented ? "" : " \\");
  const last = items.findLastIndex(({ text }) => text !== "");
  const lines = items.map((item, at) => {
    const isEmpty = item.text + item.comment === "";
    const lead =
      at > 0 ? (item.lead ?? (isEmpty ? "" : indent)) : leadOf(entry, item.text + item.joint === "");
    const end = at === last ? lastJoint : item.joint || (item.text === "" ? "" : joint);
    return (
      lead +
      item.text +
      end +
      (at === 0 && item.text === "" ? item.comment.replace(/^(?=\S)/, " ") : item.comment)
    );
  });
  return (
    lines.join(lineEndingAt(tree, entry)) +
    (isIndented ? "" : entry.gap + entry.rawComment) +
    entry.lineEnding
  );
}

/**
 * The text before an entry's value. The space after the delimiter depends on whether the first line of the value is
 * empty.
 */
function leadOf(entry: EntryNode, isEmpty: boolean): string {
  const { indent, rawKey, separator } = entry;
  const wasEmpty = valueLines(entry, entry.block.tree.grammar)[0]!;
  const keeps = isEmpty === (wasEmpty.text === "") && (!isEmpty || wasEmpty.comment === "");
  return (
    indent + rawKey + (keeps ? separator : isEmpty ? separator.trimEnd() : separatorBeforeValue(separator))
  );
}
