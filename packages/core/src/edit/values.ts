// Writes values. A write tries candidate texts, best first, scans each, and commits the first that reads back as the
// value that was asked for. So a dialect needs an exact reader, but no exact encoder.
import { quoted, type VerbatiniError } from "../errors.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { isDangling } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue, joinedRaw, type ValueLine, valueLines } from "../syntax/values.ts";
import { type EntryNode, type Node, scanAll } from "../tree/nodes.ts";
import type { Spelling } from "../types.ts";
import { type Editor, fitsBelow } from "./editor.ts";
import { layOut, withLineEnding } from "./layout.ts";
import { checkQuotes, quoteOf, usualQuote } from "./quoting.ts";
import { lineEndingAt, separatorBeforeValue, separatorAt, separatorParts } from "./style.ts";

/** A value to write, and how the caller wants it spelled. With `raw`, it is the exact text that goes into the file. */
export interface ValueRequest extends Spelling {
  readonly value: string | null;
  readonly raw: boolean;
}

/**
 * A candidate text after scanning: the entry, and any comments and blank lines around it. It is not in the tree yet.
 */
export interface Draft {
  readonly above: Statement[];
  readonly entry: Statement;
  readonly below: Statement[];
}

/** Checks a caller's value and options, and turns them into a request. */
export function valueRequest(
  editor: Editor,
  value: unknown,
  raw = false,
  { quote, delimiter }: Spelling = {},
): ValueRequest {
  if (value === null) return { value, raw: false };
  if (raw && quote)
    throw editor.tree.error(
      "invalid-argument",
      "raw text has its own quotes; give `raw` or `quote`, not both",
    );
  if (/^(?:string|number|bigint|boolean)$/.test(typeof value))
    return { value: String(value), raw, quote, delimiter };
  throw editor.tree.error(
    "invalid-argument",
    `a value must be a string, number, boolean or null, not ${Array.isArray(value) ? "an array; use setAll" : typeof value}`,
  );
}

/** Whether a raw value is quoted as asked. */
function hasQuote(raw: string, { value, quote }: ValueRequest): boolean {
  return !quote || quote === ((raw !== value && quoteOf(raw)) || "none");
}

/** Whether an entry has the requested value, with the requested quotes and delimiter. */
export function hasRequestedValue(entry: Statement, request: ValueRequest, grammar: Grammar): boolean {
  const { value, raw, delimiter } = request;
  // Before an empty value the spaces after the delimiter may be missing, or may run up to a comment, so they are
  // ignored.
  const hasSeparator = (text: string): boolean =>
    entry.separator === text ||
    ((entry.raw.trimStart() !== entry.raw || entry.raw === "") &&
      entry.separator.trimEnd() === text.trimEnd());
  if (delimiter !== undefined && !hasSeparator(delimiter)) return false;
  if (!raw) return decodeValue(entry, grammar) === value && hasQuote(entry.raw, request);
  return (
    !entry.isBare &&
    (entry.raw === value ||
      (grammar.continuation?.followsIndent === true && joinedRaw(entry, grammar) === value))
  );
}

/** Whether the reader takes the same value from two entries. In PHP, `On` and `"On"` decode alike and still differ. */
export function hasSameValue(a: Statement, b: Statement, grammar: Grammar): boolean {
  const evaluated = ({ raw }: Statement) => grammar.evaluates?.(raw)?.replaceAll("\r\n", "\n");
  return decodeValue(a, grammar) === decodeValue(b, grammar) && evaluated(a) === evaluated(b);
}

/**
 * The ways to spell a value, best first. `null` stands for a key with no delimiter. `previousRaw` is the raw value that
 * it replaces, and `defaultRaw` that of the key's commented-out default.
 */
