// The node objects that users see. Each is a view that wraps a node of the internal tree, and makes every change
// through the editor, so that it is checked and can be rolled back.
import { setComment, setCommentLine, setInlineComment } from "../edit/comments.ts";
import type { Editor } from "../edit/editor.ts";
import { renameSection } from "../edit/headers.ts";
import { insertAfter, insertBefore, insertInside, removeNode, replaceNode } from "../edit/insertion.ts";
import { assignKey, assignSpacing } from "../edit/parts.ts";
import { valueRequest, writeValue } from "../edit/values.ts";
import { contentRange, CTRL_Z } from "../syntax/characters.ts";
import type { Statement } from "../syntax/statement.ts";
import { type Piece, piecesOf, type Token, tokensOf } from "../syntax/tokens.ts";
import { commentText, decodeValue } from "../syntax/values.ts";
import { commentAbove, inlineComment, ownerOf } from "../tree/comments.ts";
import { Handle } from "../tree/handle.ts";
import { lastBlockOf } from "../tree/nesting.ts";
import { type EntryNode, isEntry, isHeader, type Node, type SectionNode } from "../tree/nodes.ts";
import { entriesOf } from "../tree/scope.ts";
import { checkedText } from "../tree/select.ts";
import type { CommentNode, Entry, Insertion, NodeBase, Section, SyntaxNode, Value } from "../types.ts";

export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

class NodeView<Kind extends SyntaxNode["kind"], Held extends Node = Node>
  extends Handle<Held>
  implements NodeBase
{
  readonly kind: Kind;
  readonly #editor: Editor;

  constructor(kind: Kind, editor: Editor, node: Node, start?: number) {
    super(node, start);
    this.kind = kind;
    this.#editor = editor;
  }

  protected get editor(): Editor {
    return this.#editor;
  }

  /** A final Ctrl-Z has no node of its own, so the tree's end sentinel represents it. */
  get text(): string {
    return this.isEnd ? CTRL_Z : this.node.text;
  }

  get tokens(): Token[] {
    const pieces: Iterable<Piece> = this.isEnd
      ? [["ignored", CTRL_Z]]
      : piecesOf(this.node, this.editor.grammar);
    return [...tokensOf(pieces, this.range.start)];
  }

  get range(): { start: number; end: number } {
    if (!this.node.linked) return { start: 0, end: 0 };
    const start = this.editor.tree.offsetOf(this.node);
    return { start, end: start + this.text.length };
  }

  get line(): number {
    return this.node.line;
  }

  get parent(): Section | null {
    const { editor, node } = this;
    const parent = node.linked && !this.isEnd ? editor.tree.parentOf(node) : editor.tree.top;
    return parent === editor.tree.top ? null : viewOf(editor, parent);
  }

  remove(): void {
    this.edit(removeNode);
  }

  replaceWith(insertion: Insertion): SyntaxNode[] {
    return this.place((editor, node) => replaceNode(editor, node, insertion));
  }

  before(insertion: Insertion): SyntaxNode[] {
    return this.place((editor, node) => insertBefore(editor, node, insertion));
  }

  after(insertion: Insertion): SyntaxNode[] {
    return this.place((editor, node) => insertAfter(editor, node, insertion));
  }

  toJSON(): object {
    const { kind, text, line } = this;
    return { kind, text, line };
  }

  [INSPECT](): object {
    // The comment above is left out, so that logging a node never shows other lines of the file.
    const parts = Object.entries(this.toJSON()).filter(
      ([name, part]) => name !== "comment" && part !== undefined,
    );
    return { kind: this.kind, ...Object.fromEntries(parts) };
  }

  protected edit<Result>(run: (editor: Editor, node: Held) => Result): Result {
    const { editor, node } = this;
    return editor.edit(() => run(editor, editor.tree.lookup.own(node)));
  }

  protected place(run: (editor: Editor, node: Held) => Node[]): SyntaxNode[] {
    return viewsOf(this.editor, this.edit(run));
  }

  private get isEnd(): boolean {
    return (this.node as Node) === this.editor.tree.end;
  }
}

