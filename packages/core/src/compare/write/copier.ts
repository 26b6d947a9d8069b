import { setInlineComment } from "../../edit/comments.ts";
import { copyEntry, indentsAt } from "../../edit/create.ts";
import { type Editor, fitsBelow } from "../../edit/editor.ts";
import { withLineEnding } from "../../edit/layout.ts";
import { aboveSection, type Place } from "../../edit/placement.ts";
import { createSection } from "../../edit/sections.ts";
import { disabledSeparator, lineEndingAt, markerAt, sharesLine } from "../../edit/style.ts";
import { commitDraft, copyValue, readReplacement } from "../../edit/values.ts";
import { firstUnencodable } from "../../encoding/codecs.ts";
import type { Document } from "../../document.ts";
import { quoted, unlessUnwritable, VerbatiniError } from "../../errors.ts";
import { contentRange } from "../../syntax/characters.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import { isDangling, scanFirst, Scanner } from "../../syntax/scanner.ts";
import type { Statement } from "../../syntax/statement.ts";
import { commentMarker, valueLines } from "../../syntax/values.ts";
import { inlineComment } from "../../tree/comments.ts";
import { type EntryNode, isEntry, Node, type SectionNode } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Position } from "../../types.ts";
import { marksOf, valueMeaning } from "../pair/meaning.ts";

function hasContent(tree: Tree, test: (node: Node) => boolean): boolean {
  let node: Node = tree.top;
  while (node !== tree.end && !test(node)) node = tree.contentAfter(node);
  return node !== tree.end;
}

/** Whether the source of a document has comment lines, and none with this marker. */
function usesOtherMarkers({ source, grammar }: Tree, marker: string): boolean {
  let hasComments = false;
  for (const scanner = new Scanner(source, grammar).seek(...contentRange(source)); scanner.next();) {
    if (scanner.kind !== "comment") continue;
    if (commentMarker(scanner.rawComment, grammar) === marker) return false;
    hasComments = true;
  }
  return hasComments;
}

/**
 * Copies lines from another document of the same dialect into this one. Entries and headers are written by the same
 * code as for `set`. Comments, directives and unreadable lines are copied as text.
 */
export class Copier {
  readonly editor: Editor;
  readonly tree: Tree;
  readonly grammar: Grammar;
  private readonly document: Document;
  /** Whether the document shows how it writes entries, in live or commented-out ones. If not, copies keep their style. */
  private readonly hasStyle: boolean;
  private hasContinued: boolean | undefined = undefined;
  /** For each comment marker, whether this document uses only other markers. */
  private readonly isForeignMarker = new Map<string, boolean>();

  constructor(document: Document) {
    const { editor, tree, grammar } = (this.document = document);
    this.editor = editor;
    this.tree = tree;
    this.grammar = grammar;
    this.hasStyle = hasContent(tree, isEntry) || disabledSeparator(tree) !== undefined;
  }

  /** Refuses text that the document's encoding lacks. */
  checkEncoding(text: string, source: Node): void {
    if (firstUnencodable(this.document.decoded.codec, text) !== undefined)
      throw this.editor.refusal(describeLine(source), text, "");
  }

  /**
   * Copies a comment or a blank line. A comment that was indented like its `owner` is indented like the owner's copy.
   */
  comment(source: Node, after: Node, owner?: readonly [source: Node, copy: Node]): Node {
    const { tree, grammar, isForeignMarker } = this;
    const marker = commentMarker(source.rawComment, grammar);
    if (!isForeignMarker.has(marker))
      isForeignMarker.set(marker, marker !== "" && usesOtherMarkers(tree, marker));
    const indent =
      owner?.[0].indent === source.indent && !sharesLine(owner[1]) ? owner[1].indent : source.indent;
    const ending = lineEndingAt(tree, after);
    const body = source.body.replace(/\r$/, "");
    const texts =
      source.kind === "blank" ? [ending] : [indent + body + ending, source.indent + body + ending];
    if (isForeignMarker.get(marker))
      texts.unshift(indent + markerAt(tree, after) + body.slice(marker.length) + ending);
    return this.insert(source, texts, { after, block: after.block }, (read) => read.kind === source.kind);
  }

  /** Copies a directive or an unreadable line as it is. */
  line(source: Node, place: Place): Node {
    const { tree, grammar } = this;
    const ending = lineEndingAt(tree, place.after);
    const isLast = tree.after(place.after) === tree.end;
    const body = withLineEnding(source.body, ending);
    const text = source.indent + body + ending;
    // A line that would swallow all below it can only end the file.
    if (isDangling(text, grammar) && !isLast) {
      throw tree.error(
        "unwritable",
        `${describeLine(source)} would swallow the lines after it here; correct that line first`,
      );
    }
    const indents = [source.indent, ...indentsAt(this.editor, place)];
    const texts = indents.flatMap((indent) => [ending, ""].map((end) => indent + body + end));
    const isRight = (read: Statement) => read.kind === source.kind && (isLast || read.lineEnding !== "");
    return this.insert(source, texts, place, isRight);
  }

