import { aboveSection } from "../../edit/sections.ts";
import { withComment } from "../../tree/comments.ts";
import { isEntry, isHeader, type Node, type SectionNode } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import { isBarrier } from "../match/barriers.ts";
import { isSameList } from "../match/pairing.ts";
import type { Copier } from "./copier.ts";

/** The last line that moves with a node. */
function lastOf(tree: Tree, node: Node): Node {
  if (!isHeader(node)) return isEntry(node) ? node.lastNested : node;
  let last = aboveSection(tree, node.nextSection);
  while (last.kind === "blank") last = last.prev;
  return last;
}

/** Puts each list of entries, or of sections, in its order, by swapping them with their comments. */
export function putInOrder({ editor, tree }: Copier, lists: readonly (readonly Node[])[]): void {
  const places = new Map<Node, number>();
  for (const list of lists) for (const node of list) places.set(node, 0);
  if (places.size === 0) return;
  for (let node: Node = tree.top, at = 0; node !== tree.end; node = tree.contentAfter(node))
    if (places.has(node)) places.set(node, at++);

  for (const list of lists) {
    const present = list.toSorted((a, b) => places.get(a)! - places.get(b)!);
    const slots = present.flatMap((node, at) => {
      if (node === list[at]) return [];
      const first = withComment(tree, node);
      return {
        node,
        first,
        last: lastOf(tree, node),
        after: tree.before(first),
        block: node.block,
        filler: list[at]!,
      };
    });
    const lines = new Map(slots.toReversed().map(({ node, first, last }) => [node, editor.cut(first, last)]));
    slots.forEach(({ after, block, filler }, at) => {
      const above = slots[at - 1];
      editor.paste(
        lines.get(filler)!,
        after === above?.last ? lines.get(above.filler)!.at(-1)! : after,
        block,
      );
    });
  }
}

/** A header, a setting or a directive, with the lines that move with it. */
interface Piece {
  readonly node: Node;
  readonly block: SectionNode;
  readonly lines: Node[];
  rank: number | undefined;
}

/** Splits a document into pieces, and the blank lines that part its sections. */
function piecesOf(tree: Tree): [pieces: Piece[], gaps: Node[][]] {
  const pieces: Piece[] = [{ node: tree.top, block: tree.top, lines: [], rank: 0 }];
  const gaps: Node[][] = [];
  let block = tree.top;
  for (let node = tree.after(block); node !== tree.end; node = tree.after(node)) {
    const { lines } = pieces.at(-1)!;
    if (!node.isContent || node.nested) {
      lines.push(node);
      continue;
    }
    const comment = lines.splice(lines.findLastIndex((line) => line.kind !== "comment") + 1);
    if (isHeader(node)) {
      block = node;
      gaps.push(lines.splice(lines.findLastIndex((line) => line.kind !== "blank") + 1));
    }
    pieces.push({ node, block, lines: [...comment, node], rank: undefined });
  }
  return [pieces, gaps];
}

/** Ranks the pieces by `model`. A setting that it lacks stays with the piece above, and a section below all above. */
function rank(pieces: readonly Piece[], model: readonly Node[]): void {
  const ranks = new Map<Node, number>();
  let zone = 0;
  for (const node of model) ranks.set(node, isBarrier(node) ? (zone += 2) - 1 : zone);
  const starts = new Map<SectionNode, number>();
  let topRank = 0;
  for (const piece of pieces) {
    const known = (piece.rank ??= ranks.get(piece.node));
    if (known === undefined || piece.node.kind === "directive") continue;
    if (piece.block === pieces[0]!.block) topRank = Math.max(topRank, known);
    starts.set(piece.block, Math.min(known, starts.get(piece.block) ?? known));
  }
  let above = 0;
  let highest = 0;
  for (const piece of pieces) {
    above = piece.rank ?? (isHeader(piece.node) ? (starts.get(piece.block) ?? highest) : above);
    highest = Math.max(highest, above);
    // No header leads back to the keys above the first one.
    const isFree =
      piece.node.kind === "directive" || (piece.block === pieces[0]!.block && piece.rank !== undefined);
    piece.rank = isFree ? above : (piece.block === pieces[0]!.block ? Math.min : Math.max)(above, topRank);
  }
}

/**
 * Moves as little as it takes to have the lines of `model` on the same sides of its barriers. A section
 * that a barrier comes to split gets a second header.
 */
export function arrangeAroundBarriers(copier: Copier, model: readonly Node[]): void {
  const { editor, tree } = copier;
  const [pieces, gaps] = piecesOf(tree);
  rank(pieces, model);
  const sorted = pieces.toSorted((a, b) => a.rank! - b.rank!);
  if (isSameList(pieces, sorted)) return;
  editor.cut(tree.after(tree.top), tree.before(tree.end));
  let block = tree.top;
  let named = tree.top;
  let count = 0;
  const put = (lines: readonly Node[]): void => editor.paste(lines, tree.before(tree.end), block);
  for (const piece of sorted) {
    if (isHeader(piece.node) && piece.node !== tree.top) {
      const gap = gaps[count++]!;
      if (tree.before(tree.end).kind !== "blank") put(gap);
      block = named = piece.node;
    } else if (piece.block !== named && piece.node.kind !== "directive") {
      block = copier.bareHeader((named = piece.block), tree.before(tree.end));
    }
    put(piece.lines);
  }
}
