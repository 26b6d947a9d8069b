// The one writer of new entries. `set`, `add`, `apply`, `patch` and `merge` all add their lines through this file.
import { quoted, type VerbatiniError } from "../errors.ts";
import { isDangling, scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { type EntryNode, type Node, openerAt } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { type Editor, fitsBelow } from "./editor.ts";
import { layOut, layOutCopy } from "./layout.ts";
import type { Place } from "./placement.ts";
import { quoteForCopy } from "./quoting.ts";
import { checkTakesLine } from "./rules.ts";
import { terminatedText } from "./boundaries.ts";
import { indentAt, lineEndingAt, nestedIndentAt, separatorAt } from "./style.ts";
import {
  checkWrittenValue,
  hasSameValue,
  hasRequestedValue,
  readDraft,
  spellings,
  valueRefusal,
  type ValueRequest,
  valueRequest,
} from "./values.ts";

/**
 * The entry of another document that a new entry is a copy of. It supplies what a plain value cannot say: an inline
 * comment, the line breaks of a long value, and a spelling that has a meaning, such as PHP's `E_ALL` without quotes.
 */
export interface Original {
  readonly entry: EntryNode;
  /** The key as it has to be written. Without this, it is spelled as any new key is. */
  readonly rawKey: string | undefined;
  /** Whether to keep its indent and separator, because this document has no entry that shows a style. */
  readonly keepsSpacing: boolean;
  /** Whether to keep the indent of its continuation lines, because this document has none. */
  readonly keepsContinuationIndent: boolean;
  /** The error to throw if no copy would mean the same here. */
  refusal(): VerbatiniError;
}

/** The indents to try for a new line, best first: that of its siblings, then those that cannot continue a neighbour. */
export function indentsAt(editor: Editor, { after, opener, sibling }: Place): Set<string> {
  const { tree } = editor;
  const above = tree.contentAt(after);
  if (opener) return new Set([nestedIndentAt(tree, sibling ?? above, opener)]);
  return new Set([
    indentAt(tree, sibling ?? above),
    tree.contentAfter(above).indent,
    (openerAt(above) ?? above).indent,
    "",
  ]);
}

/** The entry whose style a new one follows. */
const styleModel = ({ tree }: Editor, place: Place): Node => place.sibling ?? tree.contentAt(place.after);

/** The ways to write all that precedes the value (indent, key and separator), best first. */
function* prefixes(
  editor: Editor,
  place: Place,
  key: string,
  value: ValueRequest,
  original?: Original,
): Iterable<{ indent: string; prefix: string }> {
  const { tree, grammar } = editor;
  const near = styleModel(editor, place);
  const kept = original?.keepsSpacing ? original.entry : undefined;
  const indents = new Set(kept ? [kept.indent, ...indentsAt(editor, place)] : indentsAt(editor, place));
  if (original) indents.add(original.entry.indent);
  const rawKeys =
    original?.rawKey === undefined
      ? grammar
          .spellKey(key, near.kind === "entry" ? near.rawKey : "")
          .filter((text) => editor.canWrite(text))
      : [original.rawKey];
  for (const indent of indents) {
    for (const head of rawKeys.map((rawKey) => indent + rawKey)) {
      const usual =
        value.value === null
          ? ""
          : (value.delimiter ?? place.separator ?? kept?.separator ?? separatorAt(tree, near, head));
      const fallback = original?.entry.separator ?? (usual && grammar.style.separator);
      for (const separator of new Set([usual, fallback, usual.trimEnd()])) {
        const prefix = head + separator;
        yield { indent, prefix: value.value === "" && grammar.subkeys ? prefix.trimEnd() : prefix };
      }
    }
  }
}

/** The entries that read back as the key and the value, best first. */
function* newEntries(editor: Editor, place: Place, key: string, value: ValueRequest): Iterable<Statement> {
  const { tree, grammar } = editor;
  const lineEnding = lineEndingAt(tree, place.sibling ?? place.after);
  const raws = spellings(editor, value, "", key, place.defaultRaw);
  for (const { indent, prefix } of prefixes(editor, place, key, value)) {
    const line = { lead: prefix, text: "", gap: "", comment: "", lineEnding, isComment: false };
    for (const raw of raws) {
      const text = layOut(tree, styleModel(editor, place), indent, [line], raw ?? "");
      const draft = readDraft(editor, text, key, place.opener);
      if (
        draft &&
        draft.above.length + draft.below.length === 0 &&
        hasRequestedValue(draft.entry, value, grammar)
      )
        yield draft.entry;
    }
  }
}

/**
 * The entries that mean the same as an original, best first. Its value gets the quotes that `set` would give it, where
 * the file quotes its values and that changes no meaning. Otherwise the value keeps its spelling.
 */
function* copiedEntries(
  editor: Editor,
  place: Place,
  key: string,
  value: ValueRequest,
  original: Original,
): Iterable<Statement> {
  const { tree, grammar } = editor;
  const lineEnding = lineEndingAt(tree, place.sibling ?? place.after);
  // The original may be the last line of its file, and so lack a line ending.
  const ended = terminatedText(original.entry, lineEnding, grammar) ?? original.entry.text;
  const entry = scanFirst(ended, grammar, original.entry.opener);
  const quote = quoteForCopy(tree, original.entry, value.value, place.defaultRaw);
  const requoted = (quote ? spellings(editor, { ...value, quote }, "", key) : []).filter(
    (raw) => !grammar.compareReaders?.(raw!, value.value!),
  );

  function* texts(): Iterable<string> {
    for (const { indent, prefix } of prefixes(editor, place, key, value, original)) {
      for (const raw of requoted) yield prefix + raw + entry.gap + entry.rawComment + lineEnding;
      const layout = { indent, prefix, lineEnding, keepsIndent: original.keepsContinuationIndent };
      yield* layOutCopy(tree, styleModel(editor, place), entry, layout);
    }
    yield entry.indent + (original.rawKey ?? entry.rawKey) + entry.afterKey;
  }

  for (const text of texts()) {
    const read = scanFirst(text, grammar, place.opener);
    const isOneEntry = read.kind === "entry" && read.end === text.length && read.lineEnding !== "";
    const isAtItsDepth = read.nested === (place.opener !== undefined);
    if (
      isOneEntry &&
      isAtItsDepth &&
      hasSameValue(read, original.entry, grammar) &&
      !isDangling(text, grammar)
    )
      yield read;
  }
}

/** Warns of a new entry whose form nothing confirms, in a file whose dialect is a guess. */
function checkGuessedForm(editor: Editor, entry: EntryNode): void {
  const { tree, grammar, raisedWarnings } = editor;
  if (!grammar.guess || entry.block !== tree.top) return;
  // One such warning covers the lines that follow.
  if (raisedWarnings.some(([{ code }]) => code === "unknown-reader")) return;
  const finding = grammar.guess.inspectNewEntry(tree, entry);
  if (finding) editor.warn(finding, entry);
}

/** The first candidate that stays apart from the lines around its place, or else the first of all. */
function bestFitting(tree: Tree, candidates: Iterable<Statement>, place: Place): Statement | undefined {
  let first: Statement | undefined;
  for (const entry of candidates) {
    if (fitsBelow(tree, entry, place.after)) return entry;
    first ??= entry;
  }
  return first;
}

/** Inserts an entry, and warns of any doubt about its form or its value. */
function insertEntry(editor: Editor, statement: Statement, place: Place, value: ValueRequest): EntryNode {
  const entry = editor.insert([statement], place.after, place.block)[0] as EntryNode;
  const isQuoteGiven = value.quote !== undefined;
  if (value.delimiter === undefined && !entry.isBare) checkGuessedForm(editor, entry);
  checkWrittenValue(editor, entry, {
    isSpellingGiven: value.raw || isQuoteGiven,
    isVerbatim: value.raw,
    isQuoteGiven,
    defaultRaw: place.defaultRaw,
  });
  return entry;
}

/** Writes a new entry in the style of its neighbours. Inside a nested block, `key` is the inner key. */
export function createEntry(editor: Editor, place: Place, key: string, value: ValueRequest): EntryNode {
  const { tree } = editor;
  // A key without a value is a whole line in the caller's own words, so it needs no form.
  if (value.value !== null) checkTakesLine(tree, place.block === tree.top);
  const chosen = bestFitting(tree, newEntries(editor, place, key, value), place);
  if (!chosen) throw newEntryRefusal(editor, place, key, value);
  if (!fitsBelow(tree, chosen, place.after)) {
    throw tree.error(
      "unwritable",
      `no indent keeps ${quoted(key)} apart from the lines around it; align those first`,
      place.after,
    );
  }
  return insertEntry(editor, chosen, place, value);
}

/**
 * Writes a copy of another document's entry. Unlike a new entry, it need not fit between its neighbours yet: a merge
 * may add the line that makes it fit, and the editor checks that when the transaction ends.
 */
export function copyEntry(editor: Editor, place: Place, key: string, original: Original): EntryNode {
  const { tree } = editor;
  const value = { value: original.entry.value, raw: false };
  if (value.value !== null) checkTakesLine(tree, place.block === tree.top, original.entry);
  const chosen = bestFitting(tree, copiedEntries(editor, place, key, value, original), place);
  if (!chosen) throw original.refusal();
  return insertEntry(editor, chosen, place, { ...value, raw: chosen.raw === original.entry.raw });
}

/** The error for an entry that cannot be written. It blames the value if the key could be written with another. */
function newEntryRefusal(editor: Editor, place: Place, key: string, value: ValueRequest): VerbatiniError {
  const { grammar } = editor;
  const [withPlainValue] = newEntries(editor, place, key, valueRequest(editor, "x"));
  const restrictsValues = grammar.inspect?.(scanFirst(`${key}=x`, grammar))?.code === "bad-value";
  if (withPlainValue || restrictsValues) return valueRefusal(editor, key, value, place.after);
  return editor.refusal(
    `the key ${quoted(key)}`,
    key,
    `the ${grammar.name} dialect would not read it back as that key; choose another`,
    place.after,
  );
}
