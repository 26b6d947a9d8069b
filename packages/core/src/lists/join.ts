import type { Grammar } from "../syntax/grammar.ts";
import type { Value } from "../types.ts";
import { inferSyntax, type ListSyntax, readsAs, spellItem, splitItems } from "./items.ts";
import { asWhole } from "./splice.ts";

function asJson(values: readonly Value[], old: string): string {
  const items = values.map((item) => JSON.stringify(typeof item === "bigint" ? String(item) : item));
  if (JSON.stringify(JSON.parse(old)) === `[${items.join()}]`) return old;
  return `[${items.join(/,\s/.test(old) ? ", " : ",")}]`;
}

/** Each item as it has to be written, if all can be. Those that `old` has keep their spelling. */
function spellItems(items: readonly string[], old: string, syntax: ListSyntax): string[] | undefined {
  // Where the dialect defines lists, `old` is decoded and shows no spelling.
  const oldItems = syntax.escapes ? [] : splitItems(old, syntax);
  const known = new Map(oldItems.map(({ value, start, end }) => [value, old.slice(start, end)]));
  const [model = ""] = known.values();
  const alone = syntax.depth ? { ...syntax, depth: 0 } : syntax;
  const spelled = items.map(
    (item) => known.get(item) ?? spellItem(item, model, syntax).find((text) => readsAs(text, alone, [item])),
  );
  return spelled.every((text) => text !== undefined) ? spelled : undefined;
}

/**
 * A whole list as one value, in the manner of the `old` value that it replaces; `undefined` if an item would not
 * read back. The text is raw where the dialect defines lists.
 */
export function joinItems(values: readonly Value[], old: string, grammar: Grammar): string | undefined {
  if (values.includes(null)) return undefined;
  let syntax = inferSyntax(old, grammar, undefined);
  if (syntax.isJson) return asJson(values, old);
  const items = values.map(String);
  if (!syntax.escapes && readsAs(old, syntax, items)) return old;
  const takesLines = grammar.continuation?.followsIndent && !grammar.subkeys && !syntax.depth;
  if (takesLines && splitItems(old, syntax).length < 2) syntax = { separator: "\n" };
  const spelled = spellItems(items, old, syntax);
  if (!spelled) return undefined;
  const { separator, escapes } = syntax;
  if (takesLines && (separator === "\n" || old.includes("\n")))
    return `\n${spelled.join(`${separator.trim()}\n`)}`;
  const text = spelled.join(separator === "," && !/,\S/.test(old) ? ", " : separator);
  return asWhole(text + (escapes ? separator : ""), old, syntax);
}
