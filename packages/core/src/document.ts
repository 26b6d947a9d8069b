import { diagnose } from "./diagnostics.ts";
import { chooseGrammar } from "./dialects/index.ts";
import type { Dialect } from "./dialects/names.ts";
import { setComment, setInlineComment } from "./edit/comments.ts";
import { Editor } from "./edit/editor.ts";
import { add, remove, renameKey, set, setAll } from "./edit/entries.ts";
import { move, sortKeys, sortSections } from "./edit/order.ts";
import { createSection, removeSection, renameSection } from "./edit/sections.ts";
import { commentOut, uncomment } from "./edit/toggle.ts";
import { wanted, writeValue } from "./edit/values.ts";
import { type Decoded, decodeDocument, encodeSource } from "./encoding/decode.ts";
import { VerbatiniError } from "./errors.ts";
import { addItem, removeItem } from "./lists/edit.ts";
import { getList } from "./lists/read.ts";
import { keepSpecimen } from "./specimens.ts";
import type { Grammar } from "./syntax/grammar.ts";
import { commentAbove, inlineComment, listComments } from "./tree/comments.ts";
import type { EntryNode, Host } from "./tree/nodes.ts";
import { print, printPieces, textEdits } from "./tree/print.ts";
import { entriesOf } from "./tree/scope.ts";
import { occurrences, winner } from "./tree/select.ts";
import { Tree } from "./tree/tree.ts";
import type {
  AddOptions,
  Comment,
  CommentFilter,
  Diagnostic,
  Entry,
  ListOptions,
  ParseOptions,
  Position,
  RemoveOptions,
  Section,
  SectionRef,
  Selection,
  SetOptions,
  SortOptions,
  TextEdit,
  UncommentOptions,
  Value,
} from "./types.ts";

/** The default of `maxSize`. */
export const MAX_SIZE = 256 * 2 ** 20;

/** Reads text or bytes. Content never makes it throw: what cannot be read is kept, and is in `diagnostics`. */
export function parseDocument(input: string | Uint8Array, options: ParseOptions = {}): Document {
  const { filename: file, encoding, maxSize = MAX_SIZE } = options;
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
    throw new VerbatiniError("invalid-argument", "parseDocument takes a string or a Uint8Array", { file });
  }
  if (input.length > maxSize) {
    throw new VerbatiniError(
      "too-large",
      `the size, ${input.length}, is over the limit of ${maxSize}; raise maxSize to read it`,
      { file },
    );
  }
  const grammar = chooseGrammar(options);
  return new Document(decodeDocument(input, encoding, grammar.isAnsi, file), grammar, file);
}

/**
 * An INI file that prints back exactly as it was read, but for its edits. An edit that throws leaves
 * the document as it was. Lists of nodes are snapshots.
 */
export class Document {
  /** The name that the document was parsed with. */
  readonly filename: string | undefined;
  /** @internal */
  readonly grammar: Grammar;
  /** @internal */
  readonly decoded: Decoded;
  private opened: Editor | undefined = undefined;
  private diagnosed: [version: number, diagnostics: readonly Diagnostic[]] | undefined = undefined;

  /** @internal */
  constructor(decoded: Decoded, grammar: Grammar, filename: string | undefined) {
    this.decoded = decoded;
    this.grammar = grammar;
    this.filename = filename;
  }

  /** @internal */
  get editor(): Editor {
    return (this.opened ??= openEditor(this));
  }

  /** @internal */
  get tree(): Tree {
    return this.editor.tree;
  }

  /** The dialect that reads the document. */
  get dialect(): Dialect {
    return this.grammar;
  }

  /** The name of the encoding that `toBytes` writes. */
  get encoding(): string {
    return this.decoded.codec.name;
  }

  /** What the file's reader would reject or misread in the document as it is now, in source order. */
  get diagnostics(): Diagnostic[] {
    const version = this.opened?.tree.version ?? 0;
    if (this.diagnosed?.[0] !== version)
      this.diagnosed = [version, diagnose(this.toString(), this.grammar, this.decoded)];
    return [...this.diagnosed[1]];
  }

