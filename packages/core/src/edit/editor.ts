import { canMisreadBytes, isMisreadAsBytes } from "../diagnostics/bytes.ts";
import { type Codec, firstUnencodable } from "../encoding/codecs.ts";
import { quoted, type VerbatiniError } from "../errors.ts";
import { BOM, contentRange, CTRL_Z } from "../syntax/characters.ts";
import type { Finding } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { isSamePath, pathBelow } from "../syntax/nesting.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import {
  createNode,
  type EntryNode,
  isEntry,
  isHeader,
  Node,
  openerAt,
  type SectionNode,
} from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { needRoomForText } from "../limits.ts";
import { COPIES_TO_EDIT } from "../memory-costs.ts";
import { UndoLog } from "../undo-log.ts";
import { checkOpenQuotes, terminatedText, staysSeparate, unterminatedText } from "./boundaries.ts";
import { lineEndingAt } from "./style.ts";

const MISREAD_BYTES =
  "the reader would take the second byte of a character for a backslash or an operator; convert the file to UTF-8";

const EDIT_IN_CALLBACK =
  "the document cannot be edited from a callback of another edit, such as compare; make that edit before or after";

/**
 * The only code that changes a tree. Callers generate text, scan it, and hand over the statements. The editor links
 * them in, logs how to undo each step, and repairs the boundaries with the neighbouring lines when the transaction
 * ends. So the tree is always what its own text would parse to.
 */
export class Editor {
  readonly tree: Tree;
  readonly grammar: Grammar;
  /** The entries that edits set, added or removed. `warnings.ts` reports the diagnostics on their keys. */
  readonly touchedEntries: EntryNode[] = [];
  /** The nodes that were inserted, rewritten or removed. Those of an edit that was rolled back may be among them. */
  readonly changedNodes = new Set<Node>();
  /** The warnings that the edits raised themselves, through `warn`. */
  readonly raisedWarnings: (readonly [finding: Finding, node: Node])[] = [];
  private readonly codec: Codec;
  private readonly undoLog = new UndoLog();
  /** The nodes that have a new line above them. Each must still read as a line of its own when the transaction ends. */
  private nodesToCheck: Node[] = [];
  /** Where sections nest, the headers below one that changed. Their paths must not have changed along with it. */
  private headersToCheck: SectionNode[] = [];
  /** Whether the file had no final line ending before this edit. If so, it has none afterwards. */
  private lackedFinalLineEnding = false;
  /** Whether an `edit` is running. */
  private isEditing = false;

  constructor(tree: Tree, codec: Codec) {
    this.tree = tree;
    this.grammar = tree.grammar;
    this.codec = codec;
  }

  /**
   * Runs one edit as a transaction, and refuses any other until it ends. An edit holds on to nodes while it calls the
   * user's code, such as `compare`, `matching` or a getter, so that code must not change the tree.
   */
  edit<Result>(run: () => Result): Result {
    return this.transact(() => {
      this.isEditing = true;
      try {
        return run();
      } finally {
        this.isEditing = false;
      }
    });
  }

  /** Runs edits as a transaction: if it throws, all of its changes are undone. Transactions nest, but not in `edit`. */
  transact<Result>(edit: () => Result): Result {
    if (this.isEditing) throw this.tree.error("invalid-argument", EDIT_IN_CALLBACK);
    const { tree, undoLog, nodesToCheck, headersToCheck, lackedFinalLineEnding } = this;
    const { version } = tree;
    const [nodeCount, headerCount] = [nodesToCheck.length, headersToCheck.length];
    if (version === 0) this.checkEditable();
    try {
      return undoLog.transact(() => {
        const result = edit();
        if (tree.version !== version) this.repairBoundaries();
        return result;
      });
    } catch (error) {
      // An outer transaction may catch the error and go on, so its own pending checks are restored.
      [nodesToCheck.length, headersToCheck.length] = [nodeCount, headerCount];
      Object.assign(this, { nodesToCheck, headersToCheck, lackedFinalLineEnding });
      if (tree.version !== version) tree.forget();
      throw error;
    }
  }

  private checkEditable(): void {
    const { tree } = this;
    needRoomForText(tree.source, COPIES_TO_EDIT, tree.filename);
    if (this.grammar.facts.encrypted?.test(tree.source))
      throw tree.error(
        "unwritable",
        "this file is encrypted, and an edit would make it unreadable; use its program",
      );
  }

  /** Records that this edit was about an entry, so that the diagnostics on its key are reported as warnings. */
  markTouched(entry: EntryNode): void {
    if (this.touchedEntries.at(-1) === entry) return;
    this.touchedEntries.push(entry);
    this.undoLog.add(() => this.touchedEntries.pop());
  }

  /** Raises a warning that the resulting text could not reveal, for example that the edit had to guess. */
  warn(finding: Finding, node: Node): void {
    this.raisedWarnings.push([finding, node]);
    this.undoLog.add(() => this.raisedWarnings.pop());
  }