export function spellings(
  editor: Editor,
  request: ValueRequest,
  previousRaw: string,
  key: string,
  defaultRaw?: string,
): (string | null)[] {
  const { tree, grammar } = editor;
  const { value, raw } = request;
  if (value === null) return [null];
  const own = raw ? [value] : grammar.spellValue(value, previousRaw, key);
  const quote = raw ? undefined : (request.quote ?? usualQuote(tree, value, previousRaw, defaultRaw));
  if (!quote) return own.filter((text) => editor.canWrite(text));
  // A dialect keeps the quotes of the previous value where it can, so passing `""` as that value asks for double
  // quotes.
  const all = [...own, ...grammar.spellValue(value, quote === "none" ? "" : quote + quote, key)];
  const asked = all.filter((text) => hasQuote(text, { ...request, quote: quote as Spelling["quote"] }));
  if (request.quote) return asked.filter((text) => editor.canWrite(text));
  const suitAllReaders = asked.filter((text) => !grammar.compareReaders?.(text, value, previousRaw));
  return [...suitAllReaders, ...own].filter((text) => editor.canWrite(text));
}

/**
 * Scans a candidate text. It is accepted if it is one valid entry with that key. An error that `old`, the entry that it
 * replaces, already had does not count against it.
 */
export function readDraft(
  editor: Editor,
  text: string,
  key: string,
  opener?: Statement,
  old?: Statement,
): Draft | undefined {
  const { grammar } = editor;
  const statements = scanAll(text, grammar, opener);
  const at = statements.findIndex((statement) => statement.isContent);
  const entry = statements[at];
  const below = statements.slice(at + 1);
  if (entry?.kind !== "entry" || below.some((statement) => statement.isContent)) return undefined;
  if (entry.nested !== (opener !== undefined) || grammar.decodeKey(entry.rawKey, entry) !== key)
    return undefined;
  if (editor.isMisread(entry) && !(old?.raw === entry.raw && editor.isMisread(old))) return undefined;
  const fault = grammar.inspect?.(entry);
  if (
    fault?.severity === "error" &&
    !(old && fault.at === undefined && grammar.inspect!(old)?.code === fault.code)
  )
    return undefined;
  // An entry that ends the file has to read the same once another line follows.
  const ended = entry.lineEnding === "" ? `${entry.text}\n` : entry.text;
  return isDangling(ended, grammar) ? undefined : { above: statements.slice(0, at), entry, below };
}

/** Scans a candidate text for an existing entry. It is accepted if it is valid and does not run into its neighbours. */
export function readReplacement(
  editor: Editor,
  entry: EntryNode,
  text: string,
  key?: string,
): Draft | undefined {
  const draft = readDraft(
    editor,
    text,
    key ?? editor.grammar.decodeKey(entry.rawKey, entry),
    entry.opener,
    entry,
  );
  if (!draft) return undefined;
  // Lines without an indent cannot continue each other. Skipping the check saves parsing the comments around them.
  const cannotJoin =
    !editor.grammar.continuation?.followsIndent ||
    draft.entry.indentWidth + entry.nextContent.indentWidth === 0;
  return cannotJoin || fitsBelow(editor.tree, draft.entry, entry.prev, entry) ? draft : undefined;
}

/** Replaces an entry with a draft. */
export function commitDraft(editor: Editor, node: EntryNode, { above, entry, below }: Draft): void {
  if (above.length > 0) editor.insert(above, node.prev, node.block);
  editor.rewrite(node, entry);
  if (below.length > 0) editor.insert(below, node, node.block);
}

/** How a value came to be written. */
interface WrittenValue {
  /** Whether the spelling came from the caller or from another document, and so was not our choice. */
  readonly isSpellingGiven: boolean;
  /** Whether the whole raw text came from there. An edit of a list keeps the spelling, but adds text of its own. */
  readonly isVerbatim?: boolean;
  /** Whether the caller asked for these quotes. */
  readonly isQuoteGiven?: boolean;
  /** The raw value that it replaced. */
  readonly previousRaw?: string | undefined;
  /** For a new entry, the raw value of the key's commented-out default. */
  readonly defaultRaw?: string | undefined;
}

