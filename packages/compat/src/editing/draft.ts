import { type Document, parseDocument, type Position } from "@verbatini/core";
import {
  BOM,
  createEntry,
  createSection,
  CTRL_Z,
  type Editor,
  entriesOf,
  type EntryNode,
  move,
  type Place,
  scanAll,
  type SectionNode,
  viewOf,
  writeValue,
} from "@verbatini/core/internal";
import type { EncodeOptions } from "../options.ts";
import type { Source } from "../reader.ts";
import { editingGrammar } from "./grammar.ts";

/** A source under edit. Its new lines take the shape that the options ask for, or else that of their neighbours. */
export class Draft {
  readonly editor: Editor;
  /** The blocks as they were read, the keys above the first header first. */
  readonly blocks: readonly SectionNode[];
  readonly document: Document;
  private readonly options: EncodeOptions;
  /** Marks for the document to set aside, so that it leaves the text's own U+FEFF and Ctrl-Z in their lines. */
  private readonly padding: readonly [start: string, end: string];
  private forcesQuotes = false;

  constructor(source: Source, options: EncodeOptions) {
    const { text } = source;
    this.padding = [text.indexOf(BOM) > 0 ? BOM : "", text.includes(CTRL_Z) ? CTRL_Z : ""];
    const dialect = editingGrammar(source, () => this.forcesQuotes);
    this.document = parseDocument(this.padding.join(text), { dialect, maxSize: Infinity });
    this.editor = this.document.editor;
    this.blocks = this.editor.tree.blocks();
    this.options = options;
  }

  /** Runs the edits, and gives the text. */
  apply(edit: () => void): string {
    this.editor.transact(edit);
    const text = this.document.toString();
    return text.slice(this.padding[0].length, text.length - this.padding[1].length);
  }

  entriesOf(block: SectionNode): EntryNode[] {
    return entriesOf(this.editor.tree, [block]);
  }

  addEntry(place: Place, key: string, token: string): EntryNode {
    const entry = createEntry(this.editor, place, key, { value: token, raw: false });
    const { whitespace } = this.options;
    if (whitespace !== undefined) viewOf(this.editor, entry).separator = whitespace ? " = " : "=";
    return entry;
  }

  setValue(entry: EntryNode, token: string): void {
    writeValue(this.editor, entry, { value: token, raw: false });
  }

  setQuotedValue(entry: EntryNode, token: string): void {
    this.forcesQuotes = true;
    this.setValue(entry, token);
    this.forcesQuotes = false;
  }

  setKey(entry: EntryNode, key: string): void {
    if (entry.key === key) return;
    const { editor } = this;
    const renamed = editor.grammar
      .spellKey(key)
      .map((raw) => editor.reread(entry, entry.indent + raw + entry.afterKey))
      .find((read) => read.kind === "entry" && editor.grammar.decodeKey(read.rawKey, read) === key);
    if (renamed) editor.rewrite(entry, renamed);
  }

  addSection(name: string, position: Position<SectionNode> = {}): SectionNode {
    return createSection(this.editor, name, position);
  }

  /** Puts the blank line of the `newline` option below a new header, once it has its keys. */
  spaceBelow(header: SectionNode): void {
    const { editor } = this;
    if (this.options.newline !== true || header.next.kind !== "entry") return;
    editor.insert(scanAll(header.lineEnding, editor.grammar), header, header);
  }

  renameSection(header: SectionNode, name: string): void {
    this.document.renameSection(viewOf(this.editor, header), name);
  }

  moveSection(header: SectionNode, position: Position<SectionNode>): void {
    move(this.editor, header, position);
  }

  removeSection(header: SectionNode): void {
    viewOf(this.editor, header).remove();
  }
}
