// Pairs and compares comments.
import { align, eachGap, pairInOrder } from "../../align.ts";
import { commentText, hasOwnLines, valueLines } from "../../syntax/values.ts";
import { commentRun } from "../../tree/comments.ts";
import { isEntry, type Node } from "../../tree/nodes.ts";
import { grammarAt, meaning } from "./meaning.ts";
import type { Occurrence } from "../types.ts";

export const commentOf = (node: Node): Node[] => commentRun(node.block.tree, node);

/**
 * Pairs the comments and blank lines of two versions of a section, once its other lines are paired. The result maps
 * nodes of `next` to nodes of `old`. A comment's partner is looked for between the same neighbours or, if the line that
 * it describes has moved, above that line.
 */
export function pairComments(
  old: readonly Node[],
  next: readonly Node[],
  partnerOf: (content: Node) => Node | undefined,
): Map<Node, Node> {
  const pairs = new Map<Node, Node>();
  const [oldFree, nextFree] = [old, next].map((nodes) => new Set(nodes.filter((node) => !node.isContent)));
  if (oldFree!.size === 0 || nextFree!.size === 0) return pairs;
  function pair(olds: readonly Node[], nexts: readonly Node[]): void {
    const from = olds.filter((node) => oldFree!.has(node));
    const to = nexts.filter((node) => nextFree!.has(node));
    pairInOrder(from.map(meaning), to.map(meaning)).forEach((partner, at) => {
      if (partner < 0) return;
      pairs.set(to[at]!, from[partner]!);
      oldFree!.delete(from[partner]!);
      nextFree!.delete(to[at]!);
    });
  }

  const partners = next.map((node) => (node.isContent ? partnerOf(node) : undefined));
  const inOrder = align<Node | undefined>(old, partners);
  partners.forEach(
    (partner, at) => partner && inOrder[at]! < 0 && pair(commentOf(partner), commentOf(next[at]!)),
  );
  eachGap(inOrder, old.length, (from, to, start, end) => pair(old.slice(from, to), next.slice(start, end)));
  return pairs;
}

/** The raw comments on the lines of a header or an entry. */
function rawInlineComments(node: Node): string[] {
  if (node.kind === "invalid" || (!node.continued && node.commentStart === node.eolStart)) return [];
  const grammar = grammarAt(node);
  const hasLines = isEntry(node) && hasOwnLines(node, grammar);
  const raws = hasLines ? valueLines(node, grammar).map((line) => line.comment) : [node.rawComment];
  return raws.filter((raw) => raw !== "");
}

export const inlineComments = (node: Node): Occurrence[] =>
  rawInlineComments(node).map((raw) => ({
    value: commentText(raw, grammarAt(node)),
    raw,
    line: node.line,
  }));

/** A string that is equal for two nodes if they have the same inline comments. */
export function inlineMeaning(node: Node | undefined): string {
  return node
    ? rawInlineComments(node)
        .map((raw) => `${commentText(raw, grammarAt(node))}\n`)
        .join("")
    : "";
}
