import { align } from "../../align.ts";
import { commentText, hasOwnLines, valueLines } from "../../syntax/values.ts";
import { commentRun } from "../../tree/comments.ts";
import { isEntry, type Node } from "../../tree/nodes.ts";
import { grammarAt, meaning } from "./meaning.ts";
import { pairBetween, pairInOrder } from "./pairing.ts";

export const commentOf = (node: Node): Node[] => commentRun(node.block.tree, node);

/**
 * Pairs the comments and blank lines of two versions of a section, given the partners of its content.
 * The result leads from `next` to `old`. A comment is looked for between the same neighbours or, where
 * its owner moved, above that.
 */
export function pairNotes(
  old: readonly Node[],
  next: readonly Node[],
  partnerOf: (content: Node) => Node | undefined,
): Map<Node, Node> {
  const pairs = new Map<Node, Node>();
  if (old.every((node) => node.isContent) || next.every((node) => node.isContent)) return pairs;
  const taken = new Set<Node>();
  function pair(olds: readonly Node[], nexts: readonly Node[]): void {
    const from = olds.filter((node) => !node.isContent && !taken.has(node));
    const to = nexts.filter((node) => !node.isContent && !pairs.has(node));
    pairInOrder(from.map(meaning), to.map(meaning)).forEach((partner, at) => {
      if (partner < 0) return;
      pairs.set(to[at]!, from[partner]!);
      taken.add(from[partner]!);
    });
  }

  const partners = next.map((node) => (node.isContent ? partnerOf(node) : undefined));
  const anchors = align<Node | undefined>(old, partners);
  let offered: Set<Node> | undefined;
  partners.forEach((partner, at) => {
    if (!partner || anchors[at]! >= 0) return;
    const isOffered = (node: Node): boolean => (offered ??= new Set([...old, ...next])).has(node);
    pair(commentOf(partner).filter(isOffered), commentOf(next[at]!).filter(isOffered));
  });
  pairBetween(anchors, old.length, (from, to, start, end) => {
    pair(old.slice(from, to), next.slice(start, end));
    return [];
  });
  return pairs;
}

/** The raw comments on the lines of a header or an entry. */
export function commentsOn(node: Node): string[] {
  const grammar = grammarAt(node);
  const raws =
    isEntry(node) && hasOwnLines(node, grammar)
      ? valueLines(node, grammar).map((line) => line.comment)
      : [node.kind === "invalid" ? "" : node.rawComment];
  return raws.filter((raw) => raw !== "");
}

/** Equal for two nodes that have the same comments on their lines. */
export function remarksOf(node: Node): string {
  if (!node.continued && node.commentStart === node.eolStart) return "";
  return commentsOn(node)
    .map((raw) => `${commentText(raw, grammarAt(node))}\n`)
    .join("");
}