  /** The value that wins in this dialect: `null` for a key with no value, `undefined` if the key is absent. */
  get(section: SectionRef, key: string): string | null | undefined {
    return winner(this.tree, this.find(section, key))?.value;
  }

  /** Every value of a key, in source order. */
  getAll(section: SectionRef, key: string): (string | null)[] {
    return this.find(section, key).map((entry) => entry.value);
  }

  /** The items of the list inside a value; none if the key is absent. */
  getList(section: SectionRef, key: string, options: ListOptions = {}): string[] {
    return getList(this.tree, section, key, options);
  }

  /** Whether a section, or a key in it, is there. The `null` section is there if it has a key. */
  has(section: SectionRef, key?: string): boolean {
    if (key !== undefined) return this.find(section, key).length > 0;
    return section === null ? this.entries(null).length > 0 : this.tree.lookup.scope(section) !== undefined;
  }

  /** One node for each header, or for each of one name. `where` keeps those in which its keys have its values. */
  sections(
    name?: string,
    { where = {} }: { where?: Readonly<Record<string, string | null>> | undefined } = {},
  ): Section[] {
    const { tree } = this;
    const headers = name === undefined ? tree.blocks() : (tree.lookup.scope(name)?.blocks ?? []);
    const conditions = Object.entries(where);
    return headers.filter(
      (header) =>
        header !== tree.top && conditions.every(([key, value]) => this.getAll(header, key).includes(value)),
    );
  }

  /** The entries of the document, of one section, or of one key, in source order. */
  entries(section?: SectionRef, key?: string): Entry[] {
    const { tree } = this;
    if (key !== undefined)
      return section === undefined
        ? tree.blocks().flatMap((block) => this.find(block, key))
        : [...this.find(section, key)];
    return entriesOf(
      tree,
      section === undefined ? tree.blocks() : (tree.lookup.scope(section)?.blocks ?? []),
    );
  }

  /** Every line of comment, or those that pass a filter. */
  comments(filter: CommentFilter = {}): Comment[] {
    return listComments(this.tree, filter);
  }

  /**
   * Changes a value, or creates the key and its section. Returns whether anything changed. Throws
   * `ambiguous` if several occurrences are meant, and `unwritable` if the dialect cannot express it.
   */
  set(section: SectionRef, key: string, value: Value, options: SetOptions = {}): boolean {
    return this.change((editor) => set(editor, section, key, value, options));
  }

  /** Writes one more occurrence of a key. Returns whether it did. */
  add(section: SectionRef, key: string, value: Value, options: AddOptions = {}): boolean {
    return this.change((editor) => add(editor, section, key, value, options));
  }

  /** Makes a key's values equal `values`, keeping the lines of those that stay. Returns whether anything changed. */
  setAll(
    section: SectionRef,
    key: string,
    values: readonly Value[],
    options: { raw?: boolean | undefined } = {},
  ): boolean {
    return this.change((editor) => setAll(editor, section, key, values, options.raw));
  }

  /** Removes every occurrence of a key, or those selected. Returns how many went. */
  remove(section: SectionRef, key: string, options: RemoveOptions = {}): number {
    return this.edit((editor) => remove(editor, section, key, options));
  }

  /** Renames every occurrence of a key. Returns whether anything changed; throws `exists` if the new key is taken. */
  renameKey(section: SectionRef, key: string, newKey: string): boolean {
    return this.change((editor) => renameKey(editor, section, key, newKey));
  }

  /** Turns every occurrence of a key, or those selected, into comments. Returns how many. */
  commentOut(section: SectionRef, key: string, options: Selection = {}): number {
    return this.edit((editor) => commentOut(editor, section, key, options));
  }

  /** Enables a key that is commented out. Returns how many occurrences it enabled. */
  uncomment(section: SectionRef, key: string, options: UncommentOptions = {}): number {
    return this.edit((editor) => uncomment(editor, section, key, options));
  }