  /**
   * Copies an entry. `model` is an occurrence of its key in this document, whose spelling the copy takes. With `null`,
   * the key is spelled as `set` spells a new one.
   */
  entry(source: EntryNode, place: Place, model: Node | null = source): EntryNode {
    const { tree, grammar } = this;
    const spelling = model && (isEntry(model) && marksOf(model) === marksOf(source) ? model : source);
    this.checkEncoding((spelling ?? source).rawKey + source.afterKey, source);
    if (source.continued) this.hasContinued ??= hasContent(tree, (node) => isEntry(node) && node.continued);
    const key = grammar.decodeKey(source.rawKey, source);
    return copyEntry(this.editor, place, key, {
      entry: source,
      rawKey: spelling?.rawKey,
      keepsSpacing: !this.hasStyle,
      keepsContinuationIndent: !this.hasContinued,
      refusal: () => this.refusal(source),
    });
  }

  /** Adds a header for the section of `source`, with its name spelled as in `model`. */
  header(source: SectionNode, position: Position<SectionNode>, model = source): SectionNode {
    const { tree, editor } = this;
    const { version } = tree;
    const create = (): SectionNode => createSection(editor, model.path, position);
    let header = this.grammar.nesting ? create() : unlessUnwritable(create);
    // If the dialect refuses the name, or takes the section only once and so added nothing, the header is copied as
    // text.
    if (!header || tree.version === version)
      header = this.bareHeader(model, aboveSection(tree, position.before ?? tree.end));
    this.inlineComment(header, source);
    return header;
  }

  /** Copies a header as text, with no comment and no blank line. */
  bareHeader(source: SectionNode, after: Node): SectionNode {
    const text = source.rawKey + lineEndingAt(this.tree, after);
    const place = { after, block: after.block };
    return this.insert(source, [text], place, (read) => read.kind === "section") as SectionNode;
  }

  /**
   * Gives an entry the value of `source`, and the marks on its key, such as `export`. With `keepsMarks`, a source
   * without marks leaves the entry's own alone. Returns the entry, or the new one that had to replace it.
   */
  value(entry: EntryNode, source: EntryNode, keepsMarks = false): EntryNode {
    const { editor, grammar } = this;
    const wanted = valueMeaning(source, grammar, source.value);
    const staysAsItIs =
      marksOf(entry) === marksOf(source) || (keepsMarks && grammar.keyMarks && !marksOf(source));
    const respelled =
      !staysAsItIs && readReplacement(editor, entry, entry.indent + source.rawKey + entry.afterKey);
    if (respelled) commitDraft(editor, entry, respelled);
    else if (!staysAsItIs) return this.replace(entry, source);
    const isDone = valueMeaning(entry, grammar, entry.value) === wanted || copyValue(editor, entry, source);
    return isDone ? entry : this.replace(entry, source);
  }

  /**
   * Gives a header or an entry the inline comment of `source`. If its line cannot hold one, the comment goes above it.
   */
  inlineComment(node: Node, source: Node): void {
    const text = inlineComment(source, this.grammar);
    if (text === inlineComment(node, this.grammar)) return;
    this.checkEncoding(text ?? "", source);
    unlessUnwritable(() => setInlineComment(this.editor, node, text));
    if (text && text !== inlineComment(node, this.grammar)) this.putAbove(node, [source.rawComment]);
  }

  /** Replaces an entry with a copy of `source`. Comments that the old entry had on its lines move above the copy. */
  private replace(entry: EntryNode, source: EntryNode): EntryNode {
    const { editor, grammar } = this;
    const brought = new Set(valueLines(source, grammar).map((line) => line.comment));
    const lost = valueLines(entry, grammar).flatMap(({ comment }) =>
      comment && !brought.has(comment) ? comment : [],
    );
    const copy = this.entry(source, { block: entry.block, after: entry, opener: entry.opener }, entry);
    editor.remove(entry);
    this.putAbove(copy, lost);
    return copy;
  }

  private putAbove(node: Node, comments: readonly string[]): void {
    const { tree, grammar } = this;
    const ending = lineEndingAt(tree, node);
    const lines = comments.map((comment) => scanFirst(node.indent + comment + ending, grammar));
    this.editor.insert(
      lines.filter((line) => line.kind === "comment"),
      tree.before(node),
      node.block,
    );
  }

  private refusal(source: Node): VerbatiniError {
    return this.tree.error(
      "unwritable",
      `${describeLine(source)} would read differently here; correct that line first`,
    );
  }

  /**
   * Inserts a line that is not an entry. Of the texts that read correctly, it takes the first that fits between its
   * neighbours, or else the first.
   */
  private insert(
    source: Node,
    texts: Iterable<string>,
    place: Place,
    isRight: (read: Statement) => boolean,
  ): Node {
    const { tree, grammar, editor } = this;
    let chosen: Statement | undefined;
    for (const text of texts) {
      const read = scanFirst(text, grammar, place.opener);
      const isAtItsDepth = !read.isContent || read.nested === (place.opener !== undefined);
      if (read.end < text.length || !isRight(read) || !isAtItsDepth) continue;
      const fits = !read.isContent || fitsBelow(tree, read, place.after);
      if (fits || !chosen) chosen = new Node(read);
      if (fits) break;
    }
    if (!chosen) throw this.refusal(source);
    this.checkEncoding(chosen.text, source);
    return editor.insert([chosen], place.after, place.block)[0]!;
  }
}

/** How a message names a line of another document. */
function describeLine(source: Node): string {
  const { tree } = source.block;
  const what = isEntry(source) ? `${quoted(source.key)} from ` : "";
  return `${what}line ${tree.lineOf(source)} of ${tree.filename ?? "the other document"}`;
}
