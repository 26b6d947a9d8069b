import { VerbatiniError } from "@verbatini/core";
import {
  BOM,
  tunedFor,
  type Grammar,
  isQuote,
  OPEN_BRACKET,
  Lookahead,
  readNpmText,
  Scanner,
  type Statement,
} from "@verbatini/core/internal";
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
  // `color=#fff` reads as empty, but it is not a key without a value.
  return raw === "" && !hasComment(entry) ? emptyValue : typed(readNpmText(grammar, raw, hasComment(entry)));
}

/** The key of which `key[]` spells an item, or `undefined` for any other name. */
export function arrayKey(name: string): string | undefined {
  const { length } = name;
  return length > 2 && name.charCodeAt(length - 2) === OPEN_BRACKET && name.endsWith("]")
    ? name.slice(0, -2)
    : undefined;
}

/** Steps through a source's statements, and decodes those that it is asked about. */
export class Reader {
  /** The current statement. */
  readonly line: Scanner;
  private readonly source: Source;
  /** Without these and an opening quote, a name or value is its own text. */
  private readonly specials: Lookahead;

  constructor(source: Source) {
    const { text, grammar } = source;
    this.source = source;
    // Unlike a document, `ini` reads a final Ctrl-Z as content.
    this.line = new Scanner(text, tunedFor(grammar, text)).seek(text.startsWith(BOM) ? 1 : 0, text.length);
    this.specials = new Lookahead(text, ["\\", ...grammar.inlineMarkers]);
  }

  section(): string {
    const { line } = this;
    const text = line.rawName.trim();
    const isPlain = !isQuote(text.charCodeAt(0)) && this.isPlain(line.bodyStart, line.keyEnd);
    return isPlain ? text : readName(this.source.grammar, text, false);
  }

  key(): string {
    const { line } = this;
    if (this.isPlain(line.bodyStart, line.keyEnd)) return line.rawKey;
    return readName(this.source.grammar, line.rawKey, line.isBare && hasComment(line));
  }

  /** Call it after `key`. */
  value(): unknown {
    const { line } = this;
    const { valueStart, valueEnd } = line;
    if (!this.isPlain(valueStart, valueEnd)) return valueOf(line, this.source);
    return valueEnd - valueStart > "false".length ? line.raw : typed(line.raw);
  }

  private isPlain(from: number, to: number): boolean {
    return from < to && !isQuote(this.source.text.charCodeAt(from)) && this.specials.from(from) >= to;
  }
}
