// Reorders lines, once all additions and removals are made.
import { isSameList } from "../../align.ts";
import { linesWith } from "../../edit/splice.ts";
import { isInside, isSamePath } from "../../syntax/nesting.ts";
import { isHeader, type Node, type SectionNode } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import { isBarrier } from "../pair/order.ts";
import { inSourceOrder } from "../pair/meaning.ts";
import type { Copier } from "./copier.ts";

/**
 * Puts each list of entries or sections in the given order. They swap places with each other, and take their comments
 * along.
 */
export function putInOrder({ editor, tree }: Copier, lists: readonly (readonly Node[])[]): void {
  const longer = lists.filter((list) => list.length > 1);
  for (const [index, present] of longer.map(inSourceOrder).entries()) {
    const slots = present.flatMap((node, at) => {
      const filler = longer[index]![at]!;
      if (node === filler) return [];
      const moving = linesWith(tree, node);
      return {
        node,
        filler,
        first: moving[0]!,
        last: moving.at(-1)!,
        after: tree.before(moving[0]!),
        block: node.block,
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

/** Splits a document into pieces, and the runs of blank lines between its sections. */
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

/**
 * Gives each piece a rank to sort by, from its position in `model`. A setting that `model` lacks stays with the piece
 * above it, and such a section stays below everything that was above it.
 */
function rank(pieces: readonly Piece[], model: readonly Node[]): void {
  const ranks = new Map<Node, number>();
  // Barriers get the odd ranks, and all the settings between two of them one even rank.
  let even = 0;
  for (const node of model) ranks.set(node, isBarrier(node) ? (even += 2) - 1 : even);
  const starts = new Map<SectionNode, number>();
  let topRank = 0;
  for (const piece of pieces) {
    const known = (piece.rank ??= ranks.get(piece.node));
    if (known === undefined || piece.node.kind === "directive") continue;
    if (piece.block === pieces[0]!.block) topRank = Math.max(topRank, known);
    starts.set(piece.block, Math.min(known, starts.get(piece.block) ?? known));
  }
  // A section starts no later than its first child.
  for (const { node } of pieces.toReversed()) {
    const child =
      isHeader(node) && node.path.length > 0 && isInside(node.nextSection.path, node.path)
        ? starts.get(node.nextSection)
        : undefined;
    if (child !== undefined) starts.set(node.block, Math.min(child, starts.get(node.block) ?? child));
  }
  let above = 0;
  let highest = 0;
  for (const piece of pieces) {
    above =
      piece.rank ??
      (isHeader(piece.node) && !piece.node.isCloser ? (starts.get(piece.block) ?? highest) : above);
    highest = Math.max(highest, above);
    // The keys above the first header have to stay there, since no header could reopen that section.
    const isFree =
      piece.node.kind === "directive" || (piece.block === pieces[0]!.block && piece.rank !== undefined);
    piece.rank = isFree ? above : (piece.block === pieces[0]!.block ? Math.min : Math.max)(above, topRank);
  }
}

/**
 * Moves as few lines as it can so that each is on the same side of each barrier as in `model`. If a barrier ends up in
 * the middle of a section, the rest of that section gets a second header.
 */
export function arrangeAroundBarriers(copier: Copier, model: readonly Node[]): void {
  const { editor, tree } = copier;
  const [pieces, gaps] = piecesOf(tree);
  rank(pieces, model);
  const sorted = pieces.toSorted((a, b) => a.rank! - b.rank!);
  if (isSameList(pieces, sorted)) return;
  const paths = sorted.map(({ node }) => node.block.path);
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
  const stray = sorted.find(
    ({ node }, at) => node.kind !== "directive" && !isSamePath(node.block.path, paths[at]!),
  );
  if (stray && tree.grammar.nesting)
    throw tree.error(
      "unwritable",
      "the order of the includes would take a line out of its nested section; move them first",
    );
}
