import { checkArgument, checkNoSelection, checkOptions, INTEGER } from "./arguments.ts";
import { CLASSIFIER } from "./comments/classify.ts";
import { listDisabled } from "./comments/disabled-list.ts";
import { listSettings } from "./comments/settings.ts";
import { toObject } from "./compare/object.ts";
import type { Overlay } from "./compare/types.ts";
import { diagnose } from "./diagnostics.ts";
import type { Dialect } from "./dialects/names.ts";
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
import { getField, removeField, setField } from "./lists/fields.ts";
import { getList } from "./lists/read.ts";
import { winner } from "./meaning/keys.ts";
import { openEditor } from "./open-editor.ts";
import { OPTIONS } from "./options.ts";
import type { Grammar } from "./syntax/grammar.ts";
import { listComments } from "./tree/comments.ts";
import type { EntryNode } from "./tree/nodes.ts";
import { print, printPieces, textEdits } from "./tree/print.ts";
import { entriesOf } from "./tree/scope.ts";
import { occurrences, selectHeaders } from "./tree/select.ts";
import type { Tree } from "./tree/tree.ts";
import type {
  AddOptions,
  Comment,
  CommentFilter,
  Diagnostic,
  DisabledLine,
  Entry,
  FieldOptions,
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
  Setting,
  SortOptions,
  Spelling,
  SyntaxNode,
  TextEdit,
  UncommentOptions,
  Value,
} from "./types.ts";
import { entriesIn, INSPECT, nodeAt, nodesIn, viewOf, viewsOf, walk } from "./views/nodes.ts";

/**
 * A parsed INI file that can be read and edited. Printing it gives back the original text, changed only where it
 * was edited. An edit that throws leaves the document unchanged.
 *
 * A `section` argument is a name (all blocks with that name), `null` (the keys above the first header), a
 * `Section` node (that one block), or a path such as `["a", "b"]` in a dialect with nested sections.
 *
 * The arrays that the methods return are snapshots, so it is safe to edit while iterating over one.
 */
export class Document {
  /** The `filename` option that the document was parsed with, if any. */
  readonly filename: string | undefined;
  /** @internal */
  readonly grammar: Grammar;
  /** @internal */
  readonly decoded: Decoded;
  private opened: Editor | undefined = undefined;
  private warned: [state: string, warnings: readonly Diagnostic[]] | undefined = undefined;
  private diagnosed: [version: number, diagnostics: readonly Diagnostic[]] | undefined = undefined;

  /** @internal */
  constructor(decoded: Decoded, grammar: Grammar, filename: string | undefined) {
    this.decoded = decoded;
    this.grammar = grammar;
    this.filename = filename;
  }

  /** @internal */
  get editor(): Editor {
    const { decoded } = this;
    return (this.opened ??= openEditor(decoded.text, this.grammar, this.filename, decoded.codec, CLASSIFIER));
  }

  /** @internal */
  get tree(): Tree {
    return this.editor.tree;
  }

  /** The dialect that the document was parsed with. */
  get dialect(): Dialect {
    return this.grammar;
  }

  /** The name of the encoding that `toBytes` writes. */
  get encoding(): string {
    return this.decoded.codec.name;
  }

  /**
   * The problems in the current text, in source order: everything that the program which reads the file would
   * reject or misread.
   */
  get diagnostics(): Diagnostic[] {
    const version = this.opened?.tree.version ?? 0;
    if (this.diagnosed?.[0] !== version)
      this.diagnosed = [version, diagnose(this.toString(), this.grammar, this.decoded, this.filename)];
    return [...this.diagnosed[1]];
  }

  /**
   * The problems that concern the edits made since parsing, sorted by line. These are the diagnostics that the
   * edits introduced, older diagnostics on the keys that were edited, and guesses that an edit had to make, such
   * as the separator of a list. Use `diagnostics` for the problems of the whole file.
   */
  get warnings(): Diagnostic[] {
    if (!this.opened) return [];
    // An edit that changes nothing can still add a warning.
    const { tree, touchedEntries, raisedWarnings } = this.opened;
    const state = `${tree.version} ${touchedEntries.length} ${raisedWarnings.length}`;
    if (this.warned?.[0] !== state) this.warned = [state, warningsOf(this.opened, this.decoded)];
    return [...this.warned[1]];
  }

