import type { Entry, Position, Section, SectionRef, SyntaxNode } from "@verbatini/core";
import {
  BOM,
  createEntry,
  createSection,
  CTRL_Z,
  type Editor,
  entriesIn,
  move,
  nodeAt,
  nodeOf,
  openEditor,
  pairItems,
  type Place,
  placeFor,
  print,
  reconcile,
  viewOf,
  walk,
} from "@verbatini/core/internal";
import type { EncodeOptions } from "../options.ts";
import type { Source } from "../reader.ts";
import { type Item, isUnchanged, canonicalJson } from "../values.ts";
import { editingGrammar } from "./grammar.ts";

/** An entry that exists in the text. */
interface Line extends Item {
  readonly node: Entry;
}

/**
 * A text that is being edited. New lines are formatted as the options ask, or else like their neighbours.
 *
 * It calls the editor directly, because `Document` would add every edit and diagnostic to a bundle of `stringify`.
 */
export class Draft {
  /** The values of its entries are JSON; see `canonicalJson`. */
  readonly editor: Editor;
  private readonly options: EncodeOptions;
  /**
   * The editor treats a leading U+FEFF and a final Ctrl-Z as marks outside any line, but `ini` can read them as
   * content. These extra marks are added around the text to protect its own, and removed afterwards.
   */
  private readonly padding: readonly [start: string, end: string];
  private forcesQuotes = false;

  constructor(source: Source, options: EncodeOptions) {
    const { text } = source;
    this.padding = [text.indexOf(BOM) > 0 ? BOM : "", text.includes(CTRL_Z) ? CTRL_Z : ""];
    const dialect = editingGrammar(source, () => this.forcesQuotes);
    this.editor = openEditor(this.padding.join(text), dialect);
    this.options = options;
  }

  /** Runs the edits, and gives the text. */
  apply(edit: () => void): string {
    this.editor.transact(edit);
    const text = print(this.editor.tree);
    return text.slice(this.padding[0].length, text.length - this.padding[1].length);
  }

  /** Every node, in source order. */
  nodes(): SyntaxNode[] {
    return walk(this.editor);
  }

  nodeAbove({ range }: SyntaxNode): SyntaxNode | undefined {
    return nodeAt(this.editor, range.start - 1);
  }

  sections(): Section[] {
    const { editor } = this;
    const headers = editor.tree.blocks().filter((block) => block !== editor.tree.top);
    return headers.map((header) => viewOf(editor, header));
  }

  /** The entries below one header, or with `null` those above the first. */
  entries(section: Section | null): Entry[] {
    return entriesIn(this.editor, this.editor.tree.lookup.scope(section)?.blocks ?? []);
  }

  addSection(name: string, position: Position<Section>): Section {
    const { editor } = this;
    return viewOf(
      editor,
      editor.transact(() => createSection(editor, name, position)),
    );
  }

  addLine(section: SectionRef, item: Item): Entry {
    const { tree } = this.editor;
    return this.create(placeFor(tree, tree.lookup.scope(section)!, item.name), item);
  }

  /** Sets an entry's value. A number or structure that was written as JSON in single quotes keeps that form. */
  setLine({ node, value: old }: Omit<Line, "name">, value: unknown): void {
    if (isUnchanged(old, value)) return;
    const isJsonNumber = typeof old === "number" && node.raw.startsWith("'") && Number.isFinite(value);
    node.value = isJsonNumber ? JSON.stringify(value) : canonicalJson(value);
  }

  setQuoted(entry: Entry, value: unknown): void {
    this.forcesQuotes = true;
    entry.value = canonicalJson(value);
    this.forcesQuotes = false;
  }

  /**
   * Unlike `entry.remove()`, this starts no transaction of its own, so line endings are repaired only after the last
   * edit. A text that is briefly empty then keeps its final line ending, or lack of one.
   */
  removeLine(entry: Entry): void {
    this.editor.remove(nodeOf(entry));
  }

  /**
   * Edits `lines` so that they hold `items`, and returns the entry of each item. `section` is called only if `lines` is
   * empty, to find where the new entries go.
   */
  setLines(lines: readonly Line[], items: readonly Item[], section: () => SectionRef): Entry[] {
    const { editor } = this;
    const old =
      lines.length > 0
        ? lines
        : items.slice(0, 1).map((item) => ({ ...item, node: this.addLine(section(), item) }));
    const partners = pairItems<Item>(old, items, {
      id: ({ name, value }) => `${canonicalJson(value)}\n${name}`,
      kind: ({ name }) => name,
    });
    const nodes = old.map(({ node }) => nodeOf(node));
    const written = reconcile(editor, nodes, partners, {
      create: (place, at) => nodeOf(this.create(place, items[at]!)),
      update: (node, at) => {
        this.setLine(old[partners[at]!.at]!, items[at]!.value);
        return node;
      },
    });
    return written.map((node) => viewOf(editor, node));
  }

  private create(place: Place, { name, value }: Item): Entry {
    const { editor } = this;
    const entry = viewOf(
      editor,
      createEntry(editor, place, name, { value: canonicalJson(value), raw: false }),
    );
    const { whitespace } = this.options;
    if (whitespace !== undefined) entry.separator = whitespace ? " = " : "=";
    return entry;
  }
}

/** Only tuples reorder sections. As a method, this would be part of every bundle of `stringify`. */
export function moveSection({ editor }: Draft, section: Section, position: Position<Section>): void {
  editor.transact(() => move(editor, section, position));
}