/**
 * Warns about a value that has just been written. Every edit that adds an entry or changes a value calls this, so a new
 * warning of that kind belongs here.
 */
export function checkWrittenValue(editor: Editor, entry: EntryNode, written: WrittenValue): void {
  if (!written.isSpellingGiven) checkQuotes(editor, entry, written.previousRaw ?? written.defaultRaw);
  if (written.isVerbatim || !editor.grammar.compareReaders) return;
  const finding = editor.grammar.compareReaders(entry.raw, entry.value ?? "", written.previousRaw);
  if (finding?.severity === "error" && !written.isQuoteGiven)
    throw editor.refusal(`the value of ${quoted(entry.key)}`, "", finding.message, entry);
  if (finding) editor.warn({ ...finding, severity: "warning" }, entry);
}

/**
 * An edit inside a raw value keeps the quotes around it, and those may not protect the new text from every reader. The
 * whole value is then spelled anew.
 */
function respelledIfMisread(editor: Editor, entry: EntryNode, draft: Draft): Draft {
  const { grammar } = editor;
  if (!grammar.compareReaders) return draft;
  const value = decodeValue(draft.entry, grammar);
  if (value === null || !grammar.compareReaders(draft.entry.raw, value, entry.raw)) return draft;
  return draftValue(editor, entry, valueLines(entry, grammar), { value, raw: false }) ?? draft;
}

/** Replaces an entry with a draft that has another value. `origin` is absent for an edit inside the old raw value. */
export function commitValue(
  editor: Editor,
  entry: EntryNode,
  draft: Draft,
  isSpellingGiven: boolean,
  origin?: Pick<WrittenValue, "isVerbatim" | "isQuoteGiven">,
): void {
  const previousRaw = entry.raw;
  commitDraft(editor, entry, origin ? draft : respelledIfMisread(editor, entry, draft));
  checkWrittenValue(editor, entry, { isSpellingGiven, previousRaw, ...origin });
}

/** The error for a value that no spelling can write. */
export function valueRefusal(
  editor: Editor,
  key: string,
  { value, raw, quote, delimiter }: ValueRequest,
  node?: Node,
): VerbatiniError {
  const { name, limits } = editor.grammar;
  let reason = `the ${name} dialect cannot hold a value with ${limits}; change the value`;
  if (value === null) reason = `the ${name} dialect takes no such key without a value; give it one`;
  else if (quote || delimiter !== undefined)
    reason = `the ${name} dialect would not read it back with that ${quote ? "`quote`" : "`delimiter`"}; leave that out, or name another \`dialect\``;
  else if (raw) reason = "as raw text it would not read back as this one value; write it without raw";
  // The value itself stays out of the message, as it may be a secret.
  return editor.refusal(`the value of ${quoted(key)}`, value ?? "", reason, node);
}

/** The separators, and the gaps before an inline comment, to try around a new raw value, best first. */
function* firstLineCandidates(
  editor: Editor,
  entry: EntryNode,
  first: ValueLine,
  raw: string | null,
  isLastSpelling: boolean,
  delimiter: string | undefined,
): Iterable<ValueLine> {
  const head = entry.indent + entry.rawKey;
  const spaced = first.gap || (first.comment === "" ? "" : " ");
  let { separator } = entry;
  let { gap } = first;
  if (raw === null) {
    [separator, gap] = ["", spaced];
  } else if (delimiter !== undefined) {
    [separator, gap] = [delimiter, spaced];
  } else if (entry.isBare) {
    separator = separatorAt(editor.tree, entry, head);
  } else if (first.text === "" && /^[^\n]/.test(raw)) {
    // In `key =   ; comment` one run of spaces follows the delimiter. It is now divided between the two sides of the
    // value.
    const [before, sign, after] = separatorParts(separator);
    // A shell that reads the file would run the value of `KEY= value` as a command.
    if (first.comment !== "" || after === "" || editor.grammar.compareReaders)
      separator = separatorBeforeValue(separator);
    if (first.comment !== "") gap = after.slice(separator.length - before.length - sign.length) || " ";
  }
  yield { ...first, lead: head + separator, gap };
  yield { ...first, lead: head + separator, gap: first.comment === "" ? "" : spaced };
  if (raw !== null) yield { ...first, lead: `${head + separator} `, gap: spaced };
  // As a last resort the space goes: where a comment needs a space before it, `key=#1` has a value and `key= #1` has
  // none.
  if (isLastSpelling) yield { ...first, lead: head + separator.trimEnd(), gap: spaced };
}

