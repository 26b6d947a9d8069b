import { type ErrorCode, VerbatiniError } from "../errors.ts";
import { needRoom } from "../limits.ts";
import { NODE_COST } from "../memory-costs.ts";
import { contentRange, countLines } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { lineCount } from "../syntax/lines.ts";
import { type Path, pathBelow, pathCounter } from "../syntax/nesting.ts";
import { findHeaders } from "../syntax/outline.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { Lookup } from "./lookup.ts";
import { findParents } from "./nesting.ts";
import {
  type Chain,
  type Classifier,
  createNode,
  isEntry,
  isHeader,
  type Node,
  openerAt,
  SectionNode,
} from "./nodes.ts";
import { Preview } from "./preview.ts";
import { Ruler, type Size } from "./ruler.ts";

/**
 * The syntax tree of a document, which is parsed lazily. At first it holds only the headers. A block's entries become
 * nodes when the block is first used, and a run of comments and blank lines when a caller steps into it.
 *
 * The methods that change the tree check nothing. `Editor` makes sure that the resulting text parses to the same nodes.
 */
export class Tree implements Chain {
  readonly source: string;
  readonly grammar: Grammar;
  readonly filename: string | undefined;
  /** Returns the public object for a node. */
  readonly show: (node: Node) => object;
  /** Tells commented-out settings from prose. */
  readonly classifier: Classifier;
  /** The sentinel header of the keys above the first real header. */
  readonly top: SectionNode;
  /** The sentinel header after the last line. */
  readonly end: SectionNode;
  readonly lookup: Lookup;
  /** Increases with every change, so that a cache can tell when it is stale. */
  version = 0;
  /** The original source range of each node that was rewritten in place. */
  readonly origins = new Map<Node, readonly [start: number, end: number]>();
  private readonly scanner: Scanner;
  private nodeCount = 0;
  private countPath: ((path: Path) => void) | undefined = undefined;
  /** These three are built on first use. */
  private cachedPreview: Preview | undefined = undefined;
  private ruler: Ruler<Node> | undefined = undefined;
  private parents: Map<SectionNode, SectionNode> | undefined = undefined;

  constructor(
    source: string,
    grammar: Grammar,
    filename: string | undefined,
    show: (node: Node) => object,
    classifier: Classifier,
  ) {
    this.source = source;
    this.grammar = grammar;
    this.filename = filename;
    this.show = show;
    this.classifier = classifier;
    this.lookup = new Lookup(this);
    const [from, to] = contentRange(source);
    const scanner = (this.scanner = new Scanner(source, grammar).seek(from, to));
    let last = (this.top = new SectionNode(undefined, this));
    last.unreadStart = from;
    last.linked = true;
    const appendHeader = (header: SectionNode, start: number): void => {
      last.unreadEnd = start;
      last.below = last.nextContent = last.nextSection = header;
      header.above = header.prevContent = header.prevSection = last;
      header.linked = true;
      last = header;
    };
    findHeaders(scanner, () => {
      this.countNode();
      appendHeader(new SectionNode(scanner, this), scanner.start);
      this.updatePath(last);
      last.unreadStart = scanner.end;
      last.pristine = true;
    });
    appendHeader((this.end = new SectionNode(undefined, this)), to);
  }

  get preview(): Preview {
    return (this.cachedPreview ??= new Preview(this));
  }

  /** Parses a block's lines into nodes, except for comments and blank lines. Does nothing if the block is parsed. */
  read(block: SectionNode): SectionNode {
    const { unreadStart, unreadEnd } = block;
    if (unreadStart === unreadEnd) return block;
    const nodes: Node[] = [];
    // Build all nodes before linking any, so that a `too-large` error leaves the block unparsed.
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
    this.addToRuler(block, following);
    this.cachedPreview?.bind(block, nodes);
    return block;
  }

  /** Parses the comments and blank lines directly below a node. */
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
    this.addToRuler(content, following);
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

  /**
   * The nearest node at or above this one that is not trivia. Searching both ways is fast at either end of a long
   * comment. The search also ends at a line for which `known` has the answer.
   */
  contentAt(node: Node, known?: ReadonlyMap<Node, Node>): Node {
    for (let up = node, down = node; ; up = up.prev, down = down.next) {
      if (up.isContent) return up;
      if (down.isContent) return down.prevContent;
      if (known?.has(up)) return known.get(up)!;
    }
  }

