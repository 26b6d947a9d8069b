import { type ErrorCode, VerbatiniError } from "../errors.ts";
import { needRoom } from "../limits.ts";
import { NODE_COST } from "../memory-costs.ts";
import { contentRange, countLines } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { lineCount } from "../syntax/lines.ts";
import { pathBelow } from "../syntax/nesting.ts";
import { findHeaders } from "../syntax/outline.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { Lookup } from "./lookup.ts";
import { findParents } from "./nesting.ts";
import { type Chain, createNode, isEntry, isHeader, type Node, openerAt, SectionNode } from "./nodes.ts";
import { Preview } from "./preview.ts";
import { Ruler, type Size } from "./ruler.ts";

/**
 * The nodes of a document. It starts as the headers alone. A block's content becomes nodes when it is first touched,
 * and a run of comments and blank lines when something steps into it. The changes here are mechanical: `Editor` sees
 * to it that the text still reads as the nodes.
 */
export class Tree implements Chain {
  readonly source: string;
  readonly grammar: Grammar;
  readonly filename: string | undefined;
  /** Gives what users hold of a node. */
  readonly show: (node: Node) => object;
  /** Heads the keys above the first header. */
  readonly top: SectionNode;
  readonly end: SectionNode;
  readonly lookup: Lookup;
  /** Counts changes. */
  version = 0;
  /** Where each node that was rewritten in place stood in the source. */
  readonly origins = new Map<Node, readonly [start: number, end: number]>();
  private readonly scanner: Scanner;
  private nodeCount = 0;
  /** Each is made when it is first needed. */
  private previewed: Preview | undefined = undefined;
  private ruler: Ruler<Node> | undefined = undefined;
  private parents: Map<SectionNode, SectionNode> | undefined = undefined;

  constructor(source: string, grammar: Grammar, filename: string | undefined, show: (node: Node) => object) {
    this.source = source;
    this.grammar = grammar;
    this.filename = filename;
    this.show = show;
    this.lookup = new Lookup(this);
    const [from, to] = contentRange(source);
    const scanner = (this.scanner = new Scanner(source, grammar).seek(from, to));
    let last = (this.top = new SectionNode(undefined, this));
    last.unreadStart = from;
    last.linked = true;
    const follow = (header: SectionNode, start: number): void => {
      last.unreadEnd = start;
      last.below = last.nextContent = last.nextSection = header;
      header.above = header.prevContent = header.prevSection = last;
      header.linked = true;
      last = header;
    };
    findHeaders(scanner, () => {
      this.countNode();
      follow(new SectionNode(scanner, this), scanner.start);
      this.findPath(last);
      last.unreadStart = scanner.end;
      last.pristine = true;
    });
    follow((this.end = new SectionNode(undefined, this)), to);
  }

  get preview(): Preview {
    return (this.previewed ??= new Preview(this));
  }

  /** Turns the content of a block into nodes, if it is unread. */
  read(block: SectionNode): SectionNode {
    const { unreadStart, unreadEnd } = block;
    if (unreadStart === unreadEnd) return block;
    const nodes: Node[] = [];
    // Running out of room has to leave the block unread.
    for (const scanner = this.scanner.seek(unreadStart, unreadEnd); scanner.nextContent(); this.countNode())
      nodes.push(createNode(scanner, block));
    block.unreadStart = unreadEnd;
    block.triviaStart = unreadStart;
    let last: Node = block;
    for (const node of nodes) {
      node.pristine = node.linked = true;
      if (node.nested && isEntry(node)) node.opener = openerAt(last);
      last.triviaEnd = node.start;
      node.triviaStart = node.end;
      node.above = node.prevContent = last;
      last = last.below = last.nextContent = node;
    }
    last.triviaEnd = unreadEnd;
    const following = (last.below = last.nextContent = block.nextSection);
    following.above = following.prevContent = last;
    this.measure(block, following);
    this.previewed?.bind(block, nodes);
    return block;
  }

  /** Turns the comments and blank lines below a piece of content into nodes. */
  readTrivia(content: Node): void {
    const nodes: Node[] = [];
    for (
      const scanner = this.scanner.seek(content.triviaStart, content.triviaEnd);
      scanner.next();
      this.countNode()
    )
      nodes.push(createNode(scanner, content.block));
    const following = content.below;
    content.triviaStart = content.triviaEnd;
    let last = content;
    for (const node of nodes) {
      node.pristine = node.linked = true;
      node.above = last;
      last = last.below = node;
    }
    last.below = following;
    following.above = last;
    this.measure(content, following);
  }

  /** The blocks in source order, `top` first. */
  blocks(): SectionNode[] {
    const blocks: SectionNode[] = [];
    for (let block = this.top; block !== this.end; block = block.nextSection) blocks.push(block);
    return blocks;
  }

  before(node: Node): Node {
    if (isHeader(node)) this.read(node.prevSection);
    return node.prev;
  }

  after(node: Node): Node {
    if (isHeader(node)) this.read(node);
    return node.next;
  }

  contentBefore(content: Node): Node {
    if (isHeader(content)) this.read(content.prevSection);
    return content.prevContent;
  }

  contentAfter(content: Node): Node {
    if (isHeader(content)) this.read(content);
    return content.nextContent;
  }

  /** The node itself, or the content nearest above it. Looks both ways, so that long comments cost little. */
  contentAt(node: Node): Node {
    for (let up = node, down = node; ; up = up.prev, down = down.next) {
      if (up.isContent) return up;
      if (down.isContent) return down.prevContent;
    }
  }