/**
 * The first candidate that gives an entry the value. `lines` are its present lines, and `above` is text to put above
 * them.
 */
export function draftValue(
  editor: Editor,
  entry: EntryNode,
  lines: readonly ValueLine[],
  value: ValueRequest,
  above = "",
): Draft | undefined {
  const raws = spellings(editor, value, entry.raw, entry.key);
  for (const raw of raws) {
    for (const first of firstLineCandidates(
      editor,
      entry,
      lines[0]!,
      raw,
      raw === raws.at(-1) && !value.raw,
      value.delimiter,
    )) {
      const draft = readReplacement(
        editor,
        entry,
        above + layOut(editor.tree, entry, entry.indent, lines.with(0, first), raw ?? ""),
      );
      if (draft && hasRequestedValue(draft.entry, value, editor.grammar)) return draft;
    }
  }
  return undefined;
}

/** Changes an entry's value and nothing else. Returns whether that changed anything. */
export function writeValue(editor: Editor, entry: EntryNode, value: ValueRequest): boolean {
  const { tree, grammar } = editor;
  editor.markTouched(entry);
  if (hasRequestedValue(entry, value, grammar)) return false;
  if (entry.opensBlock) {
    throw tree.error(
      "unwritable",
      `${quoted(entry.key)} heads a nested block; set a key inside it, or remove it first`,
      entry,
    );
  }
  const lines = valueLines(entry, grammar);
  const first = lines[0]!;
  let draft = draftValue(editor, entry, lines, value);
  if (!draft && first.comment !== "") {
    // Some values cannot share their line with a comment, which then moves up instead of being lost.
    const above = entry.indent + first.comment + lineEndingAt(tree, entry);
    draft = draftValue(editor, entry, lines.with(0, { ...first, gap: "", comment: "" }), value, above);
  }
  if (!draft) throw valueRefusal(editor, entry.key, value, entry);
  const isQuoteGiven = value.quote !== undefined;
  commitValue(editor, entry, draft, value.raw || isQuoteGiven, { isVerbatim: value.raw, isQuoteGiven });
  return true;
}

/**
 * Gives an entry the value of an entry in another document. The value is spelled as `set` would spell it, unless only
 * the original's spelling has its meaning or its line breaks. Returns `false` if neither can be written on this line.
 */
export function copyValue(editor: Editor, entry: EntryNode, original: EntryNode): boolean {
  const { grammar } = editor;
  const decoded = { value: original.value, raw: false };
  const verbatim = { value: withLineEnding(original.raw, entry.lineEnding || "\n"), raw: true };
  const hasLineBreaks = original.continued && !grammar.continuation?.followsIndent;
  const lines = valueLines(entry, grammar);
  for (const value of original.isBare
    ? [decoded]
    : hasLineBreaks
      ? [verbatim, decoded]
      : [decoded, verbatim]) {
    const draft = draftValue(editor, entry, lines, value);
    if (!draft || !hasSameValue(draft.entry, original, grammar)) continue;
    const isVerbatim = value.raw || draft.entry.raw === original.raw;
    if (!isVerbatim && grammar.compareReaders?.(draft.entry.raw, original.value ?? "", original.raw))
      continue;
    commitValue(editor, entry, draft, isVerbatim, { isVerbatim: true });
    return true;
  }
  return false;
}
