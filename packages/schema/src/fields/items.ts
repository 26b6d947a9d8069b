import { isDeepStrictEqual } from "node:util";
import { type Grammar, inferSyntax, type ListSyntax, spellItem, splitItems } from "@verbatini/core/internal";
import { Mismatch } from "../errors.ts";

/**
 * The syntax of a declared list. Unlike a document, it never guesses that a space or a semicolon
 * separates, for `New York` has to stay one item.
 */
export function syntaxOf(text: string, grammar: Grammar, separator: string | undefined): ListSyntax {
  const shown = inferSyntax(text, grammar, separator);
  const isGuess = separator === undefined && !shown.isJson && !text.includes("\n");
  return isGuess && grammar.facts.listSeparator !== " "
    ? inferSyntax(text, grammar, grammar.facts.listSeparator)
    : shown;
}

export function itemsOf(text: string, grammar: Grammar, separator: string | undefined): string[] {
  return splitItems(text, syntaxOf(text, grammar, separator)).map((item) => item.value);
}

/** What stands between the items of a list that shows no example. */
export function usualJoint(
  { separator, escapes }: ListSyntax,
  grammar: Grammar,
  given: string | undefined,
): string {
  return given ?? (separator === "," && !escapes && grammar.style.separator.endsWith(" ") ? ", " : separator);
}

/** What stands before the first item and after the last in a list that shows no example. */
function usualEnds({ separator, isJson, escapes }: ListSyntax, grammar: Grammar): [string, string] {
  if (isJson) return ["[", "]"];
  if (escapes) return ["", separator];
  return [separator === "\n" && grammar.continuation?.followsIndent ? "\n" : "", ""];
}

function layOut(
  items: readonly string[],
  model: string,
  quotesAll: boolean,
  grammar: Grammar,
  separator: string | undefined,
): string {
  const syntax = syntaxOf(model, grammar, separator);
  if (items.length === 0) return syntax.isJson ? "[]" : "";
  const old = splitItems(model, syntax);
  const [first, second] = old;
  const example = quotesAll ? '""' : first ? model.slice(first.start, first.end) : "";
  const readsAlone = (spelling: string, item: string): boolean =>
    syntax.isJson ||
    isDeepStrictEqual(splitItems(spelling, syntax)[0], { value: item, start: 0, end: spelling.length });
  const spellings = items.map((item) =>
    spellItem(item, example, syntax).find((each) => readsAlone(each, item)),
  );
  const joint =
    first && second ? model.slice(first.end, second.start) : usualJoint(syntax, grammar, separator);
  const [opening, closing] = first
    ? [model.slice(0, first.start), model.slice(old.at(-1)!.end)]
    : usualEnds(syntax, grammar);
  return opening + spellings.join(joint) + closing;
}

/** Items as one text that is laid out like `previous`. In a dialect that defines lists, it is the raw value. */
export function joinItems(
  items: readonly string[],
  previous: string,
  grammar: Grammar,
  separator: string | undefined,
): string {
  for (const model of [previous, ""]) {
    for (const quotesAll of [false, true]) {
      const text = layOut(items, model, quotesAll, grammar, separator);
      if (isDeepStrictEqual(itemsOf(text, grammar, separator), items)) return text;
    }
  }
  throw new Mismatch("its items would not read back as they are; choose another separator, or repeated keys");
}
