// Infers which quotes a file's author prefers. The preference only chooses among the spellings that the dialect allows.
import { cachedPerObject } from "../cached.ts";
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
  /** Whether one of the values that were looked at has a space and no quotes. */
  readonly hasBareSpace: boolean;
}

export const quoteOf = (raw: string): string | undefined => (isEnclosed(raw) ? raw[0] : undefined);

const isBareWithSpace = (raw: string): boolean => !isEnclosed(raw) && raw.includes(" ");

/** The quote that more than two in three of some raw values have. */
function majorityQuote(raws: readonly string[]): string | undefined {
  const quotes = raws.map(quoteOf).filter((quote) => quote !== undefined);
  if (quotes.length * 3 <= raws.length * 2) return undefined;
  return quotes.filter((quote) => quote === "'").length * 2 > quotes.length ? "'" : '"';
}

/**
 * The raw strings of a file that has only commented-out ones. Those of `NAME="a"` do not count: a shell may read such a
 * file, and needs no quotes around a plain word.
 */
function commentedOutStrings(tree: Tree): string[] {
  const entries = (tree.grammar.guess?.examplesIn(tree) ?? []).filter(({ separator }) => separator === " = ");
  return entries.map(({ raw }) => raw).filter((raw) => /^[^[]/.test(raw) && !SCALAR.test(raw));
}

/** Infers the style from the text as it was parsed. Edits do not change that text, so the result is cached. */
const quotingStyleOf = cachedPerObject((tree: Tree): QuotingStyle => {
  const { source, grammar } = tree;
  const strings: string[] = [];
  const scalars: string[] = [];
  let hasQuotes = false;
  const scanner = new Scanner(source, grammar).seek(...contentRange(source));
  const mayHaveQuotes = source.includes('"') || source.includes("'");
  const needsSample = mayHaveQuotes || grammar.mayKeepQuotes;
  while (
    ((needsSample && strings.length + scalars.length < SAMPLE_SIZE) || (mayHaveQuotes && !hasQuotes)) &&
    scanner.nextContent()
  ) {
    const { kind, raw } = scanner;
    if (kind !== "entry" || raw === "") continue;
    hasQuotes ||= isEnclosed(raw);
    if (strings.length + scalars.length < SAMPLE_SIZE)
      (SCALAR.test(isEnclosed(raw) ? raw.slice(1, -1) : raw) ? scalars : strings).push(raw);
  }
  const hasBareSpace = strings.some(isBareWithSpace);
  if (mayHaveQuotes && strings.length === 0) {
    const examples = commentedOutStrings(tree);
    if (examples.length > 1 && examples.every(isEnclosed)) {
      strings.push(...examples);
      hasQuotes = true;
    }
  }
  return { strings: majorityQuote(strings), scalars: majorityQuote(scalars), hasQuotes, hasBareSpace };
});

/**
 * Whether a value such as `10.0.0.1` counts as a string. A reader that wants `name = "a"`, as libvirt and TOML do, takes
 * no such number, unless the file shows one.
 */
function isDottedString({ grammar, source }: Tree, value: string): boolean {
  if (!grammar.guess || !/\..*\./.test(value)) return false;
  return / = ["']/.test(source) && !/= *\d+\.\d+\./.test(source);
}

/**
 * The quote that the file would put around a value, where the dialect leaves that to the author. `old` is the raw value
 * that it replaces, and `model` that of the key's commented-out default. Either says more than the rest of the file.
 */
export function usualQuote(tree: Tree, value: string, old: string, model = ""): string | undefined {
  const { facts, hasNoSections } = tree.grammar;
  if (!facts.isReaderUnknown && !hasNoSections) return undefined;
  const isScalar = SCALAR.test(value) && !(old === "" && isDottedString(tree, value));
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

const QUOTES_KEPT_BY_DOCKER = warning(
  "quotes-added",
  "this value got quotes, which the file does without; `docker run --env-file` takes them for part of the value, so for it write the value with `raw`",
);

/** Warns if we had to quote a value in a file whose reader may not know quotes, or an unknown one may misread it. */
export function checkQuotes(editor: Editor, entry: EntryNode, model = ""): void {
  const { tree, grammar } = editor;
  const hasNewQuotes = isEnclosed(entry.raw) && entry.raw !== entry.value && !isEnclosed(model);
  if (grammar.facts.isReaderUnknown) {
    const isFirstQuoted = hasNewQuotes && !quotingStyleOf(tree).hasQuotes;
    const finding = isFirstQuoted ? QUOTES_ADDED : grammar.guess?.inspectValue(tree, entry, model);
    if (finding) editor.warn(finding, entry);
    return;
  }
  if (!grammar.mayKeepQuotes || !hasNewQuotes) return;
  // A space without quotes shows that no shell reads the file.
  const { hasQuotes, hasBareSpace } = quotingStyleOf(tree);
  if (isBareWithSpace(model) || (hasBareSpace && !hasQuotes)) editor.warn(QUOTES_KEPT_BY_DOCKER, entry);
}
