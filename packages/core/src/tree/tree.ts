import { type ErrorCode, VerbatiniError } from "../errors.ts";
import { contentRange, countLines } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { findHeaders } from "../syntax/outline.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { Lookup } from "./lookup.ts";
import { createNode, type Host, isEntry, isHeader, type Node, openerAt, SectionNode } from "./nodes.ts";

/**
 * The nodes of a document. It starts as the headers alone. A block's content becomes nodes when it is first touched,
 * and a run of comments and blank lines when something steps into it. The changes here are mechanical: `Editor` sees
 * to it that the text still reads as the nodes.
 */
export class Tree {
  readonly source: string;
  readonly grammar: Grammar;
  readonly filename: string | undefined;
  readonly host: Host;
  /** Heads the keys above the first header. */
  readonly top: SectionNode;
  readonly end: SectionNode;
  readonly lookup: Lookup;
  /** Counts changes. */
  version = 0;
  /** Where each node that was rewritten in place stood in the source. */
  readonly origins = new Map<Node, readonly [start: number, end: number]>();
  private readonly scanner: Scanner;
  private isNumbered = false;

  constructor(source: string, grammar: Grammar, filename: string | undefined, host: Host) {
    this.source = source;
    this.grammar = grammar;
    this.filename = filename;
    this.host = host;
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
      follow(new SectionNode(scanner, this), scanner.start);
      last.unreadStart = scanner.end;
      last.pristine = true;
    });
    follow((this.end = new SectionNode(undefined, this)), to);
  }

  /** Turns the content of a block into nodes, if it is unread. */
  read(block: SectionNode): SectionNode {
    const { unreadStart, unreadEnd } = block;
    if (unreadStart === unreadEnd) return block;
    const scanner = this.scanner.seek(unreadStart, unreadEnd);
    block.unreadStart = unreadEnd;
    block.triviaStart = unreadStart;
    let last: Node = block;
    while (scanner.nextContent()) {
      const node = createNode(scanner, block);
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
    if (this.isNumbered) this.number(block);
    return block;
  }

  /** Turns the comments and blank lines below a piece of content into nodes. */
  readTrivia(content: Node): void {
    const scanner = this.scanner.seek(content.triviaStart, content.triviaEnd);
    const following = content.below;
    content.triviaStart = content.triviaEnd;
    let last = content;
    while (scanner.next()) {
      const node = createNode(scanner, content.block);
      node.pristine = node.linked = true;
      node.above = last;
      last = last.below = node;
    }
    last.below = following;
    following.above = last;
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
    this.before(content);
    return content.prevContent;
  }

  contentAfter(content: Node): Node {
    this.after(content);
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
    } else {
      node.block = block;
    }
    node.linked = true;
    this.lookup.add(node);
    this.touch();
  }

  unlink(node: Node): void {
    const prev = this.before(node);
    const next = this.after(node);
    this.lookup.delete(node);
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
    this.touch();
  }

  /** Gives a node the text of a statement of its own kind. */
  rewrite(node: Node, statement: Statement): void {
    const keepsLines = this.isNumbered && this.lineCount(node) === this.lineCount(statement);
    this.lookup.update(node, () => node.become(statement));
    this.touch();
    this.isNumbered = keepsLines;
  }

  lineOf(node: Node): number {
    if (!this.isNumbered) {
      this.top.lineNumber = 1;
      for (const block of this.blocks()) this.number(block);
      this.isNumbered = true;
    }
    return node.linked ? node.lineNumber : 0;
  }

  /** An error that names the file, and the line of `node`. */
  error(code: ErrorCode, message: string, node?: Node): VerbatiniError {
    const line = node?.linked && node !== this.top && node !== this.end ? this.lineOf(node) : undefined;
    return new VerbatiniError(code, message, { file: this.filename, line });
  }

  private touch(): void {
    this.version++;
    this.isNumbered = false;
  }

  private lineCount({ source, start, end, eolStart, continued }: Statement): number {
    return continued ? countLines(this.grammar, source, start, end) : Number(end > eolStart);
  }

  /** Numbers a block's nodes and the next header, from the number of its own header. */
  private number(block: SectionNode): void {
    let line = block.lineNumber + countLines(this.grammar, this.source, block.unreadStart, block.unreadEnd);
    for (let node: Node = block; node !== block.nextSection; node = node.next) {
      node.next.lineNumber = line += this.lineCount(node);
    }
  }
}