  /** Inserts a node directly after another. Unless it is a header, it becomes part of `block`. */
  link(node: Node, after: Node, block: SectionNode): void {
    const next = this.after(after);
    // This comes first, since it can refuse, and nothing could undo half a link.
    if (isHeader(node) && this.grammar.nesting) this.updatePath(node, this.contentAt(after).block);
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
    } else {
      node.block = block;
    }
    node.linked = true;
    this.lookup.add(node);
    if (isHeader(node)) this.reassignContent(node, node);
    this.ruler?.insert(node, this.sizeOf(node), after);
    this.recordChange(node);
  }

  unlink(node: Node): void {
    const prev = this.before(node);
    const next = this.after(node);
    if (isHeader(node)) this.reassignContent(node, node.prevSection);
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
    this.recordChange(node);
  }

  /** Replaces a node's text with that of a statement of the same kind. */
  rewrite(node: Node, statement: Statement): void {
    const length = statement.end - statement.start - (node.end - node.start);
    this.ruler?.grow(node, length, lineCount(statement, this.grammar) - lineCount(node, this.grammar));
    this.lookup.update(node, () => {
      node.become(statement);
      if (isHeader(node)) this.updatePath(node);
    });
    this.recordChange(node);
  }

  /**
   * Drops all that is derived from the order of the nodes. A rollback needs this, as it relinks them in another order.
   */
  forget(): void {
    if (this.grammar.nesting) for (const header of this.blocks().slice(1)) this.updatePath(header);
    this.lookup.forget();
  }

  /** The line on which a node starts, or 0 if it is not linked. */
  lineOf(node: Node): number {
    return node.linked ? this.builtRuler().above(node).lines + 1 : 0;
  }

  /** Where a linked node starts in the current text. */
  offsetOf(node: Node): number {
    return contentRange(this.source)[0] + this.builtRuler().above(node).length;
  }

  /** The node at an offset of the current text. A byte-order mark and a final Ctrl-Z belong to no node. */
  nodeAt(offset: number): Node | undefined {
    const inside = offset - contentRange(this.source)[0];
    const node = inside < 0 ? undefined : this.builtRuler().at(inside);
    if (!node || offset < this.offsetOf(node) + node.end - node.start) return node;
    // The offset is in the unparsed text below that node. Stepping into that text parses it.
    this.after(node);
    return this.nodeAt(offset);
  }

  /** The header of the section that contains a node, or `top`. A closer belongs to the section that it ends. */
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

  private recordChange(node: Node): void {
    this.version++;
    if (isHeader(node)) this.parents = undefined;
  }

  private countNode(): void {
    needRoom(++this.nodeCount, NODE_COST, this.filename);
  }

  private updatePath(header: SectionNode, above = header.prevSection): void {
    if (!this.grammar.nesting) return;
    const path = pathBelow(header, above.path, this.grammar, this.filename);
    if (!header.nestedPath) (this.countPath ??= pathCounter(this.filename))(path);
    header.nestedPath = path;
  }

  /** Moves the content below a header to `block`, when that header is inserted or removed. */
  private reassignContent(header: SectionNode, block: SectionNode): void {
    const { lookup } = this;
    for (let node = header.nextContent; !isHeader(node); node = node.nextContent) {
      lookup.delete(node);
      node.block = block;
      lookup.forgetKeysOf(block);
    }
  }

  private builtRuler(): Ruler<Node> {
    if (!this.ruler) {
      this.ruler = new Ruler<Node>(this.top, this.sizeOf(this.top));
      for (let node: Node = this.top; node !== this.end; node = node.below)
        this.ruler.insert(node.below, this.sizeOf(node.below), node);
    }
    return this.ruler;
  }

  /** Adds the newly parsed nodes between two others to the ruler, which had counted their text as part of `first`. */
  private addToRuler(first: Node, following: Node): void {
    const { ruler } = this;
    for (let node = first.below; ruler && node !== following; node = node.below) {
      const size = this.sizeOf(node);
      ruler.grow(first, -size.length, -size.lines);
      ruler.insert(node, size, node.above);
    }
  }

  /** The size of a node's text, plus that of the unparsed text below it. */
  private sizeOf(node: Node): Size {
    const isUnread = isHeader(node) && node.unreadStart < node.unreadEnd;
    const [from, to] = isUnread ? [node.unreadStart, node.unreadEnd] : [node.triviaStart, node.triviaEnd];
    const lines = lineCount(node, this.grammar) + countLines(this.grammar, this.source, from, to);
    return { length: node.end - node.start + to - from, lines };
  }
}
