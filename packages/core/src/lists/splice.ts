import { isEnclosed } from "../syntax/characters.ts";
import { type Item, type ListSyntax, spellItem } from "./items.ts";

/** What can stand before a new last item, best first. `usual` serves a list that shows no joint. */
function joints(text: string, items: readonly Item[], separator: string, usual: string): string[] {
  const [before, last] = [items.at(-2), items.at(-1)!];
  const lineStart = text.lastIndexOf("\n", last.start);
  const lead = text.slice(lineStart, last.start);
  const fallback = lineStart >= 0 && lead.trim() === "" ? separator.trim() + lead : usual;
  if (!before || separator === "\n") return [fallback];
  // Comment lines between the last two items are not copied.
  const [first, ...rest] = text.slice(before.end, last.start).split(/(?<=\n)/);
  return [first! + (rest.at(-1) ?? ""), fallback];
}

/** `inner` as the whole of a list, in the brackets that the list has. */
export function asWhole(inner: string, text: string, { depth }: ListSyntax): string {
  return depth ? text.trim().charAt(0) + inner + text.trim().slice(-1) : inner;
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
  if (!last)
    return spellings.map((each) => asWhole(each + (syntax.escapes ? syntax.separator : ""), text, syntax));
  return joints(text, items, syntax.separator, usualJoint).flatMap((joint) =>
    spellings.map((each) => text.slice(0, last.end) + joint + each + text.slice(last.end)),
  );
}

/** Ways to write a list without the items at some places, best first. */
export function withoutItems(
  text: string,
  items: readonly Item[],
  places: readonly number[],
  syntax: ListSyntax,
): string[] {
  if (places.length === items.length) return [asWhole("", text, syntax)];
  if (places.length === 1) return withoutOne(text, items, places[0]!);
  const gone = new Set(places);
  let kept = "";
  items.forEach(({ start, end }, at) => {
    if (!gone.has(at)) kept += text.slice(kept === "" ? start : items[at - 1]!.end, end);
  });
  return [text.slice(0, items[0]!.start) + kept + text.slice(items.at(-1)!.end)];
}

/** An item goes with the joint after it, with the one before it, or alone. */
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
