// Writes the comment above a line, and the inline comment at its end.
import { align, pairRest } from "../align.ts";
import { splitRun, writtenAsProse } from "../comments/own.ts";
import type { VerbatiniError } from "../errors.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { commentMarker, commentText, printLines, type ValueLine, valueLines } from "../syntax/values.ts";
import { commentRun, commentsAbove, inlineComment, takesCommentOnFirstLine } from "../tree/comments.ts";
import { type EntryNode, isEntry, type Node } from "../tree/nodes.ts";
import { checkedText } from "../tree/select.ts";
import type { Tree } from "../tree/tree.ts";
import type { Editor } from "./editor.ts";
import { lineEndingAt, markerAt, sharesLine } from "./style.ts";
import { commitDraft, draftValue, hasRequestedValue, readReplacement, valueRequest } from "./values.ts";

/** Everything that some reader or text editor takes for a line break. */
const LINE_BREAK = /\r\n|[\n\r\v\f\x85\u2028\u2029]/;

function commentLines(editor: Editor, input: unknown): string[] {
  const text = checkedText(editor.tree, "a comment", input ?? "").trimEnd();
  return text === "" ? [] : text.split(LINE_BREAK);
}

function refusal(editor: Editor, text: string, reason: string, node: Node): VerbatiniError {
  return editor.refusal("this comment", text, `the ${editor.grammar.name} dialect ${reason}`, node);
}

/** The marker of a raw comment and the whitespace after it. */
function markerWithSpace(editor: Editor, raw: string): string {
  const marker = commentMarker(raw, editor.grammar);
  const rest = raw.slice(marker.length);
  return marker + (rest.trim() === "" ? " " : rest.slice(0, rest.length - rest.trimStart().length));
}

/** A comment line with the indent and the marker of `model`, or else with the marker that is usual near `node`. */
function draftComment(editor: Editor, node: Node, text: string, model: Node | undefined): Statement {
  const { tree, grammar } = editor;
  const marker = model ? markerWithSpace(editor, model.rawComment) : markerAt(tree, node)?.concat(" ");
  const indent = model?.indent ?? (sharesLine(node) ? "" : node.indent);
  const line = `${indent}${marker}${text}`.trimEnd() + lineEndingAt(tree, model ?? node);
  const comment = scanFirst(line, grammar);
  if (marker !== undefined && comment.kind === "comment" && editor.canWrite(text)) return comment;
  throw refusal(editor, text, "would not read it as a comment; reword it", node);
}

/** Sets the text of one comment line. If `input` has several lines, the others are inserted below it. */
export function setCommentLine(editor: Editor, line: Node, input: unknown): void {
  const { tree, grammar } = editor;
  if (checkedText(tree, "a comment", input) === commentText(line.rawComment, grammar)) return;
  const [first = "", ...more] = commentLines(editor, input);
  const draft = draftComment(editor, line, first, line);
  editor.rewrite(line, editor.reread(line, draft.indent + draft.body + line.lineEnding));
  if (more.length === 0) return;
  editor.insert(
    more.map((text) => draftComment(editor, line, text, line)),
    line,
    tree.contentAt(line).block,
  );
}

/**
 * The lines above a node that a new comment replaces. Commented-out settings are not among them, and neither is the
 * prose that describes those. But if the new text repeats such a setting, the caller has edited the text that it read,
 * and the lines are matched with all of that.
 */
function linesToReplace(tree: Tree, node: Node, texts: readonly string[]): Node[] {
  const { prose, settings } = splitRun(tree, node);
  if (settings.size === 0) return prose;
  const run = commentRun(tree, node);
  const matched = new Set(
    align(
      run.map((line) => commentText(line.rawComment, tree.grammar)),
      texts,
    ),
  );
  const repeatsSetting = run.some(
    (line, at) => settings.has(line) && matched.has(at) && /\w/.test(line.body),
  );
  return repeatsSetting ? run.filter((line, at) => matched.has(at) || !settings.has(line)) : prose;
}

