import type { ErrorCode, VerbatiniError } from "../errors.ts";
import { keyRules } from "../meaning/keys.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { isCloser, nameOfPath, type Path } from "../syntax/nesting.ts";
import { scanFirst } from "../syntax/scanner.ts";
import { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";

/**
 * What a comment line is.
 * - `setting`: a commented-out key.
 * - `example`: it could be enabled, but more likely belongs to the prose around it. It is never listed, and counts
 *   only when a caller names its key and no `setting` has that key.
 * - `header`: a commented-out section header, or the brace that closes a section.
 */
export type Role = "setting" | "example" | "header" | "prose";

/** Judges the comment lines that parse as a setting or a header. The implementations are in `comments/`. */
export interface Classifier {
  /** Call this through `roleOf` in `comments/roles.ts`, which settles the plain cases first. */
  roleOf(node: Node): Role;
  /** The last line of the commented-out key that starts at `first`. */
  lastLineOf(first: Node): Node;
  /** Whether a line continues the value of a commented-out key above it. */
  continuesValue(node: Node): boolean;
  /** The prose that is indented below a setting to describe it, up to the next line that `isSetting`. */
  proseBelow(last: Node, isSetting: (line: Node) => boolean): Node[];
}

/** The read-only part of `Tree`, which documents each member. Nodes refer to this type to avoid an import cycle. */
export interface Chain {
  readonly source: string;
  readonly grammar: Grammar;
  readonly filename: string | undefined;
  readonly classifier: Classifier;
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
 * A stored copy of a statement, which stays valid when the scanner moves on.
 *
 * The nodes of a document form a doubly linked list. A second list, `prevContent` and `nextContent`, skips trivia
 * (comments and blank lines). Blocks are parsed lazily, so use `Tree.before` and `Tree.after` to step across a header.
 */
export class Node extends Statement {
  /**
   * The neighbours among the nodes built so far. Only the tree and the printer use these; others use `prev` and `next`.
   */
  above: Node = this;
  below: Node = this;
  /** The source range of the comments and blank lines directly below, until they are parsed into nodes. */
  triviaStart = 0;
  triviaEnd = 0;
  prevContent: Node = this;
  nextContent: Node = this;
  /** The header above this node. For a comment or blank line, it is stale after a header is added or removed. */
  block: SectionNode;
  /** Whether the node is unchanged and unmoved since parsing, so that its offsets refer to the document's source. */
  pristine = false;
  /** Whether the node is part of a document. */
  linked = false;
  /** The public object for this node, once a caller has asked for it. */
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

  /** Replaces this node's text with that of another statement of the same kind. */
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

/**
 * A header, which also stands for its block: the lines down to the next header. Every tree starts and ends with a
 * sentinel header that has no text.
 */
export class SectionNode extends Node {
  readonly tree: Chain;
  prevSection: SectionNode = this;
  nextSection: SectionNode = this;
  /** The source range of the block's lines, until they are parsed into nodes. After that it is empty. */
  unreadStart = 0;
  unreadEnd = 0;
  /** In dialects with nested sections, the tree sets this, because it depends on the headers above. */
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

  /** Whether this line ends a nested section, as `}` does. Its name and path are then those of the parent section. */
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
  /** For a subkey, the entry below which it is indented. */
  opener: EntryNode | undefined = undefined;
  private decodedKey: string | undefined = undefined;
  private folded: string | undefined = undefined;
  private familyName: string | undefined = undefined;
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

  /** The key in the form in which it is compared. */
  get foldedKey(): string {
    return (this.folded ??= this.block.tree.grammar.foldKey(this.key));
  }

  /** See `KeyRules.familyOf`. */
  get family(): string {
    return (this.familyName ??= keyRules(this.block.tree.grammar).familyOf(this.key));
  }

  get value(): string | null {
    return (this.decodedValue ??= decodeValue(this, this.block.tree.grammar));
  }

  /** Whether subkeys follow, in which case this entry only names their group and sets nothing. */
  get opensBlock(): boolean {
    return !this.nested && this.nextContent.nested;
  }

  /** The last of this entry's subkey lines, or the entry itself if it has none. */
  get lastNested(): Node {
    let last: Node = this.nextContent;
    if (!this.opensBlock) return this;
    while (last.nextContent.nested) last = last.nextContent;
    return last;
  }

  override become(statement: Statement): void {
    super.become(statement);
    this.decodedKey = this.folded = this.familyName = this.decodedValue = undefined;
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

/**
 * Scans all statements of a text, which must not be empty. With an `opener`, the text is read as if below that entry.
 */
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

/** The entry that would be the opener of a subkey inserted after `content`. */
export function openerAt(content: Node): EntryNode | undefined {
  while (content.nested && !isEntry(content)) content = content.prevContent;
  return isEntry(content) ? (content.opener ?? content) : undefined;
}