class CommentView extends NodeView<"comment"> implements CommentNode {
  get value(): string {
    return commentText(this.node.rawComment, this.editor.grammar);
  }

  set value(text: string) {
    this.edit((editor, node) => setCommentLine(editor, node, text));
  }

  get owner(): Entry | Section | null {
    const owner = this.node.linked ? ownerOf(this.editor.tree, this.node) : undefined;
    return owner ? (viewOf(this.editor, owner) as Entry | Section) : null;
  }
}

/** The base class of entries and sections, which can have a comment above them and one at the end of the line. */
class CommentedView<Kind extends "entry" | "section", Held extends Node> extends NodeView<Kind, Held> {
  get comment(): string | undefined {
    return commentAbove(this.editor.tree, this.node);
  }

  set comment(text: string | null | undefined) {
    this.edit((editor, node) => setComment(editor, node, text));
  }

  get inlineComment(): string | undefined {
    return inlineComment(this.node, this.editor.grammar);
  }

  set inlineComment(text: string | null | undefined) {
    this.edit((editor, node) => setInlineComment(editor, node, text));
  }
}

class SectionView extends CommentedView<"section", SectionNode> implements Section {
  get name(): string {
    return this.node.name;
  }

  set name(name: string) {
    this.edit((editor, node) =>
      renameSection(editor, node, checkedText(editor.tree, "a section name", name)),
    );
  }

  get path(): string[] {
    return [...this.node.path];
  }

  get nodes(): SyntaxNode[] {
    return this.node.linked ? nodesIn(this.editor, this.node) : [];
  }

  prepend(insertion: Insertion): SyntaxNode[] {
    return this.place((editor, node) => insertInside(editor, node, insertion, "start"));
  }

  append(insertion: Insertion): SyntaxNode[] {
    return this.place((editor, node) => insertInside(editor, node, insertion, "end"));
  }

  override toJSON(): object {
    const { name, line, comment, inlineComment } = this;
    return { name, line, comment, inlineComment };
  }
}

class EntryView extends CommentedView<"entry", EntryNode> implements Entry {
  get section(): string | null {
    return this.block.nameOrNull;
  }

  get key(): string {
    const entry = this.scanned;
    return entry ? this.editor.grammar.decodeKey(entry.rawKey, entry) : this.node.key;
  }

  set key(key: string) {
    this.edit((editor, node) => assignKey(editor, node, key));
  }

  get value(): string | null {
    const entry = this.scanned;
    return entry ? decodeValue(entry, this.editor.grammar) : this.node.value;
  }

  set value(value: Value) {
    this.edit((editor, node) => writeValue(editor, node, valueRequest(editor, value)));
  }

  get raw(): string {
    return (this.scanned ?? this.node).raw;
  }

  set raw(raw: string) {
    checkedText(this.editor.tree, "raw", raw);
    this.edit(
      (editor, node) => raw !== node.raw && writeValue(editor, node, valueRequest(editor, raw, true)),
    );
  }

  get indent(): string {
    return this.node.indent;
  }

  set indent(indent: string) {
    this.edit((editor, node) => assignSpacing(editor, node, "indent", indent));
  }

  get separator(): string {
    return this.node.separator;
  }

  set separator(separator: string) {
    this.edit((editor, node) => assignSpacing(editor, node, "separator", separator));
  }

  override toJSON(): object {
    const { section, key, value, raw, line, comment, inlineComment } = this;
    return { section, key, value, raw, line, comment, inlineComment };
  }

  /**
   * The entry as scanned from the source, while its block has not been parsed into nodes. Otherwise `undefined`.
   */
  private get scanned(): Statement | undefined {
    const { waitsAt } = this;
    return waitsAt < 0 ? undefined : this.editor.tree.preview.entryAt(this.block, waitsAt);
  }
}

