import type { Grammar } from "../syntax/grammar.ts";
import { scanFirst } from "../syntax/scanner.ts";
import { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";
import type { Entry, Section, Value } from "../types.ts";
import type { Scope } from "./scope.ts";
import type { Tree } from "./tree.ts";

/** What nodes ask of their document, so that the tree does not depend on the code that edits it. */
export interface Host {
  comment(node: Node): string | undefined;
  inlineComment(node: Node): string | undefined;
  setComment(node: Node, text: unknown): void;
  setInlineComment(node: Node, text: unknown): void;
  setValue(entry: EntryNode, value: unknown): void;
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
  /** Exact for entries and headers. For other nodes it lags when a header above comes or goes. */
  block: SectionNode;
  /** Whether it is the text at its offsets in the document's source, and has not moved. */
  pristine = false;
  linked = false;
  /** Valid only while the tree says so. */
  lineNumber = 0;

  constructor(from: Statement | undefined, block?: SectionNode) {
    super(from);
    this.block = block!;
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

/** The members that entries and sections have in public. */
abstract class CommentedNode extends Node {
  get line(): number {
    return this.block.tree.lineOf(this);
  }

  get comment(): string | undefined {
    return this.block.tree.host.comment(this);
  }

  set comment(text: string | null | undefined) {
    this.block.tree.host.setComment(this, text);
  }

  get inlineComment(): string | undefined {
    return this.block.tree.host.inlineComment(this);
  }

  set inlineComment(text: string | null | undefined) {
    this.block.tree.host.setInlineComment(this, text);
  }

  abstract toJSON(): object;

  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return this.toJSON();
  }
}

/** A header. Two without text stand at the ends of every tree. */
export class SectionNode extends CommentedNode implements Section {
  readonly tree: Tree;
  prevSection: SectionNode = this;
  nextSection: SectionNode = this;
  /** The part of the source below the header that has not become nodes yet. */
  unreadStart = 0;
  unreadEnd = 0;
  scope: Scope | undefined = undefined;
  private decodedName: string | undefined = undefined;

  constructor(from: Statement | undefined, tree: Tree) {
    super(from);
    this.kind = "section";
    this.block = this;
    this.tree = tree;
  }

  get name(): string {
    return (this.decodedName ??= this.tree.grammar.decodeSection(this.rawName));
  }

  /** The name, or `null` for the block above the first header. */
  get nameOrNull(): string | null {
    return this === this.tree.top ? null : this.name;
  }

  override become(statement: Statement): void {
    super.become(statement);
    this.decodedName = undefined;
  }

  toJSON(): object {
    const { name, line, comment, inlineComment } = this;
    return { name, line, comment, inlineComment };
  }
}

export class EntryNode extends CommentedNode implements Entry {
  /** The entry whose nested block this one is in. */
  opener: EntryNode | undefined = undefined;
  private decodedKey: string | undefined = undefined;
  private decodedValue: string | null | undefined = undefined;

  get section(): string | null {
    return this.block.nameOrNull;
  }

  get key(): string {
    if (this.decodedKey === undefined) {
      const own = this.block.tree.grammar.decodeKey(this.rawKey, this);
      this.decodedKey = this.opener ? `${this.opener.key}.${own}` : own;
    }
    return this.decodedKey;
  }

  get value(): string | null {
    return (this.decodedValue ??= decodeValue(this, this.block.tree.grammar));
  }

  set value(value: Value) {
    this.block.tree.host.setValue(this, value);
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

  toJSON(): object {
    const { section, key, value, raw, line, comment, inlineComment } = this;
    return { section, key, value, raw, line, comment, inlineComment };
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