  /** The top-level nodes: the lines above the first header, followed by the outermost sections. */
  get nodes(): SyntaxNode[] {
    return nodesIn(this.editor, this.tree.top);
  }

  /**
   * Returns every node in source order. Joining their `text` gives `toString()`, apart from a byte-order mark.
   */
  walk(): SyntaxNode[] {
    return walk(this.editor);
  }

  /** Returns the node that contains this offset of the current text, or `undefined` if none does. */
  nodeAt(offset: number): SyntaxNode | undefined {
    checkArgument("an offset", offset, INTEGER, this.filename);
    return nodeAt(this.editor, offset);
  }

  /**
   * Returns the value of a key, without its quotes and escapes. The result is `null` for a key that has no value,
   * and `undefined` for a missing key. If the key is repeated, the dialect decides which occurrence counts: the
   * last in most dialects, but the first in `ssh`, for example.
   */
  get(section: SectionRef | SectionPath, key: string): string | null | undefined;
  get(section: SectionRef | SectionPath, key: string, extra?: unknown): string | null | undefined {
    checkNoSelection("get", extra, this.filename);
    return winner(this.grammar, this.find(section, key))?.value;
  }

  /** Returns the value of every occurrence of a key, in source order. */
  getAll(section: SectionRef | SectionPath, key: string): (string | null)[];
  getAll(section: SectionRef | SectionPath, key: string, extra?: unknown): (string | null)[] {
    checkNoSelection("getAll", extra, this.filename);
    return this.find(section, key).map((entry) => entry.value);
  }

  /** Splits a value such as `a, b, c` into its items. Returns an empty array if the key is missing. */
  getList(section: SectionRef | SectionPath, key: string, options: ListOptions = {}): string[] {
    return getList(this.tree, section, key, this.checked("getList", options));
  }

  /**
   * Returns whether a section exists or, if `key` is given, whether the section has that key. The `null` section
   * exists if there is a key above the first header.
   */
  has(section: SectionRef | SectionPath, key?: string): boolean;
  has(section: SectionRef | SectionPath, key?: string, extra?: unknown): boolean {
    checkNoSelection("has", extra, this.filename);
    if (key !== undefined) return this.find(section, key).length > 0;
    const { tree } = this;
    const blocks = tree.lookup.scope(section)?.blocks;
    return blocks !== undefined && (blocks[0] !== tree.top || entriesOf(tree, blocks).length > 0);
  }

  /**
   * Returns a node for each section header, in source order. Pass a name or a path to get only the blocks of that
   * section, and options to select among them.
   * @example doc.sections("Peer", { where: { PublicKey: "a" } })
   */
  sections(name?: string | SectionPath, options: SectionSelection = {}): Section[] {
    const { tree, editor } = this;
    const blocks = name === undefined ? tree.blocks() : (tree.lookup.scope(name)?.blocks ?? []);
    const headers = blocks.filter((block) => block !== tree.top && !block.isCloser);
    return selectHeaders(tree, headers, this.checked("sections", options)).map((header) =>
      viewOf(editor, header),
    );
  }

  /** Returns the entries of the whole document, of one section, or of one key, in source order. */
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

  /** Returns the comments, one item for each line, inline comments included. A filter narrows the result. */
  comments(filter: CommentFilter = {}): Comment[] {
    return listComments(this.tree, this.checked("comments", filter));
  }

  /**
   * Returns the keys and section headers that are commented out, such as `;port = 80`. Pass a section, or a
   * section and a key, to narrow the result.
   */
  disabled(section?: SectionRef | SectionPath, key?: string): DisabledLine[];
  disabled(section?: SectionRef | SectionPath, key?: string, extra?: unknown): DisabledLine[] {
    checkNoSelection("disabled", extra, this.filename);
    return listDisabled(this.tree, section, key);
  }

  /**
   * Returns every occurrence of a key, live or commented out, in source order, each with the prose that the file
   * gives for it. Pass a section, or a section and a key, to narrow the result.
   * @example doc.settings("Date", "date.timezone")[0].description
   */
  settings(section?: SectionRef | SectionPath, key?: string): Setting[];
  settings(section?: SectionRef | SectionPath, key?: string, extra?: unknown): Setting[] {
    checkNoSelection("settings", extra, this.filename);
    return listSettings(this.tree, section, key);
  }

