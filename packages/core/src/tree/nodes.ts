import type { ErrorCode, VerbatiniError } from "../errors.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { isCloser, nameOfPath, type Path } from "../syntax/nesting.ts";
import { scanFirst } from "../syntax/scanner.ts";
import { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";

/** The list in which nodes are linked, as far as reading goes. `Tree` is the one, and explains each member. */
export interface Chain {
  readonly source: string;
  readonly grammar: Grammar;
  readonly filename: string | undefined;
  readonly top: SectionNode;
  readonly end: SectionNode;
  read(block: SectionNode): SectionNode;
  readTrivia(content: Node): void;
  blocks(): SectionNode[];
  before(node: Node): Node;
  after(node: Node): Node;
  contentAfter(content: Node): Node;
  lineOf(node: Node): number;
  error(code: ErrorCode, message: string, node?: Node): VerbatiniError;
}

/**
 * A statement that keeps. Once linked, it is part of a document. All linked nodes form one list, and a second list
 * skips comments and blanks. Step across a header through `Tree`, which reads the block there first.
 */
export class Node extends Statement {
  /** The neighbours among the nodes that exist so far. Only the tree and the printer use these. */
  above: Node = this;
  below: Node = this;
  /** The comments and blank lines directly below, in the source, that have not become nodes yet. */
  triviaStart = 0;
  triviaEnd = 0;
  prevContent: Node = this;
  nextContent: Node = this;
  /** Exact for content. For comments and blank lines it lags when a header above comes or goes. */
  block: SectionNode;
  /** Whether it is the text at its offsets in the document's source, and has not moved. */
  pristine = false;
  linked = false;
  /** What users hold of it, once they do. */
  handle: object | undefined = undefined;

  constructor(from: Statement | undefined, block?: SectionNode) {
    super(from);
    this.block = block!;
  }

  get line(): number {
    return this.block.tree.lineOf(this);
  }

  get next(): Node {
    if (this.triviaStart < this.triviaEnd) this.block.tree.readTrivia(this);
    return this.below;
  }

  get prev(): Node {
    const { above } = this;
    if (above.triviaStart < above.triviaEnd) above.block.tree.readTrivia(above);
    return this.above;
  }

  /** Takes the text of another statement of its kind, and keeps its own identity. */
  become(statement: Statement): void {
    this.source = statement.source;
    this.start = statement.start;
    this.bodyStart = statement.bodyStart;
    this.keyEnd = statement.keyEnd;
    this.valueStart = statement.valueStart;
    this.valueEnd = statement.valueEnd;
    this.commentStart = statement.commentStart;
    this.eolStart = statement.eolStart;
    this.end = statement.end;
    this.continued = statement.continued;
  }
}

/** A header. Two without text stand at the ends of every tree. */
export class SectionNode extends Node {
  readonly tree: Chain;
  prevSection: SectionNode = this;
  nextSection: SectionNode = this;
  /** The part of the source below the header that has not become nodes yet. */
  unreadStart = 0;
  unreadEnd = 0;
  /** Where sections nest, the tree sets this, as it depends on the headers above. */
  nestedPath: Path | undefined = undefined;
  private decodedName: string | undefined = undefined;

  constructor(from: Statement | undefined, tree: Chain) {
    super(from);
    this.kind = "section";
    this.block = this;
    this.tree = tree;
  }

  get name(): string {
    const { nestedPath } = this;
    if (nestedPath) return nameOfPath(nestedPath);
    return (this.decodedName ??= this.tree.grammar.decodeSection(this.rawName));
  }

  get path(): Path {
    return this.nestedPath ?? (this.start === this.end ? [] : [this.name]);
  }

  /** Whether this is the line that ends a nested section. Its name and path are those of the parent, which goes on. */
  get isCloser(): boolean {
    return isCloser(this, this.tree.grammar);
  }

  /** The name, or `null` for the block above the first header. */
  get nameOrNull(): string | null {
    return this === this.tree.top ? null : this.name;
  }

  override become(statement: Statement): void {
    super.become(statement);
    this.decodedName = undefined;
  }
}

export class EntryNode extends Node {
  /** The entry whose nested block this one is in. */
  opener: EntryNode | undefined = undefined;
  private decodedKey: string | undefined = undefined;
  private decodedValue: string | null | undefined = undefined;

  get section(): string | null {
    return this.block.nameOrNull;
  }

  get key(): string {
    if (this.decodedKey === undefined) {
      const { grammar } = this.block.tree;
      const own = grammar.decodeKey(this.rawKey, this);
      this.decodedKey = this.opener ? grammar.subkeys!.join(this.opener.key, own) : own;
    }
    return this.decodedKey;
  }

  get value(): string | null {
    return (this.decodedValue ??= decodeValue(this, this.block.tree.grammar));
  }

  /** Whether a nested block follows, which makes this a heading and not a setting. */
  get opensBlock(): boolean {
    return !this.nested && this.nextContent.nested;
  }

  /** The last line of its nested block, or else itself. */
  get lastNested(): Node {
    let last: Node = this.nextContent;
    if (!this.opensBlock) return this;
    while (last.nextContent.nested) last = last.nextContent;
    return last;
  }

  override become(statement: Statement): void {
    super.become(statement);
    this.decodedKey = this.decodedValue = undefined;
  }
}

export function isEntry(node: Node): node is EntryNode {
  return node.kind === "entry";
}

export function isHeader(node: Node): node is SectionNode {
  return node.kind === "section";
}

export function isLinked(statement: Statement): statement is Node {
  return statement instanceof Node && statement.linked;
}

/** Every statement of a text that is not empty. With an `opener`, the text lies in its nested block. */
export function scanAll(text: string, grammar: Grammar, opener?: Statement): Statement[] {
  const scanner = scanFirst(text, grammar, opener);
  const statements = [new Node(scanner)];
  while (scanner.next()) statements.push(new Node(scanner));
  return statements;
}

export function createNode(statement: Statement, block: SectionNode): Node {
  if (statement.kind === "entry") return new EntryNode(statement, block);
  return statement.kind === "section" ? new SectionNode(statement, block.tree) : new Node(statement, block);
}

/** The entry whose nested block a deeper line after `content` would be in. */
export function openerAt(content: Node): EntryNode | undefined {
  while (content.nested && !isEntry(content)) content = content.prevContent;
  return isEntry(content) ? (content.opener ?? content) : undefined;
}