  /** Appends an item to the list inside a value, unless it is there. Returns whether it did. */
  addItem(
    section: SectionRef,
    key: string,
    item: string | number | boolean,
    options: ListOptions = {},
  ): boolean {
    return this.change((editor) => addItem(editor, section, key, item, options));
  }

  /** Takes an item out of the list inside a value. Returns whether it was there. */
  removeItem(
    section: SectionRef,
    key: string,
    item: string | number | boolean,
    options: ListOptions = {},
  ): boolean {
    return this.change((editor) => removeItem(editor, section, key, item, options));
  }

  /** Adds a block, also of a name that has one. Where the reader takes only one, that one is returned. */
  addSection(name: string, position: Position<Section> = {}): Section {
    return this.edit((editor) => createSection(editor, name, position));
  }

  /** Removes blocks, with the comment above each header if `comments` is set. Returns how many went. */
  removeSection(section: SectionRef, options: { comments?: boolean | undefined } = {}): number {
    return this.edit((editor) => removeSection(editor, section, options.comments));
  }

  /** Renames blocks. Returns whether anything changed. */
  renameSection(section: string | Section, newName: string): boolean {
    return this.change((editor) => renameSection(editor, section, newName));
  }

  /** Moves an entry or a section, with its comment, next to another. Returns whether anything changed. */
  move(entry: Entry, position: Position<Entry>): boolean;
  move(section: Section, position: Position<Section>): boolean;
  move(node: Entry | Section, position: Position<Entry | Section>): boolean {
    return this.change((editor) => move(editor, node, position ?? {}));
  }

  /** Sorts the keys of a section, or of each. Comments go along, and repeats keep their order. Returns whether anything moved. */
  sortKeys(section?: SectionRef, options: SortOptions = {}): boolean {
    return this.change((editor) => sortKeys(editor, section, options));
  }

  /** Sorts the sections. Comments go along, and repeats keep their order. Returns whether anything moved. */
  sortSections(options: SortOptions = {}): boolean {
    return this.change((editor) => sortSections(editor, options));
  }

  /** The changes since parsing, as ascending edits of the original text that do not overlap. */
  textEdits(): TextEdit[] {
    return this.opened ? textEdits(this.tree) : [];
  }

  /** The text, with its byte-order mark if it has one. */
  toString(): string {
    return this.opened ? print(this.tree) : this.decoded.text;
  }

  /** The bytes, in the encoding that the document was read in. */
  toBytes(): Uint8Array {
    return encodeSource(this.decoded, this.opened ? printPieces(this.tree) : [this.decoded.text]);
  }

  private find(section: SectionRef, key: string): readonly EntryNode[] {
    const { tree } = this;
    return occurrences(tree, tree.lookup.scope(section), key);
  }

  private edit<Result>(run: (editor: Editor) => Result): Result {
    const { editor } = this;
    return editor.transact(() => run(editor));
  }

  private change(run: (editor: Editor) => void): boolean {
    const { version } = this.tree;
    this.edit(run);
    return this.tree.version !== version;
  }
}

/** Holds an instance of each class that reading and editing use. */
function specimen(): Document {
  const doc = parseDocument("[s]\n\nk=v");
  doc.get("s", "k");
  return doc;
}

function openEditor({ decoded, grammar, filename }: Document): Editor {
  keepSpecimen(specimen);
  const host: Host = {
    comment: (node) => commentAbove(tree, node),
    inlineComment: (node) => inlineComment(node, grammar),
    setComment: (node, text) => editor.transact(() => setComment(editor, tree.lookup.own(node), text)),
    setInlineComment: (node, text) =>
      editor.transact(() => setInlineComment(editor, tree.lookup.own(node), text)),
    setValue: (entry, value) =>
      editor.transact(() => writeValue(editor, tree.lookup.own(entry), wanted(editor, value))),
  };
  const tree = new Tree(decoded.text, grammar, filename, host);
  const editor = new Editor(tree, decoded.codec);
  return editor;
}