  /**
   * Sets the value of a key, and creates the key and its section if they are missing. Returns whether the text
   * changed.
   *
   * Throws an error with the code `ambiguous` if the key is repeated and the options do not select one
   * occurrence, or `unwritable` if the dialect cannot express the name or the value.
   */
  set(section: SectionRef | SectionPath, key: string, value: Value, options: SetOptions = {}): boolean {
    return this.change((editor) => set(editor, section, key, value, this.checked("set", options)));
  }

  /** Adds another occurrence of a key, and leaves the existing ones alone. Returns whether it added one. */
  add(section: SectionRef | SectionPath, key: string, value: Value, options: AddOptions = {}): boolean {
    return this.change((editor) => add(editor, section, key, value, this.checked("add", options)));
  }

  /**
   * Gives a key one occurrence for each of `values`, in that order. The lines of values that stay are kept.
   * Returns whether the text changed.
   */
  setAll(
    section: SectionRef | SectionPath,
    key: string,
    values: readonly Value[],
    options: Spelling & { raw?: boolean | undefined } = {},
  ): boolean {
    return this.change((editor) => setAll(editor, section, key, values, this.checked("setAll", options)));
  }

  /** Removes every occurrence of a key, or only those that the options select. Returns how many it removed. */
  remove(section: SectionRef | SectionPath, key: string, options: RemoveOptions = {}): number {
    return this.edit((editor) => remove(editor, section, key, this.checked("remove", options)));
  }

  /**
   * Renames every occurrence of a key, or only those that the options select. Returns whether the text changed.
   * Throws an error with the code `exists` if the section already has the new key.
   */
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

  /**
   * Comments out every occurrence of a key, or only those that the options select. Returns how many it commented
   * out.
   */
  commentOut(section: SectionRef | SectionPath, key: string, options: Selection = {}): number {
    return this.edit((editor) => commentOut(editor, section, key, this.checked("commentOut", options)));
  }

  /**
   * Turns a commented-out key back into a setting. Returns how many occurrences it enabled.
   *
   * If the key takes one value, this enables the last commented-out occurrence, unless the key is set already.
   * Use `matching` or `nth` to choose another, or `all` to enable every one.
   */
  uncomment(section: SectionRef | SectionPath, key: string, options: UncommentOptions = {}): number {
    return this.edit((editor) => uncomment(editor, section, key, this.checked("uncomment", options)));
  }

  /**
   * Comments out every block of a section, or only those that the options select, with the header and all its
   * lines. Returns how many blocks it commented out.
   */
  commentOutSection(section: string | SectionPath | Section, options: SectionSelection = {}): number {
    return this.edit((editor) =>
      commentOutSection(editor, section, this.checked("commentOutSection", options)),
    );
  }

  /**
   * Reverses `commentOutSection`. The options select among the blocks that are commented out. Returns how many
   * blocks it enabled.
   */
  uncommentSection(name: string | SectionPath, options: SectionSelection = {}): number {
    return this.edit((editor) => uncommentSection(editor, name, this.checked("uncommentSection", options)));
  }

  /**
   * Appends an item to a list value such as `a, b`, unless the list already has it. A missing key is created.
   * Returns whether the item was added.
   */
  addItem(
    section: SectionRef | SectionPath,
    key: string,
    item: string | number | boolean,
    options: ListOptions = {},
  ): boolean {
    return this.change((editor) => addItem(editor, section, key, item, this.checked("addItem", options)));
  }

  /** Removes an item from a list value such as `a, b`. Returns whether the list had the item. */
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

  /**
   * Replaces an item of a list value such as `a, b`. Does nothing if `item` is missing, and only removes it if
   * the list already has `newItem`. Returns whether the text changed.
   */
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

  /**
   * Returns the value of one `name=value` item of a list, without its quotes. The result is `null` for an item that
   * is only the name, and `undefined` if there is none. If the name is repeated, the last counts.
   * @example doc.getField(null, "GRUB_CMDLINE_LINUX", "iommu")
   */
  getField(
    section: SectionRef | SectionPath,
    key: string,
    name: string,
    options: FieldOptions = {},
  ): string | null | undefined {
    return getField(this.tree, section, key, name, this.checked("getField", options));
  }