/** Sets the comment above a node. Lines whose text stays are left alone, and so are commented-out settings. */
export function setComment(editor: Editor, node: Node, input: unknown): void {
  const { tree, grammar } = editor;
  const lines = commentLines(editor, input);
  const textOf = (line: Node): string => commentText(line.rawComment, grammar);
  const whole = commentRun(tree, node);
  if (input === whole.map(textOf).join("\n") && input !== "") return;
  // A line such as `# END` is not part of the node's own comment. If the whole text is there already, it is not written
  // again.
  const isThere = commentsAbove(tree, node).slice(-lines.length).map(textOf).join("\n") === input;
  if (isThere && lines.length > whole.length) return;
  const run = linesToReplace(
    tree,
    node,
    lines.map((line) => line.trim()),
  );
  const oldTexts = run.map(textOf);
  const partners = pairRest(
    align(
      oldTexts,
      lines.map((line) => line.trim()),
    ),
    run.length,
  );
  const block = isEntry(node) ? node.block : node.block.prevSection;

  const draft = (text: string, model: Node | undefined): Statement => draftComment(editor, node, text, model);
  const [model] = run;
  let after = tree.before(model ?? node);
  lines.forEach((text, at) => {
    const old = run[partners[at]!];
    const isNew = !old || oldTexts[partners[at]!] !== text.trim();
    if (old && isNew) editor.rewrite(old, draft(text, old));
    after = old ?? editor.insert([draft(text, model)], after, block)[0]!;
    if (isNew) writtenAsProse.add(after);
  });
  const used = new Set(partners);
  for (const [at, line] of run.entries()) if (!used.has(at)) editor.remove(line);
}

/** Copies the inline comment of a node that is about to be removed onto a line of its own above it. */
export function keepInlineComment(editor: Editor, node: Node): void {
  const { tree, grammar } = editor;
  const text = inlineComment(node, grammar);
  if (!text) return;
  const asWritten = scanFirst(node.indent + node.rawComment + lineEndingAt(tree, node), grammar);
  const line = asWritten.kind === "comment" ? asWritten : draftComment(editor, node, text, undefined);
  editor.insert([line], tree.before(node), isEntry(node) ? node.block : node.block.prevSection);
}

/** The gap and the comment that end a line once its comment is `text`. Both are empty if `text` is absent. */
function lineEndWithComment(
  editor: Editor,
  node: Node,
  { gap, comment }: Pick<ValueLine, "gap" | "comment">,
  text: string | undefined,
) {
  if (text === undefined) return { gap: "", comment: "" };
  if (comment !== "") return { gap, comment: markerWithSpace(editor, comment) + text };
  const { inlineMarkers } = editor.grammar;
  const usual = markerAt(editor.tree, node);
  return {
    gap: gap || " ",
    comment: `${inlineMarkers.find((marker) => marker === usual) ?? inlineMarkers[0]} ${text}`,
  };
}

export function setInlineComment(editor: Editor, node: Node, input: unknown): void {
  const { grammar } = editor;
  const [first, second] = commentLines(editor, input);
  const text = first?.trim();
  if (second === undefined && text === inlineComment(node, grammar)) return;
  if (text !== undefined) {
    if (grammar.inlineMarkers.length === 0)
      throw refusal(editor, "", "has no inline comments; put the comment above", node);
    if (second !== undefined)
      throw refusal(editor, "", "takes one line after a value; put a longer comment above", node);
  }
  const isDone =
    editor.canWrite(text ?? "") &&
    (isEntry(node) ? writeEntryComment(editor, node, text) : writeHeaderComment(editor, node, text));
  if (!isDone)
    throw refusal(editor, text ?? "", "would misread this line with it; put the comment above", node);
}

function writeEntryComment(editor: Editor, entry: EntryNode, text: string | undefined): boolean {
  const { grammar } = editor;
  const old = valueLines(entry, grammar);
  const at = takesCommentOnFirstLine(entry, grammar) ? 0 : old.length - 1;
  const line = { ...old[at]!, ...lineEndWithComment(editor, entry, old[at]!, text) };
  if (line.text === "" && !entry.isBare) {
    // The separator of an empty value runs up to the comment.
    if (text === undefined) line.lead = line.lead.trimEnd();
    else if (/\s$/.test(line.lead)) line.gap = "";
  }
  const lines = old.with(at, line);
  const value = valueRequest(editor, entry.value);
  let draft = readReplacement(editor, entry, printLines(lines));
  // Where a comment changes how quotes are read, another spelling may keep the value.
  if (!draft || !hasRequestedValue(draft.entry, value, grammar))
    draft = draftValue(editor, entry, lines, value);
  if (!draft || inlineComment(draft.entry, grammar) !== text) return false;
  commitDraft(editor, entry, draft);
  return true;
}

function writeHeaderComment(editor: Editor, header: Node, text: string | undefined): boolean {
  const { tree, grammar } = editor;
  const { gap, comment } = lineEndWithComment(
    editor,
    header,
    { gap: header.gap, comment: header.rawComment },
    text,
  );
  const lineEnding = tree.after(header) === tree.end ? header.lineEnding : lineEndingAt(tree, header);
  const read = scanFirst(
    header.source.slice(header.start, header.valueEnd) + gap + comment + lineEnding,
    grammar,
  );
  if (read.kind !== "section" || read.rawKey !== header.rawKey || inlineComment(read, grammar) !== text)
    return false;
  editor.rewrite(header, read);
  return true;
}
