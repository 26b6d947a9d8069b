import type { Entry, Section } from "@verbatini/core";
import { type Decoded, Document, forEditing, type Grammar, pythonGrammar } from "@verbatini/core/internal";
import { ConfigParserError } from "../errors.ts";
import type { Origin, SectionName } from "../types.ts";
import { Reader } from "./reader.ts";
import type { Contents, Rules, Source } from "./source.ts";

/** An edit that can be replayed on a newer version of the same file. */
export type Change = (document: Document) => unknown;

/** The file behind a layer. */
interface LayerFile {
  /** Absolute, so that a change of the working folder does not move it. */
  readonly path: string;
  readonly encoding: string | undefined;
}

/** A source that has text: the text as it was read, and the changes made since. */
export class Layer implements Source {
  readonly name: string;
  readonly file: LayerFile | undefined;
  /** False for a file that was missing, and for the layer that takes changes when nothing was read. */
  exists: boolean;
  /** Whether reading it raised an error. */
  isBroken = false;
  private readonly rules: Rules;
  private readonly grammar: Grammar;
  private original: Decoded;
  private changes: Change[] = [];
  /**
   * The document is created on demand, and again when `optionxform` is replaced, because its index of keys
   * depends on that.
   */
  private opened: { document: Document; optionxform: Rules["optionxform"] } | undefined = undefined;

  constructor(
    rules: Rules,
    name: string,
    original: Decoded,
    kind: "string" | "bytes" | "absent",
    file?: LayerFile,
  ) {
    this.rules = rules;
    this.name = name;
    this.original = original;
    this.exists = kind !== "absent";
    this.file = file;
    this.grammar = pythonGrammar(rules, kind !== "string");
  }

  get isChanged(): boolean {
    return this.changes.length > 0;
  }

  get document(): Document {
    const { optionxform } = this.rules;
    if (this.opened?.optionxform !== optionxform) {
      this.opened = { document: this.replay(this.unchanged()), optionxform };
    }
    return this.opened.document;
  }

  /** A new document of the text as it was read. */
  unchanged(decoded = this.original): Document {
    return new Document(decoded, forEditing(this.grammar, this.rules.optionxform), this.name);
  }

  replay(document: Document): Document {
    for (const change of this.changes) change(document);
    return document;
  }

  change(change: Change): void {
    const { document } = this;
    document.editor.transact(() => change(document));
    this.changes.push(change);
  }

  checkpoint(): () => void {
    const { length } = this.changes;
    return () => {
      if (this.changes.splice(length).length > 0) this.opened = undefined;
    };
  }

  /** Replaces the original text with what the file holds now. Returns whether the two differ. */
  rebase(decoded: Decoded): boolean {
    const isSame = decoded.text === this.original.text;
    if (!isSame) {
      this.reader(decoded.text).read();
      this.replay(this.unchanged(decoded));
      this.isBroken = false;
    }
    this.original = decoded;
    this.opened = undefined;
    this.exists = true;
    return !isSame;
  }

  /** Makes the text that was just written the new original, and forgets the changes. */
  settle(decoded: Decoded): void {
    this.original = decoded;
    this.changes = [];
    this.opened = undefined;
    this.exists = true;
  }

  reader(text = this.document.toString()): Reader {
    return new Reader(text, this.name, this.grammar, this.rules);
  }

  contents(): Contents {
    const reader = this.reader();
    try {
      reader.read();
    } catch (error) {
      // This error was already thrown when the source was first read.
      if (!this.isBroken || !(error instanceof ConfigParserError)) throw error;
    }
    return reader.contents;
  }

  /**
   * Returns the last occurrence of a key, which is the one that counts, or the section's first header if no key
   * is given.
   */
  nodeOf(section: SectionName, key?: string): Entry | Section | undefined {
    if (key !== undefined) return this.document.entries(section, key).at(-1);
    return section === null ? undefined : this.document.sections(section)[0];
  }

  originOf(section: SectionName, key: string): Origin {
    return { source: this.name, line: this.nodeOf(section, key)?.line };
  }

  removeOption(section: SectionName, key: string): void {
    if (this.document.has(section, key)) this.change((document) => document.remove(section, key));
  }

  removeSection(section: SectionName): void {
    if (this.document.has(section)) this.change((document) => document.removeSection(section));
  }
}