  /**
   * Sets one `name=value` item of a list, quoted as its program needs, and keeps the rest of the line. A new field
   * goes last, and a missing key is created. With `null` the name stands alone. Returns whether the text changed.
   */
  setField(
    section: SectionRef | SectionPath,
    key: string,
    name: string,
    value: Value,
    options: FieldOptions = {},
  ): boolean {
    return this.change((editor) =>
      setField(editor, section, key, name, value, this.checked("setField", options)),
    );
  }

  /** Removes every `name=value` item of that name from a list. Returns whether the list had one. */
  removeField(
    section: SectionRef | SectionPath,
    key: string,
    name: string,
    options: FieldOptions = {},
  ): boolean {
    return this.change((editor) =>
      removeField(editor, section, key, name, this.checked("removeField", options)),
    );
  }

  /**
   * Adds a section header and returns its node. If the section exists already, this adds another block with the
   * same name, unless the format allows only one; then it returns the existing block.
   */
  addSection(name: string | SectionPath, position: Position<Section> = {}): Section {
    return this.edit((editor) =>
      viewOf(editor, createSection(editor, name, this.checked("addSection", position))),
    );
  }

  /**
   * Removes every block of a section, or only those that the options select, together with the sections nested in
   * them. Returns how many blocks it removed.
   */
  removeSection(section: SectionRef | SectionPath, options: RemoveSectionOptions = {}): number {
    return this.edit((editor) => removeSection(editor, section, this.checked("removeSection", options)));
  }

  /**
   * Renames every block of a section, or only those that the options select. Returns whether the text changed.
   */
  renameSection(
    section: string | SectionPath | Section,
    newName: string | SectionPath,
    options: SectionSelection = {},
  ): boolean {
    return this.change((editor) =>
      renameSection(editor, section, newName, this.checked("renameSection", options)),
    );
  }

  /**
   * Moves an entry or a section before or after another. The comment above it moves too. Returns whether the text
   * changed.
   */
  move(entry: Entry, position: Position<Entry>): boolean;
  move(section: Section, position: Position<Section>): boolean;
  move(node: Entry | Section, position: Position<Entry | Section>): boolean {
    return this.change((editor) => move(editor, node, this.checked("move", position ?? {})));
  }

  /**
   * Sorts the keys of one section, or of every section if none is given. Comments move with their keys, and the
   * occurrences of a repeated key keep their order. Returns whether anything moved.
   */
  sortKeys(section?: SectionRef | SectionPath, options: SortOptions = {}): boolean {
    return this.change((editor) => sortKeys(editor, section, this.checked("sortKeys", options)));
  }

  /**
   * Sorts the sections by name. Comments move with their sections, and blocks with the same name keep their
   * order. Returns whether anything moved.
   */
  sortSections(options: SortOptions = {}): boolean {
    return this.change((editor) => sortSections(editor, this.checked("sortSections", options)));
  }

  /**
   * Inserts text or a node at the start of the document, but below a shebang. A section goes before the first
   * section, so that it does not capture the top-level keys. Returns the inserted nodes.
   */
  prepend(insertion: Insertion): SyntaxNode[] {
    return this.insert(insertion, "start");
  }

  /** Inserts text or a node at the end of the document. Returns the inserted nodes. */
  append(insertion: Insertion): SyntaxNode[] {
    return this.insert(insertion, "end");
  }

  /**
   * Returns all changes since parsing as replacements in the original text. They are sorted by offset and do not
   * overlap, so a text editor can apply them directly.
   */
  textEdits(): TextEdit[] {
    return this.opened ? textEdits(this.tree) : [];
  }

  /**
   * Returns the settings as objects without a prototype, in the shape that `apply` takes. A repeated key gives an array
   * of values, and separate sections of one name give an array of objects. Applying the result changes nothing.
   */
  toObject(): Overlay {
    return toObject(this.tree);
  }

  /** Returns the current text, including the byte-order mark if the source had one. */
  toString(): string {
    return this.opened ? print(this.tree) : this.decoded.text;
  }

  /** Returns the current text as bytes, in the encoding that the document was read in. */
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
    return editor.edit(() => run(editor));
  }

  private change(run: (editor: Editor) => void): boolean {
    const { version } = this.tree;
    this.edit(run);
    return this.tree.version !== version;
  }
}
