// Infers which quotes a file's author prefers. The preference only chooses among the spellings that the dialect allows.
import { contentRange, isEnclosed } from "../syntax/characters.ts";
import { warning } from "../syntax/findings.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import type { EntryNode } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import type { Spelling } from "../types.ts";
import type { Editor } from "./editor.ts";

/** How many values of a file are looked at. */
const SAMPLE_SIZE = 200;

/** Numbers, sizes and booleans. Most files that quote their strings leave these without quotes. */
const SCALAR = /^(?:[+-]?\d[\d.]*[a-z%]{0,3}|0x[\da-f]+|true|false|yes|no|on|off|null|none)$/i;

/** The quote that a file usually puts around strings and around scalars, and whether it quotes any value at all. */
interface QuotingStyle {
  readonly strings: string | undefined;
  readonly scalars: string | undefined;
  readonly hasQuotes: boolean;
}

const quotingStyles = new WeakMap<Tree, QuotingStyle>();

export const quoteOf = (raw: string): string | undefined => (isEnclosed(raw) ? raw[0] : undefined);

/** The quote that more than two in three of some raw values have. */
function majorityQuote(raws: readonly string[]): string | undefined {
  const quotes = raws.map(quoteOf).filter((quote) => quote !== undefined);
  if (quotes.length * 3 <= raws.length * 2) return undefined;
  return quotes.filter((quote) => quote === "'").length * 2 > quotes.length ? "'" : '"';
}

/** Infers the style from the text as it was parsed. Edits do not change that text, so the result is cached. */
function quotingStyleOf(tree: Tree): QuotingStyle {
  let style = quotingStyles.get(tree);
  if (style) return style;
  const { source, grammar } = tree;
  const strings: string[] = [];
  const scalars: string[] = [];
  let hasQuotes = false;
  const scanner = new Scanner(source, grammar).seek(...contentRange(source));
  const mayHaveQuotes = source.includes('"') || source.includes("'");
  while (
    mayHaveQuotes &&
    (!hasQuotes || strings.length + scalars.length < SAMPLE_SIZE) &&
    scanner.nextContent()
  ) {
    const { kind, raw } = scanner;
    if (kind !== "entry" || raw === "") continue;
    hasQuotes ||= isEnclosed(raw);
    if (strings.length + scalars.length < SAMPLE_SIZE)
      (SCALAR.test(isEnclosed(raw) ? raw.slice(1, -1) : raw) ? scalars : strings).push(raw);
  }
  quotingStyles.set(
    tree,
    (style = { strings: majorityQuote(strings), scalars: majorityQuote(scalars), hasQuotes }),
  );
  return style;
}

/**
 * The quote that the file would put around a value, where the dialect leaves that to the author. `old` is the raw value
 * that it replaces, and `model` that of the key's commented-out default. Either says more than the rest of the file.
 */
export function usualQuote(tree: Tree, value: string, old: string, model = ""): string | undefined {
  const { facts, hasNoSections } = tree.grammar;
  if (!facts.isReaderUnknown && !hasNoSections) return undefined;
  const isScalar = SCALAR.test(value);
  // The old value's own quotes are kept, unless a string replaces a scalar: `80` does not show how `"http"` is written.
  if (old !== "" && (isScalar || !SCALAR.test(old))) return undefined;
  if (model !== "" && (isEnclosed(model) || SCALAR.test(model) === isScalar)) return quoteOf(model);
  return quotingStyleOf(tree)[isScalar ? "scalars" : "strings"];
}

/** A value that an unknown reader may take for a list, a table or an expression as long as it has no quotes. */
const MAY_BE_SYNTAX = /^[[{(]|[$%`\\"']/;

/** The quote to put around a value that is copied from another document, if it is not to keep its own spelling. */
export function quoteForCopy(
  tree: Tree,
  original: Statement,
  value: string | null,
  defaultRaw?: string,
): Spelling["quote"] {
  if (value === null || original.continued) return undefined;
  if (tree.grammar.facts.isReaderUnknown && MAY_BE_SYNTAX.test(value)) return undefined;
  return usualQuote(tree, value, "", defaultRaw) as Spelling["quote"];
}

const QUOTES_ADDED = warning(
  "quotes-added",
  "this value needs quotes, and no other in the file has any, so the program may take them for part of it; name its `dialect`, or write it with `quote` or `raw`",
);

/** Warns if we had to quote a value in a file that has no quotes, and whose reader is unknown. */
export function checkQuotes(editor: Editor, entry: EntryNode, model = ""): void {
  const { tree, grammar } = editor;
  if (!grammar.facts.isReaderUnknown || !isEnclosed(entry.raw) || entry.raw === entry.value) return;
  if (!isEnclosed(model) && !quotingStyleOf(tree).hasQuotes) editor.warn(QUOTES_ADDED, entry);
}
