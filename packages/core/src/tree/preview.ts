import { needRoom } from "../limits.ts";
import { HANDLE_COST } from "../memory-costs.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { Handle } from "./handle.ts";
import { type Chain, isEntry, type Node, type SectionNode } from "./nodes.ts";

/** Shows the entries of unread blocks without making nodes of them, which would take several times the memory. */
export class Preview {
  private readonly tree: Chain;
  private readonly scanner: Scanner;
  private readonly handles = new Map<SectionNode, object[]>();
  private count = 0;
  /** Where the entry starts that the scanner is on, or -1. */
  private shown = -1;

  constructor(tree: Chain) {
    this.tree = tree;
    this.scanner = new Scanner(tree.source, tree.grammar);
  }

  /** A handle for each entry of an unread block, the same ones each time. */
  handlesOf(block: SectionNode, make: (block: SectionNode, start: number) => object): object[] {
    let handles = this.handles.get(block);
    if (handles) return handles;
    handles = [];
    this.shown = -1;
    for (const scanner = this.scanner.seek(block.unreadStart, block.unreadEnd); scanner.nextContent();) {
      if (scanner.kind !== "entry") continue;
      needRoom(++this.count, HANDLE_COST, this.tree.filename);
      handles.push(make(block, scanner.start));
    }
    this.handles.set(block, handles);
    return handles;
  }

  /** The entry that starts at an offset, good until the next call. Going back within a block is left to nodes. */
  entryAt(block: SectionNode, start: number): Statement | undefined {
    const { scanner, shown } = this;
    if (start === shown) return scanner;
    if (start < shown && shown < block.unreadEnd) return undefined;
    scanner.seek((this.shown = start), block.unreadEnd).nextContent();
    return scanner;
  }

  /** Gives the handles of a block their nodes, now that it has been read. */
  bind(block: SectionNode, nodes: readonly Node[]): void {
    const handles = this.handles.get(block);
    if (!handles) return;
    this.handles.delete(block);
    nodes.filter(isEntry).forEach((node, at) => Handle.bind(handles[at]!, node));
  }
}
