// Splits and joins whole lists for callers that have a value and no entry. Where the dialect has `listItems`, the text
// is the raw value, and otherwise the decoded one.
import type { Grammar } from "../syntax/grammar.ts";
import { readsAs, spellItem, splitItems } from "./items.ts";
import { inListBrackets, lastJoint } from "./splice.ts";
import { inferSyntax, isTerminated, type ListHints, type ListSyntax, usualJoint } from "./syntax.ts";

export type { ListHints };

type ItemValue = string | number | boolean;

export function splitList(text: string, grammar: Grammar, hints: ListHints = {}): string[] {
  return splitItems(text, inferSyntax(text, grammar, hints)).map((item) => item.value);
}

/** The text to put between the items of a list that has no example. */
export function jointOf(text: string, grammar: Grammar, hints: ListHints = {}): string {
  return (
    hints.separator ?? usualJoint(inferSyntax(text, grammar, hints), grammar.style.separator.endsWith(" "))
  );
}

/**
 * Writes items in the layout of the list `model`. Items that it has keep their spelling, and new ones follow `example`.
 */
function layOut(
  values: readonly ItemValue[],
  model: string,
  syntax: ListSyntax,
  joint: string,
  example?: string,
): string {
  if (values.length === 0) return inListBrackets("", model, syntax);
  const old = splitItems(model, syntax);
  const spelled = new Map(old.map(({ value, start, end }) => [value, model.slice(start, end)]));
  const [first = ""] = spelled.values();
  const alone = syntax.depth ? { ...syntax, depth: 0 } : syntax;
  const standsAlone = (text: string, value: ItemValue): boolean =>
    syntax.isJson || readsAs(isTerminated(syntax) ? `${text};` : text, alone, [String(value)]);
  const spell = (value: ItemValue): string | undefined =>
    (example === undefined && !syntax.isJson ? spelled.get(String(value)) : undefined) ??
    spellItem(value, example ?? first, syntax).find((text) => standsAlone(text, value));
  const inner = values.map(spell).join(lastJoint(model, old) ?? joint);
  if (old.length > 0) return model.slice(0, old[0]!.start) + inner + model.slice(old.at(-1)!.end);
  return inListBrackets(isTerminated(syntax) ? `${inner};` : inner, model, syntax);
}

/**
 * Writes a list as one value, in the style of the `old` value that it replaces. Gives `undefined` if it would not read
 * back.
 */
export function joinList(
  values: readonly ItemValue[],
  old: string,
  grammar: Grammar,
  hints: ListHints = {},
): string | undefined {
  const items = values.map(String);
  const oldSyntax = inferSyntax(old, grammar, hints);
  if (!oldSyntax.isJson && readsAs(old, oldSyntax, items)) return old;
  const hasLines = grammar.continuation?.followsIndent && !grammar.subkeys && !oldSyntax.depth;
  const isInferred = !hints.isDeclared && hints.separator === undefined && !oldSyntax.known;
  const count = splitItems(old, oldSyntax).length;
  // One item on each line is safe for any item, so that is used if the old value shows no separator.
  if (
    hasLines &&
    items.length > 0 &&
    (oldSyntax.separator === "\n" ? count === 0 : isInferred && count < 2)
  ) {
    const lines = `\n${items.join("\n")}`;
    return readsAs(lines, oldSyntax.known ? oldSyntax : { separator: "\n" }, items) ? lines : undefined;
  }
  for (const model of [old, ""]) {
    const syntax = inferSyntax(model, grammar, hints);
    for (const example of [undefined, '""']) {
      const text = layOut(values, model, syntax, jointOf(model, grammar, hints), example);
      if (readsAs(text, isInferred ? syntax : inferSyntax(text, grammar, hints), items)) return text;
    }
  }
  return undefined;
}
