import { setInlineComment } from "../../edit/comments.ts";
import { createEntry, indentsAt } from "../../edit/create.ts";
import { type Editor, fitsBelow } from "../../edit/editor.ts";
import { withLineEnding } from "../../edit/layout.ts";
import { aboveSection, type Place } from "../../edit/placement.ts";
import { createSection } from "../../edit/sections.ts";
import { disabledSeparator, lineEndingAt, markerAt, sharesLine } from "../../edit/style.ts";
import { commit, copyValue, redraft } from "../../edit/values.ts";
import { firstUnencodable } from "../../encoding/codecs.ts";
import type { Document } from "../../document.ts";
import { quoted, VerbatiniError } from "../../errors.ts";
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

/** The result of `attempt`, which need not go through for what the dialect can read and not write. */
function unlessUnwritable<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof VerbatiniError && error.code === "unwritable") return undefined;
    throw error;
  }
}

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
 * Writes the lines of another document of the same dialect into one, in its style. A value keeps its
 * meaning, and so its spelling where only that can carry the meaning.
 */
export class Copier {
  readonly editor: Editor;
  readonly tree: Tree;
  readonly grammar: Grammar;
  private readonly document: Document;
  /** Whether the document shows how it writes entries, in live or commented-out ones. If not, copies keep their style. */
  private readonly hasStyle: boolean;
  private hasContinued: boolean | undefined = undefined;
  private readonly isForeign = new Map<string, boolean>();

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
      throw this.editor.refusal(placeOf(source), text, "");
  }

  /** Copies a comment or a blank line. One that was in line with `owner` is in line with its copy. */
  comment(source: Node, after: Node, owner?: readonly [source: Node, copy: Node]): Node {
    const { tree, grammar, isForeign } = this;
    const marker = commentMarker(source.rawComment, grammar);
    if (!isForeign.has(marker)) isForeign.set(marker, marker !== "" && usesOtherMarkers(tree, marker));
    const indent =
      owner?.[0].indent === source.indent && !sharesLine(owner[1]) ? owner[1].indent : source.indent;
    const ending = lineEndingAt(tree, after);
    const body = source.body.replace(/\r$/, "");
    const texts =
      source.kind === "blank" ? [ending] : [indent + body + ending, source.indent + body + ending];
    if (isForeign.get(marker))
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
        `${placeOf(source)} would swallow the lines after it here; mend that line first`,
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
    const value = { value: source.value, raw: false };
    return createEntry(this.editor, place, key, value, {
      entry: source,
      rawKey: spelling?.rawKey,
      keepsSpacing: !this.hasStyle,
      keepsContinuationIndent: !this.hasContinued,
      refusal: () => this.refusal(source),
    });
  }

  /** Adds a section like `source`, whose name `model` spells. */
  header(source: SectionNode, position: Position<SectionNode>, model = source): SectionNode {
    const { tree, editor } = this;
    const { version } = tree;
    const create = (): SectionNode => createSection(editor, model.path, position);
    let header = this.grammar.nesting ? create() : unlessUnwritable(create);
    // What the dialect would not write, or not a second time, is copied as it is.
    if (!header || tree.version === version)
      header = this.bareHeader(model, aboveSection(tree, position.before ?? tree.end));
    this.inlineComment(header, source);
    return header;
  }

  /** Copies a header alone, with no blank line. */
  bareHeader(source: SectionNode, after: Node): SectionNode {
    const text = source.rawKey + lineEndingAt(this.tree, after);
    const place = { after, block: after.block };
    return this.insert(source, [text], place, (read) => read.kind === "section") as SectionNode;
  }

  /**
   * Gives an entry the value of `source`, and the marks of its key; with `keepsMarks`, only if it has some. Returns the
   * entry, or the one that had to take its place.
   */
  value(entry: EntryNode, source: EntryNode, keepsMarks = false): EntryNode {
    const { editor, grammar } = this;
    const wanted = valueMeaning(source, grammar, source.value);
    const staysAsItIs =
      marksOf(entry) === marksOf(source) || (keepsMarks && grammar.keyMarks && !marksOf(source));
    const respelled = !staysAsItIs && redraft(editor, entry, entry.indent + source.rawKey + entry.afterKey);
    if (respelled) commit(editor, entry, respelled);
    else if (!staysAsItIs) return this.replace(entry, source);
    const isDone = valueMeaning(entry, grammar, entry.value) === wanted || copyValue(editor, entry, source);
    return isDone ? entry : this.replace(entry, source);
  }

  /** Gives a header or an entry the inline comment of `source`; above it, if its own line cannot take that. */
  inlineComment(node: Node, source: Node): void {
    const text = inlineComment(source, this.grammar);
    if (text === inlineComment(node, this.grammar)) return;
    this.checkEncoding(text ?? "", source);
    unlessUnwritable(() => setInlineComment(this.editor, node, text));
    if (text && text !== inlineComment(node, this.grammar)) this.putAbove(node, [source.rawComment]);
  }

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
      `${placeOf(source)} would read differently here; mend that line first`,
    );
  }

  /** Inserts the first text that reads as it should and, if any does, leaves its neighbours as they are. */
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
function placeOf(source: Node): string {
  const { tree } = source.block;
  const what = isEntry(source) ? `${quoted(source.key)} from ` : "";
  return `${what}line ${tree.lineOf(source)} of ${tree.filename ?? "the other document"}`;
}
