import { VerbatiniError } from "@verbatini/core";
import { BOM, type Grammar, readNpmText, Scanner, type Statement } from "@verbatini/core/internal";
import type { DecodeOptions } from "./options.ts";
import { grammarFor, readName, typed } from "./text.ts";

/** A text, and what it takes to read its lines. */
export interface Source {
  readonly text: string;
  readonly grammar: Grammar;
  /** The value of a key that stands alone. */
  readonly bareValue: unknown;
  /** The value of `key=`. */
  readonly emptyValue: unknown;
}

export function sourceOf(text: string, options: DecodeOptions): Source {
  if (typeof text !== "string") {
    throw new VerbatiniError("invalid-argument", 'the text must be a string; read the file as "utf8"');
  }
  const {
    defaultValue: bareValue = true,
    defaultValue = "",
    onEmptyKey: emptyValue = defaultValue,
  } = options;
  return { text, grammar: grammarFor(options), bareValue, emptyValue };
}

export const hasComment = (statement: Statement): boolean => statement.commentStart < statement.eolStart;

export function valueOf(entry: Statement, { grammar, bareValue, emptyValue }: Source): unknown {
  if (entry.isBare) return bareValue;
  const { raw } = entry;
  return raw === "" ? emptyValue : typed(readNpmText(grammar, raw, hasComment(entry)));
}

/** The key of which `key[]` spells an item, or `undefined` for any other name. */
export function arrayKey(name: string): string | undefined {
  return name.length > 2 && name.endsWith("[]") ? name.slice(0, -2) : undefined;
}

/** Where a character stands next, for a reader that only goes forward. Each stretch is searched once. */
class Lookahead {
  private readonly text: string;
  private readonly character: string;
  private at = -1;

  constructor(text: string, character: string) {
    this.text = text;
    this.character = character;
  }

  from(offset: number): number {
    if (this.at < offset) {
      const found = this.text.indexOf(this.character, offset);
      this.at = found < 0 ? this.text.length : found;
    }
    return this.at;
  }
}

/** Steps through a source's statements, and decodes those that it is asked about. */
export class Reader {
  /** The current statement, until `next` is called on it. */
  readonly line: Scanner;
  private readonly source: Source;
  /** The characters that keep a name or value from being its own text. */
  private readonly specials: Lookahead[];
  private nextSpecial = -1;

  constructor(source: Source) {
    const { text, grammar } = source;
    this.source = source;
    // Unlike a document, `ini` reads a final Ctrl-Z as content.
    this.line = new Scanner(text, grammar).seek(text.startsWith(BOM) ? 1 : 0, text.length);
    this.specials = ["\\", '"', "'", ...grammar.inlineMarkers].map((each) => new Lookahead(text, each));
  }

  section(): string {
    return readName(this.source.grammar, this.line.rawName.trim(), false);
  }

  key(): string {
    const { line } = this;
    if (this.isPlain(line.bodyStart, line.keyEnd)) return line.rawKey;
    return readName(this.source.grammar, line.rawKey, line.isBare && hasComment(line));
  }

  /** Call it after `key`. */
  value(): unknown {
    const { line } = this;
    const isPlain = line.valueStart < line.valueEnd && this.isPlain(line.valueStart, line.valueEnd);
    return isPlain ? typed(line.raw) : valueOf(line, this.source);
  }

  private isPlain(from: number, to: number): boolean {
    if (this.nextSpecial < from) {
      let nearest = this.line.limit;
      for (const special of this.specials) nearest = Math.min(nearest, special.from(from));
      this.nextSpecial = nearest;
    }
    return this.nextSpecial >= to;
  }
}