  /** Whether the dialect and the file's encoding allow every character of this text. */
  canWrite(text: string): boolean {
    return !this.grammar.forbidden?.test(text) && firstUnencodable(this.codec, text) === undefined;
  }

  /**
   * Whether a program that reads bytes, not characters, would misread a header or an entry. In Shift JIS, for example,
   * the second byte of some characters is a backslash.
   */
  isMisread(statement: Statement): boolean {
    return (
      (statement.kind === "entry" || statement.kind === "section") &&
      isMisreadAsBytes(statement, this.grammar, this.codec)
    );
  }

  /**
   * The error for a text that cannot be written. It blames the encoding if that is the cause, and otherwise gives
   * `reason`.
   */
  refusal(what: string, text: string, reason: string, node?: Node): VerbatiniError {
    const lacking = firstUnencodable(this.codec, text);
    const hidesSyntax = (character: string): boolean =>
      this.codec.encode(character).some((byte) => byte < 0x80);
    if (
      !lacking &&
      canMisreadBytes(this.grammar, this.codec) &&
      text.match(/[^\0-\x7f]/gu)?.some(hidesSyntax)
    )
      reason = MISREAD_BYTES;
    const cause =
      lacking === undefined
        ? reason
        : `${this.codec.name} has no ${quoted(lacking)}; leave it out, or convert the file${this.grammar.charset === "ansi" ? " to UTF-16" : ""}`;
    return this.tree.error("unwritable", `cannot write ${what}: ${cause}`, node);
  }

  /** Replaces the text of a node with a statement of the same kind. */
  rewrite(node: Node, statement: Statement): void {
    const { tree } = this;
    const before = new Node(node);
    if (this.isMisread(statement) && !this.isMisread(node))
      throw this.refusal("this line", "", MISREAD_BYTES, node);
    if (node.pristine) this.setOrigin(node, false, [node.start, node.end]);
    if (isEntry(node) && node.raw !== statement.raw) this.markTouched(node);
    this.checkNextHeaderLater(node);
    tree.rewrite(node, statement);
    this.changedNodes.add(node);
    this.undoLog.add(() => tree.rewrite(node, before));
  }

  /** Scans text as it would be read in the place of a node. */
  reread(node: Node, text: string): Statement {
    return scanFirst(text, this.grammar, node.nested ? openerAt(node.prevContent) : undefined);
  }

  /** Inserts statements as new nodes below `after`, in `block`. Each statement must have its line ending. */
  insert(statements: readonly Statement[], after: Node, block: SectionNode): Node[] {
    if (statements.some((each) => this.isMisread(each)))
      throw this.refusal("this line", "", MISREAD_BYTES, after);
    const nodes = statements.map((statement) => createNode(statement, block));
    this.paste(nodes, after, block);
    for (const node of nodes) if (isEntry(node)) this.markTouched(node);
    return nodes;
  }

  /** Inserts the nodes that `cut` returned below `after`, in `block`. */
  paste(nodes: readonly Node[], after: Node, block: SectionNode): void {
    if (nodes.length === 0) return;
    const { tree } = this;
    this.terminateLine(after);
    for (const node of nodes) {
      if (isHeader(node)) block = node;
      this.setOrigin(node, false);
      tree.link(node, after, block);
      this.changedNodes.add(node);
      this.checkNextHeaderLater(node);
      this.undoLog.add(() => tree.unlink(node));
      this.nodesToCheck.push((after = node));
    }
    const content = nodes.findLast((node) => node.isContent);
    if (content) this.nodesToCheck.push(content.nextContent);
    this.nodesToCheck.push(tree.after(after));
  }

  /** Removes the nodes from `first` to `last`. The last one gets a line ending, so that they can be pasted anywhere. */
  cut(first: Node, last: Node): Node[] {
    this.terminateLine(last);
    return this.remove(first, last);
  }

  /** Removes the nodes from `first` to `last`, and returns them. */
  remove(first: Node, last = first): Node[] {
    const { tree } = this;
    const nodes = [first];
    for (let node = first; node !== last;) nodes.push((node = tree.after(node)));
    const above = tree.before(first);
    if (last.lineEnding === "" && tree.after(last) === tree.end) this.lackedFinalLineEnding = true;
    if (above.lineEnding === "") this.terminateLine(above, last.lineEnding);
    for (const node of nodes.toReversed()) {
      const { block } = node;
      const prev = tree.before(node);
      this.checkNextHeaderLater(node);
      tree.unlink(node);
      this.changedNodes.add(node);
      this.undoLog.add(() => tree.link(node, prev, block));
    }
    const content = nodes.findLast((node) => node.isContent);
    if (content) this.nodesToCheck.push(content.nextContent);
    this.nodesToCheck.push(above.next);
    return nodes;
  }

  /**
   * Records whether a node is still unchanged source text and, if it was rewritten, which range of the source it
   * replaces.
   */
  private setOrigin(node: Node, pristine: boolean, origin?: readonly [number, number], isUndo = false): void {
    const { origins } = this.tree;
    const wasPristine = node.pristine;
    const oldOrigin = origins.get(node);
    if (!isUndo && (wasPristine || oldOrigin))
      this.undoLog.add(() => this.setOrigin(node, wasPristine, oldOrigin, true));
    node.pristine = pristine;
    if (origin) origins.set(node, origin);
    else origins.delete(node);
  }

