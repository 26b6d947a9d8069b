import {
  BOM,
  checkSize,
  type Grammar,
  isQuote,
  Lookahead,
  type MemoryCost,
  needRoom,
  OPEN_BRACKET,
  readNpmText,
  Scanner,
  type Statement,
  tunedFor,
} from "@verbatini/core/internal";
import type { DecodeOptions } from "./options.ts";
import { checkText, grammarFor, readName, parseLiteral } from "./text.ts";

/** A text, with the settings that are needed to read it. */
export interface Source {
  readonly text: string;
  readonly grammar: Grammar;
  /** The value of a key without `=`. */
  readonly bareValue: unknown;
  /** The value of `key=`. */
  readonly emptyValue: unknown;
}

export function sourceOf(text: string, options: DecodeOptions): Source {
  checkText(text);
  checkSize(text.length, options.maxSize);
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
  return raw === "" && !hasComment(entry)
    ? emptyValue
    : parseLiteral(readNpmText(grammar, raw, hasComment(entry)));
}

/** Gives `key` for `key[]`, and `undefined` for any other name. */
export function arrayKey(name: string): string | undefined {
  const { length } = name;
  return length > 2 && name.charCodeAt(length - 2) === OPEN_BRACKET && name.endsWith("]")
    ? name.slice(0, -2)
    : undefined;
}

/** How many characters of a JSON structure, and of a text with escapes, take the heap of a key as they are decoded. */
const JSON_PER_KEY = 2;
const ESCAPES_PER_KEY = 8;
/** A shorter text gives back at once what its escapes took. */
const LONG_TEXT = 1024;

/** Scans a text line by line, and decodes names and values on request. */
export class Reader {
  /** The current statement. */
  readonly line: Scanner;
  private readonly source: Source;
  /** Finds backslashes and comment markers. A name or value that has none, and no opening quote, needs no decoding. */
  private readonly specialCharacters: Lookahead;
  private readonly keyCost: MemoryCost;
  private keys = 0;

  /** `keyCost` is the heap that the caller's whole operation takes for each key. */
  constructor(source: Source, keyCost: MemoryCost) {
    this.keyCost = keyCost;
    const { text, grammar } = source;
    this.source = source;
    // Unlike a document, `ini` reads a final Ctrl-Z as content.
    this.line = new Scanner(text, tunedFor(grammar, text)).seek(text.startsWith(BOM) ? 1 : 0, text.length);
    this.specialCharacters = new Lookahead(text, ["\\", ...grammar.inlineMarkers]);
  }

  /** Throws `too-large` unless the heap has room for this many more keys, or for what takes as much. */
  reserve(keys: number): void {
    needRoom((this.keys += keys), this.keyCost);
  }

  section(): string {
    const { line } = this;
    this.reserve(1);
    const text = line.rawName.trim();
    const isPlain = !isQuote(text.charCodeAt(0)) && this.isPlain(line.bodyStart, line.keyEnd);
    return isPlain ? text : readName(this.source.grammar, this.reserveToDecode(text), false);
  }

  key(): string {
    const { line } = this;
    this.reserve(1);
    if (this.isPlain(line.bodyStart, line.keyEnd)) return line.rawKey;
    return readName(this.source.grammar, this.reserveToDecode(line.rawKey), line.isBare && hasComment(line));
  }

  /** Call it after `key`. */
  value(): unknown {
    const { line } = this;
    const { valueStart, valueEnd } = line;
    const { raw } = line;
    if (this.isPlain(valueStart, valueEnd)) return raw.length > "false".length ? raw : parseLiteral(raw);
    this.reserveToDecode(raw);
    return valueOf(line, this.source);
  }

  /** Checks that the heap has room to decode `raw`, and returns it. */
  private reserveToDecode(raw: string): string {
    if (/^'\s*[[{]/.test(raw)) this.reserve(Math.ceil(raw.length / JSON_PER_KEY));
    else if (raw.length > LONG_TEXT && raw.includes("\\"))
      this.reserve(Math.ceil(raw.length / ESCAPES_PER_KEY));
    return raw;
  }

  private isPlain(from: number, to: number): boolean {
    return (
      from < to && !isQuote(this.source.text.charCodeAt(from)) && this.specialCharacters.from(from) >= to
    );
  }
}
