// Generates the candidate texts for a list with one change. The rest of the list stays as it is written. A "joint" is
// the whole text between two items: the separator with its whitespace, such as `, `.
import { isEnclosed } from "../syntax/characters.ts";
import { type Item, spellItem } from "./items.ts";
import { splitSurround, withoutComments } from "./masks.ts";
import { isTerminated, type ListSyntax } from "./syntax.ts";

/** The joint between the last two items, without any comment lines. */
export function lastJoint(text: string, items: readonly Item[]): string | undefined {
  if (items.length < 2) return undefined;
  const [first, ...rest] = text.slice(items.at(-2)!.end, items.at(-1)!.start).split(/(?<=\n)/);
  return first! + (rest.at(-1) ?? "");
}

/** The offset of the line break at or after `from`, or else the end of the text. */
const lineEnd = (text: string, from: number): number => (text + "\n").indexOf("\n", from);

/** The joints to try before a new last item, best first. `usual` is for a list that has no example. */
function joints(
  text: string,
  items: readonly Item[],
  { separator, others }: ListSyntax,
  usual: string,
): string[] {
  const { start } = items.at(-1)!;
  const lineStart = text.lastIndexOf("\n", start);
  const lead = text.slice(lineStart, start);
  const mark = others?.includes("\n") ? "" : separator.trim();
  const fallback = lineStart >= 0 && lead.trim() === "" ? mark + lead : usual;
  const shown = separator === "\n" && !others ? undefined : lastJoint(text, items);
  return shown === undefined ? [fallback] : [shown, fallback];
}

/** Puts `inner` in the brackets that the list has, or after its prefix, if it has any. */
export function inListBrackets(inner: string, text: string, { depth, surround }: ListSyntax): string {
  if (depth) return text.trim().charAt(0) + inner + text.trim().slice(-1);
  const [before, , after] = splitSurround(text, surround);
  return before + inner + after;
}

/** Ways to write a list with one more item, best first. */
export function withItem(
  text: string,
  items: readonly Item[],
  item: string | number | boolean,
  syntax: ListSyntax,
  usualJoint: string,
): string[] {
  const last = items.at(-1);
  const spelled = items.map(({ start, end }) => text.slice(start, end));
  // Quotes are the list's style only if every item has them.
  const model = spelled.findLast((each) => syntax.isJson || !isEnclosed(each)) ?? spelled.at(-1) ?? "";
  const spellings = spellItem(item, model, syntax);
  const ending = isTerminated(syntax) ? syntax.separator : "";
  if (!last) return spellings.map((each) => inListBrackets(each + ending, text, syntax));
  // An empty last item exists only if a separator follows it.
  const rest = text.slice(last.end) || (item === "" ? ending : "");
  const plain = withoutComments(text, syntax.surround);
  const end = lineEnd(text, last.end);
  const hasComment = plain.slice(last.end, end) !== text.slice(last.end, end);
  return joints(plain, items, syntax, usualJoint).flatMap((shown) => {
    const joint = plain === text ? shown : shown.replace(/(?<! ) +\n/, "\n");
    const lineBreak = joint.indexOf("\n");
    if (!hasComment || lineBreak < 0)
      return spellings.map((each) => text.slice(0, last.end) + joint + each + rest);
    // The comment stays on the line of the item that it describes.
    const mark = plain.slice(last.end, end).trim() === "" ? joint.slice(0, lineBreak) : "";
    const above = text.slice(0, last.end) + mark + text.slice(last.end, end);
    return spellings.map((each) => above + joint.slice(lineBreak) + each + text.slice(end));
  });
}

/** Ways to write a list with another item in the place of one, best first. */
export function withReplaced(
  text: string,
  { start, end }: Item,
  item: string | number | boolean,
  syntax: ListSyntax,
): string[] {
  return spellItem(item, text.slice(start, end), syntax).map(
    (each) => text.slice(0, start) + each + text.slice(end),
  );
}

/** Ways to write a list without the items at some places, best first. */
export function withoutItems(
  text: string,
  items: readonly Item[],
  places: readonly number[],
  syntax: ListSyntax,
): string[] {
  if (places.length === items.length) return [inListBrackets("", text, syntax)];
  if (places.length === 1)
    return [...withoutLine(text, items, places[0]!, syntax), ...withoutOne(text, items, places[0]!)];
  const gone = new Set(places);
  const kept: string[] = [];
  items.forEach(({ start, end }, at) => {
    if (!gone.has(at)) kept.push(text.slice(kept.length === 0 ? start : items[at - 1]!.end, end));
  });
  return [text.slice(0, items[0]!.start) + kept.join("") + text.slice(items.at(-1)!.end)];
}

/** In a list with comments, an item that has a line to itself is removed with that line, and so with its comment. */
function withoutLine(text: string, items: readonly Item[], at: number, { surround }: ListSyntax): string[] {
  const start = text.lastIndexOf("\n", items[at]!.start);
  const end = lineEnd(text, items[at]!.end);
  const isAlone = (items[at - 1]?.end ?? 0) <= start && (items[at + 1]?.start ?? end) >= end;
  return isAlone && withoutComments(text, surround) !== text ? [text.slice(0, start) + text.slice(end)] : [];
}

/** Ways to remove one item: with the joint after it, with the joint before it, or alone. */
function withoutOne(text: string, items: readonly Item[], at: number): string[] {
  const { start, end } = items[at]!;
  const [before, after] = [items[at - 1], items[at + 1]];
  const withAfter = after ? [text.slice(0, start) + text.slice(after.start)] : [];
  const withBefore = before ? [text.slice(0, before.end) + text.slice(end)] : [];
  const endsLine =
    text.slice(end, after?.start).includes("\n") && !text.slice(before?.end, start).includes("\n");
  return [
    ...(endsLine ? withBefore.concat(withAfter) : withAfter.concat(withBefore)),
    text.slice(0, start) + text.slice(end),
  ];
}