  /** Gives a node a line ending if it lacks one, and ends an open continuation, so that any line can follow it. */
  private terminateLine(node: Node, lineEnding = ""): void {
    const { tree } = this;
    const isLast = tree.after(node) === tree.end;
    if (node === tree.top || (!isLast && node.lineEnding !== "")) return;
    if (isLast && node.lineEnding === "") this.lackedFinalLineEnding = true;
    const text = terminatedText(node, lineEnding || lineEndingAt(tree, node), this.grammar);
    if (text === undefined) {
      throw tree.error(
        "unwritable",
        "this line would swallow any line after it; close its quote or remove its final backslash",
        node,
      );
    }
    if (text !== node.text) this.rewrite(node, this.reread(node, text));
  }

  /** Runs when a transaction ends. Fixes the lines next to the changes so that they read as before, or throws. */
  private repairBoundaries(): void {
    const { tree } = this;
    for (const node of this.nodesToCheck) if (node.linked && node !== tree.end) this.keepSeparate(node);
    if (this.lackedFinalLineEnding) this.removeFinalLineEnding();
    const [from, to] = contentRange(tree.source);
    const last = tree.end.prev;
    // A Ctrl-Z at the very end of a file, or U+FEFF at its very start, would be read as a mark and not as part of a
    // line.
    if (
      to === tree.source.length &&
      last.source[last.end - 1] === CTRL_Z &&
      last.next === tree.end &&
      !isHeader(last)
    )
      this.terminateLine(last);
    const first = tree.top.next;
    if (from === 0 && tree.top.unreadStart === tree.top.unreadEnd && first.source[first.start] === BOM) {
      throw tree.error(
        "unwritable",
        "U+FEFF at the start of the file would read as a byte-order mark; remove it",
        first,
      );
    }
    for (const header of this.headersToCheck) this.checkPath(header);
    checkOpenQuotes(tree);
    this.nodesToCheck = [];
    this.headersToCheck = [];
    this.lackedFinalLineEnding = false;
  }

  private checkNextHeaderLater(node: Node): void {
    if (this.grammar.nesting && isHeader(node)) this.headersToCheck.push(node.nextSection);
  }

  /** Refuses an edit that has put an untouched header under another parent. */
  private checkPath(header: SectionNode): void {
    const { tree, grammar } = this;
    if (!header.linked || header === tree.end) return;
    if (isSamePath(header.path, pathBelow(header, header.prevSection.path, grammar))) return;
    throw tree.error(
      "unwritable",
      "this line would end up in another section; choose a place outside its parent",
      header,
    );
  }

  /** Keeps a node from being read as part of the line that is now above it. */
  private keepSeparate(node: Node): void {
    const { tree, grammar } = this;
    // A CR at the end of the line above and this LF would be read as one line ending.
    if (node.kind === "blank" && node.text === "\n" && node.prev.lineEnding === "\r")
      this.rewrite(node, this.reread(node, "\r\n"));
    if (!grammar.continuation?.followsIndent) return;
    // A line that is indented deeper than the one above would continue its value, so it moves left. That can leave the
    // next line too deep in turn.
    for (; node.isContent && node.indentWidth > 0; node = tree.contentAfter(node)) {
      const above = tree.contentBefore(node);
      if (staysSeparate(above, node, node.prev !== above, grammar)) break;
      const moved = this.reread(node, (openerAt(above) ?? above).indent + node.text.slice(node.indentWidth));
      if (node.nested || moved.kind !== node.kind || moved.end !== moved.source.length) {
        throw tree.error(
          "unwritable",
          "this line would become part of the value above it; change its indent first",
          node,
        );
      }
      this.rewrite(node, moved);
    }
  }

  /** Removes the line ending at the end of the file, along with any empty lines there. */
  private removeFinalLineEnding(): void {
    const { tree } = this;
    let last = tree.before(tree.end);
    while (last.kind === "blank" && last.indentWidth === 0) {
      this.remove(last);
      last = tree.end.prev;
    }
    const text = last === tree.top ? undefined : unterminatedText(last, this.grammar);
    if (text !== undefined) this.rewrite(last, this.reread(last, text));
  }
}

/**
 * Whether a statement can go below `after` without continuing the entry above it, or being continued by the line below.
 * That can only happen in dialects where an indented line continues a value.
 */
export function fitsBelow(tree: Tree, statement: Statement, after: Node, replaced?: Node): boolean {
  const { grammar } = tree;
  if (!grammar.continuation?.followsIndent) return true;
  const above = tree.contentAt(after);
  const below = tree.contentAfter(replaced ?? above);
  const upper = statement.nested && isEntry(above) ? openerAt(above)! : statement;
  return (
    staysSeparate(above, statement, after !== above, grammar) &&
    staysSeparate(upper, below, (replaced ?? after).next !== below, grammar)
  );
}
