import { isInside } from "../syntax/nesting.ts";
import type { Chain, SectionNode } from "./nodes.ts";

/** The last block of a section, including its subsections: its closer, its last descendant, or else its own header. */
export function lastBlockOf(header: SectionNode): SectionNode {
  const { tree } = header;
  if (!tree.grammar.nesting || header === tree.top) return header;
  let last = header;
  for (let next = header.nextSection; next !== tree.end; next = next.nextSection) {
    if (next.isCloser && next.path.length < header.path.length) return next;
    if (!next.isCloser && !isInside(next.path, header.path)) break;
    last = next;
  }
  return last;
}

/** The line that ends a section, such as `}`, if it has one. */
export function closerOf(header: SectionNode): SectionNode | undefined {
  const last = lastBlockOf(header);
  return last.path.length < header.path.length ? last : undefined;
}

/** A header and the blocks within its section, in source order. */
export function blocksWithin(header: SectionNode): SectionNode[] {
  const blocks = [header];
  for (const last = lastBlockOf(header); blocks.at(-1) !== last;) blocks.push(blocks.at(-1)!.nextSection);
  return blocks;
}

/** Maps each header to its parent section, or to `top` if it has none. A closer maps to the section that it ends. */
export function findParents({ top, end }: Chain): Map<SectionNode, SectionNode> {
  const parents = new Map<SectionNode, SectionNode>();
  let open = top;
  for (let header = top.nextSection; header !== end; header = header.nextSection) {
    const { isCloser, path } = header;
    while (!isCloser && open !== top && !isInside(path, open.path)) open = parents.get(open)!;
    parents.set(header, open);
    if (!isCloser) open = header;
    else if (path.length < open.path.length) open = parents.get(open)!;
  }
  return parents;
}
