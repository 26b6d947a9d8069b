// Decides which entry or header each comment belongs to, and lists the comments of a document.
import { hangingLines } from "../comments/hanging.ts";
import { commentLine } from "../comments/line.ts";
import { isClosingMarker, isPreamble } from "../comments/markers.ts";
import { roleOf } from "../comments/roles.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { commentText, hasOwnLines, valueLines } from "../syntax/values.ts";
import { countLines } from "../syntax/characters.ts";
import type { Comment, CommentFilter } from "../types.ts";
import { type Chain, isEntry, isHeader, type Node } from "./nodes.ts";
import { occurrences } from "./select.ts";
import type { Tree } from "./tree.ts";

/** The unbroken run of comment lines directly above a node. */
export function commentsAbove(tree: Chain, node: Node): Node[] {
  const run: Node[] = [];
  for (let line = tree.before(node); line.kind === "comment"; line = line.prev) run.push(line);
  return run.reverse();
}

/**
 * The comment lines that belong to a node. These are the lines directly above it, with no blank line between. The run
 * is cut after the last line that belongs to something else: the file's preamble, a marker that closes a region (such
 * as `# END`), a commented-out section, or a comment that hangs below the inline comment of the entry above.
 */
export function commentRun(tree: Chain, node: Node): Node[] {
  if (isHeader(node) && node.isCloser) return [];
  const run = commentsAbove(tree, node);
  let from = run.length > 0 ? hangingLines(run[0]!.prev).length : 0;
  let isInDisabledSection = false;
  run.forEach((line, at) => {
    if (isHeader(node) && (tree.grammar.findBareHeader || line.body.includes("[")))
      isInDisabledSection ||= /header|closer/.test(commentLine(line).form) && roleOf(line) === "header";
    const isKey = isInDisabledSection && commentLine(line).form === "assignment";
    if (isKey || isPreamble(tree, line) || isClosingMarker(tree, line)) from = Math.max(from, at + 1);
  });
  return from === 0 ? run : run.slice(from);
}

/** Whether a node can have a comment. */
export const canOwn = (tree: Chain, node: Node): boolean =>
  isEntry(node) || (isHeader(node) && node !== tree.end && !node.isCloser);

/** Caches the owners of the last run of comments, so that asking for each of its lines takes linear time in all. */
let lastRun: { readonly version: number; readonly lines: WeakMap<Node, Node | undefined> } | undefined;

/** The entry or header that owns a comment line. */
export function ownerOf(tree: Tree, comment: Node): Node | undefined {
  if (lastRun?.version !== tree.version || !lastRun.lines.has(comment)) {
    let below = comment;
    while (below.kind === "comment") below = below.next;
    const run = commentsAbove(tree, below);
    const lines = new WeakMap<Node, Node | undefined>(run.map((line) => [line, undefined]));
    const above = (run[0] ?? below).prev;
    for (const line of hangingLines(above)) lines.set(line, above);
    if (canOwn(tree, below)) for (const line of commentRun(tree, below)) lines.set(line, below);
    lastRun = { version: tree.version, lines };
  }
  return lastRun.lines.get(comment);
}

/** The first line of a node's comment, or else the node. */
export function withComment(tree: Chain, node: Node): Node {
  return commentRun(tree, node)[0] ?? node;
}

export function commentAbove(tree: Tree, node: Node): string | undefined {
  const run = node.linked ? commentRun(tree, node) : [];
  return run.length > 0
    ? run.map((line) => commentText(line.rawComment, tree.grammar)).join("\n")
    : undefined;
}

/** The text of a statement's inline comment. For a value continued by indentation, it is the one on the first line. */
export function inlineComment(statement: Statement, grammar: Grammar): string | undefined {
  const raw = takesCommentOnFirstLine(statement, grammar)
    ? valueLines(statement, grammar)[0]!.comment
    : statement.rawComment;
  return raw === "" ? undefined : commentText(raw, grammar);
}

export function takesCommentOnFirstLine(statement: Statement, grammar: Grammar): boolean {
  return statement.kind === "entry" && statement.continued && grammar.continuation?.followsIndent === true;
}

/** Calls `visit` with each raw comment in a node, and with its distance in lines from the node's first line. */
function eachComment(
  node: Node,
  grammar: Grammar,
  visit: (raw: string, lineOffset: number, inline: boolean) => void,
): void {
  if (isEntry(node) && hasOwnLines(node, grammar)) {
    valueLines(node, grammar).forEach(
      ({ comment, isComment }, lineOffset) => comment !== "" && visit(comment, lineOffset, !isComment),
    );
  } else if (node.kind !== "invalid" && node.commentStart < node.eolStart) {
    visit(
      node.rawComment,
      node.continued ? countLines(grammar, node.source, node.start, node.commentStart) : 0,
      node.isContent,
    );
  }
}

export function listComments(tree: Tree, { section, key, matching }: CommentFilter): Comment[] {
  const { grammar, lookup } = tree;
  const blocks = section === undefined ? undefined : new Set(lookup.scope(section)?.blocks);
  const keyEntries = key === undefined ? undefined : entriesWithKey(tree, section, key);
  const comments: Comment[] = [];
  for (const block of tree.blocks()) {
    for (let node: Node = tree.read(block); node !== block.nextSection; node = node.next) {
      const owner = (node.kind === "comment" && ownerOf(tree, node)) || node;
      const header = isHeader(owner) ? owner : block;
      if (blocks?.has(header) === false || keyEntries?.has(owner) === false) continue;
      eachComment(node, grammar, (raw, lineOffset, inline) => {
        const text = commentText(raw, grammar);
        if (
          matching !== undefined &&
          !(typeof matching === "string" ? text.includes(matching) : text.search(matching) >= 0)
        )
          return;
        const line = tree.lineOf(node) + lineOffset;
        comments.push({
          text,
          line,
          inline,
          section: header.nameOrNull,
          key: isEntry(owner) ? owner.key : null,
        });
      });
    }
  }
  return comments;
}

function entriesWithKey(tree: Tree, section: unknown, key: string): Set<Node> {
  const { lookup } = tree;
  const scopes =
    section === undefined ? tree.blocks().map((block) => lookup.scopeOf(block)) : [lookup.scope(section)];
  return new Set(scopes.flatMap((scope) => occurrences(tree, scope, key)));
}