  link(node: Node, after: Node, block: SectionNode): void {
    const next = this.after(after);
    if (node.isContent) {
      const above = (node.prevContent = this.contentAt(after));
      node.nextContent = above.nextContent;
      above.nextContent = above.nextContent.prevContent = node;
      if (isEntry(node)) node.opener = node.nested ? openerAt(above) : undefined;
    }
    node.above = after;
    node.below = next;
    after.below = next.above = node;
    if (isHeader(node)) {
      let below = node.nextContent;
      while (!isHeader(below)) below = below.nextContent;
      node.nextSection = below;
      node.prevSection = below.prevSection;
      below.prevSection = below.prevSection.nextSection = node;
      this.findPath(node);
    } else {
      node.block = block;
    }
    node.linked = true;
    this.lookup.add(node);
    if (isHeader(node)) this.adoptBelow(node, node);
    this.ruler?.insert(node, this.sizeOf(node), after);
    this.touch(node);
  }

  unlink(node: Node): void {
    const prev = this.before(node);
    const next = this.after(node);
    if (isHeader(node)) this.adoptBelow(node, node.prevSection);
    this.lookup.delete(node);
    this.ruler?.delete(node);
    prev.below = next;
    next.above = prev;
    if (node.isContent) {
      node.prevContent.nextContent = node.nextContent;
      node.nextContent.prevContent = node.prevContent;
    }
    if (isHeader(node)) {
      node.prevSection.nextSection = node.nextSection;
      node.nextSection.prevSection = node.prevSection;
    }
    node.linked = false;
    this.touch(node);
  }

  /** Gives a node the text of a statement of its own kind. */
  rewrite(node: Node, statement: Statement): void {
    const length = statement.end - statement.start - (node.end - node.start);
    this.ruler?.grow(node, length, lineCount(statement, this.grammar) - lineCount(node, this.grammar));
    this.lookup.update(node, () => {
      node.become(statement);
      if (isHeader(node)) this.findPath(node);
    });
    this.touch(node);
  }

  /** Drops all that was worked out from the order of the nodes, as a rollback restores that in its own order. */
  forget(): void {
    if (this.grammar.nesting) for (const header of this.blocks().slice(1)) this.findPath(header);
    this.lookup.forget();
  }

  /** The line on which a node starts, or 0 if it is not linked. */
  lineOf(node: Node): number {
    return node.linked ? this.measured().above(node).lines + 1 : 0;
  }

  /** Where a linked node starts in the current text. */
  offsetOf(node: Node): number {
    return contentRange(this.source)[0] + this.measured().above(node).length;
  }

  /** The node that holds an offset of the current text. A byte-order mark and a final Ctrl-Z lie outside. */
  nodeAt(offset: number): Node | undefined {
    const inside = offset - contentRange(this.source)[0];
    const node = inside < 0 ? undefined : this.measured().at(inside);
    if (!node || offset < this.offsetOf(node) + node.end - node.start) return node;
    // It lies in the stretch below that node, which stepping there reads.
    this.after(node);
    return this.nodeAt(offset);
  }

  /** The header of the section in which a node stands, or `top`. A closer stands in the section that it ends. */
  parentOf(node: Node): SectionNode {
    const parents = this.grammar.nesting && (this.parents ??= findParents(this));
    if (isHeader(node)) return parents?.get(node) ?? this.top;
    const { block } = this.contentAt(node);
    if (!block.isCloser) return block;
    const closed = parents!.get(block)!;
    return closed.path.length > block.path.length ? parents!.get(closed)! : closed;
  }

  /** An error that names the file, and the line of `node`. */
  error(code: ErrorCode, message: string, node?: Node): VerbatiniError {
    const line = node?.linked && node !== this.top && node !== this.end ? this.lineOf(node) : undefined;
    return new VerbatiniError(code, message, { file: this.filename, line });
  }

  private touch(node: Node): void {
    this.version++;
    if (isHeader(node)) this.parents = undefined;
  }

  private countNode(): void {
    needRoom(++this.nodeCount, NODE_COST, this.filename);
  }

  private findPath(header: SectionNode): void {
    if (this.grammar.nesting) header.nestedPath = pathBelow(header, header.prevSection.path, this.grammar);
  }

  /** Gives the content below a header that comes or goes to the block that it then stands in. */
  private adoptBelow(header: SectionNode, block: SectionNode): void {
    const { lookup } = this;
    for (let node = header.nextContent; !isHeader(node); node = node.nextContent) {
      lookup.delete(node);
      node.block = block;
      lookup.forgetKeysOf(block);
    }
  }

  private measured(): Ruler<Node> {
    if (!this.ruler) {
      this.ruler = new Ruler<Node>(this.top, this.sizeOf(this.top));
      for (let node: Node = this.top; node !== this.end; node = node.below)
        this.ruler.insert(node.below, this.sizeOf(node.below), node);
    }
    return this.ruler;
  }

  /** Shares out the size of a stretch that was counted with `first` among the nodes that it has become. */
  private measure(first: Node, following: Node): void {
    const { ruler } = this;
    for (let node = first.below; ruler && node !== following; node = node.below) {
      const size = this.sizeOf(node);
      ruler.grow(first, -size.length, -size.lines);
      ruler.insert(node, size, node.above);
    }
  }

  /** A node's own text, and the unread stretch below it. */
  private sizeOf(node: Node): Size {
    const isUnread = isHeader(node) && node.unreadStart < node.unreadEnd;
    const [from, to] = isUnread ? [node.unreadStart, node.unreadEnd] : [node.triviaStart, node.triviaEnd];
    const lines = lineCount(node, this.grammar) + countLines(this.grammar, this.source, from, to);
    return { length: node.end - node.start + to - from, lines };
  }
}