function createView(editor: Editor, node: Node): object {
  if (isEntry(node)) return new EntryView("entry", editor, node);
  if (node.kind === "comment") return new CommentView("comment", editor, node);
  if (!isHeader(node)) return new NodeView(node.kind, editor, node);
  const isEndMarker = node === editor.tree.end || node.isCloser;
  return isEndMarker ? new NodeView("directive", editor, node) : new SectionView("section", editor, node);
}

/** Returns the view of a tree node. A node always has the same view, so users can compare them with `===`. */
export function viewOf(editor: Editor, node: EntryNode): Entry;
export function viewOf(editor: Editor, node: SectionNode): Section;
export function viewOf(editor: Editor, node: Node): SyntaxNode;
export function viewOf(editor: Editor, node: Node): SyntaxNode {
  return (node.handle ??= createView(editor, node)) as SyntaxNode;
}

/** Returns the tree node that a view wraps. */
export function nodeOf(view: Entry): EntryNode;
export function nodeOf(view: Section): SectionNode;
export function nodeOf(view: SyntaxNode): Node;
export function nodeOf(view: SyntaxNode): Node {
  return Handle.unwrap(view) as Node;
}

/**
 * Returns the views of the nodes that are still in the tree. A blank line that was inserted at the very end may
 * have been dropped again, if the file has no final line ending.
 */
export function viewsOf(editor: Editor, nodes: readonly Node[]): SyntaxNode[] {
  return nodes.filter((node) => node.linked).map((node) => viewOf(editor, node));
}

/**
 * Returns the entries of some blocks, in source order. To save time and memory, a block that has not been parsed
 * into nodes is only scanned. Dialects with subkeys (`aws`) need the nodes, since a key's name depends on the
 * entry above.
 */
export function entriesIn(editor: Editor, blocks: readonly SectionNode[]): Entry[] {
  const { tree, grammar } = editor;
  const make = (block: SectionNode, start: number): Entry => new EntryView("entry", editor, block, start);
  const entries: Entry[] = [];
  for (const block of blocks) {
    const isUnread = block.unreadStart < block.unreadEnd && !grammar.subkeys;
    const own = isUnread
      ? (tree.preview.handlesOf(block, make) as Entry[])
      : entriesOf(tree, [block]).map((entry) => viewOf(editor, entry));
    for (const entry of own) entries.push(entry);
  }
  return entries;
}

/** Returns the node that represents a final Ctrl-Z, or nothing if the text has none. */
function finalCtrlZ({ tree }: Editor): Node[] {
  return contentRange(tree.source)[1] < tree.source.length ? [tree.end] : [];
}

export function walk(editor: Editor): SyntaxNode[] {
  const { tree } = editor;
  const nodes: Node[] = [];
  for (let node = tree.after(tree.top); node !== tree.end; node = tree.after(node)) nodes.push(node);
  return viewsOf(editor, nodes.concat(finalCtrlZ(editor)));
}

export function nodeAt(editor: Editor, offset: number): SyntaxNode | undefined {
  const { tree } = editor;
  const node = tree.nodeAt(offset) ?? finalCtrlZ(editor).find((end) => offset === tree.offsetOf(end));
  return node && viewOf(editor, node);
}

/** Returns the children of a section, or the top-level nodes if `header` is `tree.top`. */
export function nodesIn(editor: Editor, header: SectionNode): SyntaxNode[] {
  const { tree } = editor;
  const stop = header === tree.top ? tree.end : lastBlockOf(header).nextSection;
  const nodes: Node[] = [];
  for (let block = header; block !== stop; block = block.nextSection) {
    if (block !== header && tree.parentOf(block) === header) nodes.push(block);
    const first = block === header || block.isCloser ? tree.after(block) : block;
    if (isHeader(first) || tree.parentOf(first) !== header) continue;
    for (let node = first; node !== block.nextSection; node = node.next) nodes.push(node);
  }
  return viewsOf(editor, header === tree.top ? nodes.concat(finalCtrlZ(editor)) : nodes);
}
