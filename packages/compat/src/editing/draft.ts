import type { Entry, SectionRef } from "@verbatini/core";
import {
  BOM,
  createEntry,
  CTRL_Z,
  decodeSource,
  Document,
  nodeOf,
  pairItems,
  type Place,
  placeFor,
  reconcile,
  viewOf,
} from "@verbatini/core/internal";
import type { EncodeOptions } from "../options.ts";
import type { Source } from "../reader.ts";
import { type Item, standsFor, tokenOf } from "../values.ts";
import { editingGrammar } from "./grammar.ts";

/** A line that is there. */
interface Line extends Item {
  readonly node: Entry;
}

/** A source under edit. Its new lines take the shape that the options ask for, or else that of their neighbours. */
export class Draft {
  /** Its values are tokens; see `tokenOf`. */
  readonly document: Document;
  private readonly options: EncodeOptions;
  /** Marks for the document to set aside, so that it leaves the text's own U+FEFF and Ctrl-Z in their lines. */
  private readonly padding: readonly [start: string, end: string];
  private forcesQuotes = false;

  constructor(source: Source, options: EncodeOptions) {
    const { text } = source;
    this.padding = [text.indexOf(BOM) > 0 ? BOM : "", text.includes(CTRL_Z) ? CTRL_Z : ""];
    const dialect = editingGrammar(source, () => this.forcesQuotes);
    this.document = new Document(decodeSource(this.padding.join(text), undefined), dialect, undefined);
    this.options = options;
  }

  /** Runs the edits, and gives the text. */
  apply(edit: () => void): string {
    this.document.editor.transact(edit);
    const text = this.document.toString();
    return text.slice(this.padding[0].length, text.length - this.padding[1].length);
  }

  addLine(section: SectionRef, item: Item): Entry {
    const { tree } = this.document;
    return this.create(placeFor(tree, tree.lookup.scope(section)!, item.name), item);
  }

  /** Gives a line a value. A number or structure in single quotes stays one. */
  setLine({ node, value: old }: Omit<Line, "name">, value: unknown): void {
    if (standsFor(old, value)) return;
    const isJsonNumber = typeof old === "number" && node.raw.startsWith("'") && Number.isFinite(value);
    node.value = isJsonNumber ? JSON.stringify(value) : tokenOf(value);
  }

  setQuoted(entry: Entry, value: unknown): void {
    this.forcesQuotes = true;
    entry.value = tokenOf(value);
    this.forcesQuotes = false;
  }

  /** Unlike `entry.remove()`, it leaves the seams to the end, so a text that is empty for a moment keeps its manner. */
  removeLine(entry: Entry): void {
    this.document.editor.remove(nodeOf(entry));
  }

  /** Turns some lines into `items`, and returns the entry of each item. `section` serves when there is no line yet. */
  setLines(lines: readonly Line[], items: readonly Item[], section: () => SectionRef): Entry[] {
    const { editor } = this.document;
    const old =
      lines.length > 0
        ? lines
        : items.slice(0, 1).map((item) => ({ ...item, node: this.addLine(section(), item) }));
    const partners = pairItems<Item>(old, items, {
      id: ({ name, value }) => `${tokenOf(value)}\n${name}`,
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
    const { editor } = this.document;
    const entry = viewOf(editor, createEntry(editor, place, name, { value: tokenOf(value), raw: false }));
    const { whitespace } = this.options;
    if (whitespace !== undefined) entry.separator = whitespace ? " = " : "=";
    return entry;
  }
}
