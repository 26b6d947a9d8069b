import { needRoom } from "../limits.ts";
import { HANDLE_COST } from "../memory-costs.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { Handle } from "./handle.ts";
import { type Chain, isEntry, type Node, type SectionNode } from "./nodes.ts";

/**
 * Lets callers list the entries of unparsed blocks without building nodes, which would take several times the memory.
 */
export class Preview {
  private readonly tree: Chain;
  private readonly scanner: Scanner;
  private readonly handles = new Map<SectionNode, object[]>();
  private count = 0;
  /** The offset of the entry that the scanner is on, or -1. */
  private currentStart = -1;

  constructor(tree: Chain) {
    this.tree = tree;
    this.scanner = new Scanner(tree.source, tree.grammar);
  }

  /** A handle for each entry of an unparsed block. Repeated calls return the same handles. */
  handlesOf(block: SectionNode, make: (block: SectionNode, start: number) => object): object[] {
    let handles = this.handles.get(block);
    if (handles) return handles;
    handles = [];
    this.currentStart = -1;
    for (const scanner = this.scanner.seek(block.unreadStart, block.unreadEnd); scanner.nextContent();) {
      if (scanner.kind !== "entry") continue;
      needRoom(++this.count, HANDLE_COST, this.tree.filename);
      handles.push(make(block, scanner.start));
    }
    this.handles.set(block, handles);
    return handles;
  }

  /**
   * The entry that starts at an offset, valid until the next call. Returns `undefined` if the scanner has already
   * passed it within its block; the caller then parses the block.
   */
  entryAt(block: SectionNode, start: number): Statement | undefined {
    const { scanner, currentStart } = this;
    if (start === currentStart) return scanner;
    if (start < currentStart && currentStart < block.unreadEnd) return undefined;
    scanner.seek((this.currentStart = start), block.unreadEnd).nextContent();
    return scanner;
  }

  /** Connects the handles of a block to their nodes, once the block has been parsed. */
  bind(block: SectionNode, nodes: readonly Node[]): void {
    const handles = this.handles.get(block);
    if (!handles) return;
    this.handles.delete(block);
    nodes.filter(isEntry).forEach((node, at) => Handle.bind(handles[at]!, node));
  }
}
