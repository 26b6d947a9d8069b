import { chooseGrammar } from "./dialects/index.ts";
import type { DialectChoice } from "./dialects/names.ts";
import { contentRange, skipBlanks, trimBlanks } from "./syntax/characters.ts";
import { Scanner } from "./syntax/scanner.ts";
import { valueLines } from "./syntax/values.ts";

/** What a token is. `ignored` is text that no reader uses: a final Ctrl-Z, words after a header. */
export type TokenKind =
  | "bom"
  | "whitespace"
  | "newline"
  | "comment"
  | "bracket"
  | "section"
  | "key"
  | "delimiter"
  | "value"
  | "directive"
  | "invalid"
  | "ignored";

/** A piece of the source. */
export interface Token {
  readonly kind: TokenKind;
  /** Never empty. */
  readonly text: string;
  /** Where the text starts, in UTF-16 code units. */
  readonly offset: number;
}

type Piece = readonly [kind: TokenKind, text: string];

/** Splits a text into tokens, whose texts join to the input. It never throws on content. */
export function* tokenize(text: string, options: DialectChoice = {}): IterableIterator<Token> {
  let offset = 0;
  for (const [kind, piece] of pieces(new Scanner(text, chooseGrammar(options)))) {
    if (piece !== "") yield { kind, text: piece, offset };
    offset += piece.length;
  }
}

function* pieces(scanner: Scanner): Iterable<Piece> {
  const { source } = scanner;
  const [from, to] = contentRange(source);
  yield ["bom", source.slice(0, from)];
  for (scanner.seek(from, to); scanner.next();) {
    yield ["whitespace", scanner.indent];
    if (scanner.kind === "entry") yield* entryPieces(scanner);
    else if (scanner.kind === "section") yield* headerPieces(scanner);
    else if (scanner.kind !== "blank") yield [scanner.kind, scanner.body];
    if (scanner.kind !== "entry") yield ["newline", scanner.lineEnding];
  }
  yield ["ignored", source.slice(to)];
}

function* headerPieces(header: Scanner): Iterable<Piece> {
  yield ["bracket", "["];
  yield ["section", header.rawName];
  yield ["bracket", "]"];
  yield ["whitespace", header.separator];
  yield ["ignored", header.raw];
  yield ["whitespace", header.gap];
  yield ["comment", header.rawComment];
}

function* entryPieces(entry: Scanner): Iterable<Piece> {
  const { grammar, separator } = entry;
  const from = skipBlanks(grammar, separator, 0, separator.length);
  const to = trimBlanks(grammar, separator, from, separator.length);
  yield ["key", entry.rawKey];
  yield ["whitespace", separator.slice(0, from)];
  yield ["delimiter", separator.slice(from, to)];
  yield ["whitespace", separator.slice(to)];
  for (const [index, line] of valueLines(entry, grammar).entries()) {
    if (index > 0) yield ["whitespace", line.lead];
    yield ["value", line.text];
    yield ["whitespace", line.gap];
    yield ["comment", line.comment];
    yield ["newline", line.lineEnding];
  }
}
