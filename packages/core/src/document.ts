import { checkArgument, checkNoSelection, checkOptions, INTEGER } from "./arguments.ts";
import { diagnose } from "./diagnostics.ts";
import type { Dialect } from "./dialects/names.ts";
import { listDisabled } from "./edit/disabled-list.ts";
import type { Editor } from "./edit/editor.ts";
import { add, renameKey, set, setAll } from "./edit/entries.ts";
import { renameSection } from "./edit/headers.ts";
import { insertInside } from "./edit/insertion.ts";
import { move } from "./edit/move.ts";
import { sortKeys, sortSections } from "./edit/order.ts";
import { remove, removeSection } from "./edit/removal.ts";
import { createSection } from "./edit/sections.ts";
import { commentOutSection, uncommentSection } from "./edit/toggle-sections.ts";
import { commentOut, uncomment } from "./edit/toggle.ts";
import { warningsOf } from "./edit/warnings.ts";
import { type Decoded, encodeSource } from "./encoding/decode.ts";
import { addItem, removeItem, replaceItem } from "./lists/edit.ts";
import { getList } from "./lists/read.ts";
import { openEditor } from "./open-editor.ts";
import { OPTIONS } from "./options.ts";
import type { Grammar } from "./syntax/grammar.ts";
import { listComments } from "./tree/comments.ts";
import type { EntryNode } from "./tree/nodes.ts";
import { print, printPieces, textEdits } from "./tree/print.ts";
import { entriesOf } from "./tree/scope.ts";
import { occurrences, selectHeaders, winner } from "./tree/select.ts";
import type { Tree } from "./tree/tree.ts";
import type {
  AddOptions,
  Comment,
  CommentFilter,
  Diagnostic,
  DisabledLine,
  Entry,
  Insertion,
  ListOptions,
  Position,
  RemoveOptions,
  RemoveSectionOptions,
  Section,
  SectionPath,
  SectionRef,
  SectionSelection,
  Selection,
  SetOptions,
  SortOptions,
  Spelling,
  SyntaxNode,
  TextEdit,
  UncommentOptions,
  Value,
} from "./types.ts";
import { entriesIn, INSPECT, nodeAt, nodesIn, viewOf, viewsOf, walk } from "./views/nodes.ts";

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
    return (this.opened ??= openEditor(this.decoded, this.grammar, this.filename));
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
      this.diagnosed = [version, diagnose(this.toString(), this.grammar, this.decoded, this.filename)];
    return [...this.diagnosed[1]];
  }

  /** What the edits since parsing draw: new diagnostics, those on the keys that they concerned, and their own doubts. */
  get warnings(): Diagnostic[] {
    return this.opened ? warningsOf(this.opened, this.decoded) : [];
  }

  /** The lines above the first header, then the outermost sections. */
  get nodes(): SyntaxNode[] {
    return nodesIn(this.editor, this.tree.top);
  }

  /** Every node, in source order. Their texts, after a byte-order mark, join to `toString()`. */
  walk(): SyntaxNode[] {
    return walk(this.editor);
  }

  /** The node that holds an offset of the current text. */
  nodeAt(offset: number): SyntaxNode | undefined {
    checkArgument("an offset", offset, INTEGER, this.filename);
    return nodeAt(this.editor, offset);
  }

  /** The value that wins in this dialect: `null` for a key with no value, `undefined` if the key is absent. */
  get(section: SectionRef | SectionPath, key: string): string | null | undefined;
  get(section: SectionRef | SectionPath, key: string, extra?: unknown): string | null | undefined {
    checkNoSelection("get", extra, this.filename);
    return winner(this.tree, this.find(section, key))?.value;
  }

  /** Every value of a key, in source order. */
  getAll(section: SectionRef | SectionPath, key: string): (string | null)[];
  getAll(section: SectionRef | SectionPath, key: string, extra?: unknown): (string | null)[] {
    checkNoSelection("getAll", extra, this.filename);
    return this.find(section, key).map((entry) => entry.value);
  }

  /** The items of the list inside a value; none if the key is absent. */
  getList(section: SectionRef | SectionPath, key: string, options: ListOptions = {}): string[] {
    return getList(this.tree, section, key, this.checked("getList", options));
  }

  /** Whether a section, or a key in it, is there. The `null` section is there if it has a key. */
  has(section: SectionRef | SectionPath, key?: string): boolean;
  has(section: SectionRef | SectionPath, key?: string, extra?: unknown): boolean {
    checkNoSelection("has", extra, this.filename);
    if (key !== undefined) return this.find(section, key).length > 0;
    const { tree } = this;
    const blocks = tree.lookup.scope(section)?.blocks;
    return blocks !== undefined && (blocks[0] !== tree.top || entriesOf(tree, blocks).length > 0);
  }

  /** One node for each header, or for each of one name or path that a selection leaves. */
  sections(name?: string | SectionPath, options: SectionSelection = {}): Section[] {
    const { tree, editor } = this;
    const blocks = name === undefined ? tree.blocks() : (tree.lookup.scope(name)?.blocks ?? []);
    const headers = blocks.filter((block) => block !== tree.top && !block.isCloser);
    return selectHeaders(tree, headers, this.checked("sections", options)).map((header) =>
      viewOf(editor, header),
    );
  }

  /** The entries of the document, of one section, or of one key, in source order. */
  entries(section?: SectionRef | SectionPath, key?: string): Entry[];
  entries(section?: SectionRef | SectionPath, key?: string, extra?: unknown): Entry[] {
    checkNoSelection("entries", extra, this.filename);
    const { tree, editor } = this;
    if (key === undefined)
      return entriesIn(
        editor,
        section === undefined ? tree.blocks() : (tree.lookup.scope(section)?.blocks ?? []),
      );
    const entries =
      section === undefined
        ? tree.blocks().flatMap((block) => occurrences(tree, tree.lookup.scopeOf(block), key))
        : this.find(section, key);
    return entries.map((entry) => viewOf(editor, entry));
  }

  /** Every line of comment, or those that pass a filter. */
  comments(filter: CommentFilter = {}): Comment[] {
    return listComments(this.tree, this.checked("comments", filter));
  }

  /** The keys and headers that are commented out: all, those of one section, or those of one key. */
  disabled(section?: SectionRef | SectionPath, key?: string): DisabledLine[];
  disabled(section?: SectionRef | SectionPath, key?: string, extra?: unknown): DisabledLine[] {
    checkNoSelection("disabled", extra, this.filename);
    return listDisabled(this.tree, section, key);
  }

  /**
   * Changes a value, or creates the key and its section. Returns whether anything changed. Throws
   * `ambiguous` if several occurrences are meant, and `unwritable` if the dialect cannot express it.
   */
  set(section: SectionRef | SectionPath, key: string, value: Value, options: SetOptions = {}): boolean {
    return this.change((editor) => set(editor, section, key, value, this.checked("set", options)));
  }

  /** Writes one more occurrence of a key. Returns whether it did. */
  add(section: SectionRef | SectionPath, key: string, value: Value, options: AddOptions = {}): boolean {
    return this.change((editor) => add(editor, section, key, value, this.checked("add", options)));
  }

  /** Makes a key's values equal `values`, keeping the lines of those that stay. Returns whether anything changed. */
  setAll(
    section: SectionRef | SectionPath,
    key: string,
    values: readonly Value[],
    options: Spelling & { raw?: boolean | undefined } = {},
  ): boolean {
    return this.change((editor) => setAll(editor, section, key, values, this.checked("setAll", options)));
  }

  /** Removes every occurrence of a key, or those selected. Returns how many went. */
  remove(section: SectionRef | SectionPath, key: string, options: RemoveOptions = {}): number {
    return this.edit((editor) => remove(editor, section, key, this.checked("remove", options)));
  }

  /** Renames every occurrence of a key, or those selected. Returns whether anything changed; throws `exists` if the new key is taken. */
  renameKey(
    section: SectionRef | SectionPath,
    key: string,
    newKey: string,
    options: Selection = {},
  ): boolean {
    return this.change((editor) =>
      renameKey(editor, section, key, newKey, this.checked("renameKey", options)),
    );
  }

  /** Turns every occurrence of a key, or those selected, into comments. Returns how many. */
  commentOut(section: SectionRef | SectionPath, key: string, options: Selection = {}): number {
    return this.edit((editor) => commentOut(editor, section, key, this.checked("commentOut", options)));
  }

  /** Enables a key that is commented out. Returns how many occurrences it enabled. */
  uncomment(section: SectionRef | SectionPath, key: string, options: UncommentOptions = {}): number {
    return this.edit((editor) => uncomment(editor, section, key, this.checked("uncomment", options)));
  }

  /** Turns every block of a section, or those selected, into comments. Returns how many. */
  commentOutSection(section: string | SectionPath | Section, options: SectionSelection = {}): number {
    return this.edit((editor) =>
      commentOutSection(editor, section, this.checked("commentOutSection", options)),
    );
  }

  /** Enables every block of a section that is commented out, or those selected among them. Returns how many. */
  uncommentSection(name: string | SectionPath, options: SectionSelection = {}): number {
    return this.edit((editor) => uncommentSection(editor, name, this.checked("uncommentSection", options)));
  }

  /** Appends an item to the list inside a value, unless it is there. Returns whether it did. */
  addItem(
    section: SectionRef | SectionPath,
    key: string,
    item: string | number | boolean,
    options: ListOptions = {},
  ): boolean {
    return this.change((editor) => addItem(editor, section, key, item, this.checked("addItem", options)));
  }

  /** Takes an item out of the list inside a value. Returns whether it was there. */
  removeItem(
    section: SectionRef | SectionPath,
    key: string,
    item: string | number | boolean,
    options: ListOptions = {},
  ): boolean {
    return this.change((editor) =>
      removeItem(editor, section, key, item, this.checked("removeItem", options)),
    );
  }

  /** Puts another item in the place of one, in the list inside a value. Returns whether anything changed. */
  replaceItem(
    section: SectionRef | SectionPath,
    key: string,
    item: string | number | boolean,
    newItem: string | number | boolean,
    options: ListOptions = {},
  ): boolean {
    return this.change((editor) =>
      replaceItem(editor, section, key, item, newItem, this.checked("replaceItem", options)),
    );
  }

  /** Adds a block, also of a name that has one. Where the reader takes only one, that one is returned. */
  addSection(name: string | SectionPath, position: Position<Section> = {}): Section {
    return this.edit((editor) =>
      viewOf(editor, createSection(editor, name, this.checked("addSection", position))),
    );
  }

  /** Removes every block of a section, or those selected, with the sections nested in them. Returns how many went. */
  removeSection(section: SectionRef | SectionPath, options: RemoveSectionOptions = {}): number {
    return this.edit((editor) => removeSection(editor, section, this.checked("removeSection", options)));
  }

  /** Renames every block of a section, or those selected. Returns whether anything changed. */
  renameSection(
    section: string | SectionPath | Section,
    newName: string | SectionPath,
    options: SectionSelection = {},
  ): boolean {
    return this.change((editor) =>
      renameSection(editor, section, newName, this.checked("renameSection", options)),
    );
  }

  /** Moves an entry or a section, with its comment, next to another. Returns whether anything changed. */
  move(entry: Entry, position: Position<Entry>): boolean;
  move(section: Section, position: Position<Section>): boolean;
  move(node: Entry | Section, position: Position<Entry | Section>): boolean {
    return this.change((editor) => move(editor, node, this.checked("move", position ?? {})));
  }

  /** Sorts the keys of a section, or of each. Comments go along, and repeats keep their order. Returns whether anything moved. */
  sortKeys(section?: SectionRef | SectionPath, options: SortOptions = {}): boolean {
    return this.change((editor) => sortKeys(editor, section, this.checked("sortKeys", options)));
  }

  /** Sorts the sections. Comments go along, and repeats keep their order. Returns whether anything moved. */
  sortSections(options: SortOptions = {}): boolean {
    return this.change((editor) => sortSections(editor, this.checked("sortSections", options)));
  }

  /** Puts lines at the top, below a shebang, or sections ahead of the first. Returns the nodes placed. */
  prepend(insertion: Insertion): SyntaxNode[] {
    return this.insert(insertion, "start");
  }

  /** Puts something at the end. Returns the nodes placed. */
  append(insertion: Insertion): SyntaxNode[] {
    return this.insert(insertion, "end");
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

  /** @internal */
  [INSPECT](): string {
    return `Document ${JSON.stringify({ filename: this.filename, dialect: this.grammar.name, encoding: this.encoding })}`;
  }

  private checked<Options>(call: keyof typeof OPTIONS, options: Options): Options {
    checkOptions(call, options, OPTIONS[call], undefined, this.filename);
    return options;
  }

  private insert(insertion: Insertion, side: "start" | "end"): SyntaxNode[] {
    return viewsOf(
      this.editor,
      this.edit((editor) => insertInside(editor, this.tree.top, insertion, side)),
    );
  }

  private find(section: SectionRef | SectionPath, key: string): readonly EntryNode[] {
    const { tree } = this;
    return occurrences(tree, tree.lookup.keyScope(section, key), key);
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
