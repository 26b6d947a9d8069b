// Inserts a caller's source text, or moves a node, and checks that the reader accepts it in its new place.
import { lastLineOfEntry } from "../comments/hanging.ts";
import { quoted } from "../errors.ts";
import { sectionRules } from "../meaning/sections.ts";
import { isSamePath, type Path } from "../syntax/nesting.ts";
import { isDangling } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";
import { withComment } from "../tree/comments.ts";
import { closerOf } from "../tree/nesting.ts";
import {
  type EntryNode,
  isEntry,
  isHeader,
  Node,
  openerAt,
  scanAll,
  type SectionNode,
} from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import type { Editor } from "./editor.ts";
import { endOfSection } from "./placement.ts";
import { removeEntries } from "./removal.ts";
import { checkNewKey, checkNewSection, checkRepeat, otherEntriesWithKey } from "./rules.ts";
import { lineEndingAt } from "./style.ts";
import { checkWrittenValue } from "./values.ts";

/** The lines that move with a node: its comment, itself, and what is nested in it. */
export function linesWith(tree: Tree, node: Node): Node[] {
  const last = isHeader(node) ? endOfSection(tree, node) : isEntry(node) ? lastLineOfEntry(node) : node;
  const lines = [isHeader(node) || isEntry(node) ? withComment(tree, node) : node];
  while (lines.at(-1) !== last) lines.push(tree.after(lines.at(-1)!));
  return lines;
}

/** The opener of the nested block that an indented line below `after` would belong to, if any. */
function openerBelow(tree: Tree, after: Node): EntryNode | undefined {
  const opener = tree.grammar.subkeys && openerAt(tree.contentAt(after));
  return opener && (opener.value === "" || opener.opensBlock) ? opener : undefined;
}

/** Reads a caller's text as it would read below `after`, with the line endings that are usual there. */
function readText(editor: Editor, input: string, after: Node): Statement[] {
  const { tree, grammar } = editor;
  const lineEnding = lineEndingAt(tree, after);
  const text =
    input.endsWith("\n") || input.endsWith(lineEnding)
      ? input
      : input + (input.includes("\r") ? lineEnding : "\n");
  const opener = openerBelow(tree, after);
  const given = scanAll(text, grammar, opener);
  const usual = text.includes("\r") ? given : scanAll(text.replaceAll("\n", lineEnding), grammar, opener);
  // Inside quotes a line ending is part of the value.
  const readsAlike = (statement: Statement, at: number): boolean =>
    statement.kind === given[at]?.kind &&
    (statement.kind !== "entry" || decodeValue(statement, grammar) === decodeValue(given[at]!, grammar));
  const statements = usual.every(readsAlike) ? usual : given;
  if (!editor.canWrite(text.replaceAll("\r\n", "\n")))
    throw editor.refusal(
      "this text",
      text,
      `the ${grammar.name} dialect cannot hold one of its characters; leave it out`,
      after,
    );
  return statements;
}

/** Returns the statements if the reader accepts each of them, and otherwise throws. */
function checkedStatements(
  { tree, grammar }: Editor,
  statements: readonly Statement[],
  after: Node,
): readonly Statement[] {
  const refuse = (reason: string): Error =>
    tree.error("unwritable", `cannot write this text: ${reason}`, after);
  statements.forEach((statement, at) => {
    const fault = statement.isContent ? grammar.inspect?.(statement) : undefined;
    if (statement.kind === "invalid")
      throw refuse(`the ${grammar.name} dialect cannot read its statement ${at + 1}; correct it`);
    if (fault?.severity === "error") throw refuse(fault.message);
  });
  if (isDangling(statements.at(-1)!.text, grammar))
    throw refuse("it would swallow the line after it; close its quote or remove its final backslash");
  return statements;
}

/** Refuses content that would join, leave or cut short a nested block. */
function checkSubkeys(tree: Tree, lines: readonly Statement[], after: Node, ownOpener?: EntryNode): void {
  const content = lines.filter((line) => line.isContent);
  if (content.length === 0) return;
  const isCutShort = tree.contentAfter(tree.contentAt(after)).nested && !content.every((line) => line.nested);
  if (isCutShort || (ownOpener && ownOpener !== openerBelow(tree, after)))
    throw tree.error(
      "unwritable",
      "a line cannot move into or out of a nested block; set the key there instead",
      after,
    );
}

/** Refuses a header that the reader would reject in its new place. */
function checkHeader(tree: Tree, header: SectionNode): void {
  const { grammar } = tree;
  const { name, path } = header;
  const refuse = (message: string, at: Node = header): Error => tree.error("unwritable", message, at);
  const fault = grammar.nesting?.misplaced?.(header, header.prevSection.path, grammar);
  if (fault) throw refuse(fault.message);
  if (header.isCloser) return;
  if (grammar.nesting?.closer && path.length > 1 && !closerOf(header))
    throw refuse(`the section ${quoted(name)} is never closed; add its ${grammar.nesting.closer}`);
  const takesOne = sectionRules(grammar).repeatFault(name);
  const other = takesOne && tree.lookup.headers(path).find((each) => each !== header);
  if (other)
    throw refuse(
      `the ${grammar.name} dialect takes the section ${quoted(name)} only once; add to this one`,
      other,
    );
  checkNewSection(tree, name, path);
}

/** Puts text, the statements of a text, or a node of this document below `after`. Returns the nodes placed. */
export function splice(editor: Editor, insertion: string | Statement[] | Node, after: Node): Node[] {
  const { tree } = editor;
  if (insertion === "") return [];
  const isText = !(insertion instanceof Node);
  const moving = isText ? [] : linesWith(tree, insertion);
  if (moving.includes(after) || (!isText && tree.after(after) === moving[0])) return moving;
  const lines = isText
    ? checkedStatements(
        editor,
        typeof insertion === "string" ? readText(editor, insertion, after) : insertion,
        after,
      )
    : moving;
  const opener = !isText && insertion.nested ? openerAt(insertion) : undefined;
  const oldPaths = new Map(moving.map((node): [Node, Path] => [node, node.block.path]));
  if (!isText) editor.cut(moving[0]!, moving.at(-1)!);
  checkSubkeys(tree, lines, after, opener);

  const above = tree.contentAt(after);
  const { block } = above;
  for (const line of lines) {
    if (line.kind === "section") break;
    if (line.kind === "entry" && !line.nested)
      checkNewKey(tree, block, tree.grammar.decodeKey(line.rawKey, line));
  }
  let below = tree.contentAfter(above);
  while (!isEntry(below) && !isHeader(below)) below = below.nextContent;
  if (!isText) editor.paste(moving, after, block);
  const placed = isText ? editor.insert(lines, after, block) : moving;

  if (
    isEntry(below) &&
    below.block !== block &&
    !(below.block.isCloser && isSamePath(below.block.path, block.path))
  )
    throw tree.error(
      "unwritable",
      `${quoted(below.key)} would end up in another section; put the header below it`,
      below,
    );
  for (const node of placed) {
    const oldPath = oldPaths.get(node);
    if (oldPath && isSamePath(oldPath, node.block.path)) continue;
    if (isHeader(node)) checkHeader(tree, node);
    if (!isEntry(node)) continue;
    editor.markTouched(node);
    if (isText) checkWrittenValue(editor, node, { isSpellingGiven: true, isVerbatim: true });
    if (tree.grammar.facts.refusesRepeats) checkRepeat(tree, otherEntriesWithKey(tree, node, node.key));
  }
  if (opener && !opener.opensBlock) removeEntries(editor, [opener], false);
  return placed;
}
