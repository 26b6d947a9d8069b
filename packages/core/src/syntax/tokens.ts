import { skipBlanks, trimBlanks } from "./characters.ts";
import type { Grammar } from "./grammar.ts";
import type { Statement } from "./statement.ts";
import { valueLines } from "./values.ts";

/** The kind of a token. `ignored` is text that the reader skips, such as a final Ctrl-Z or words after a header. */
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
  /** The token's source text, which is never empty. */
  readonly text: string;
  /** Where the text starts, in UTF-16 code units. */
  readonly offset: number;
}

/** A token without its offset. Unlike a token, it may be empty. */
export type Piece = readonly [kind: TokenKind, text: string];

/** Gives each piece its offset, starting at `offset`, and drops the empty ones. */
export function* tokensOf(pieces: Iterable<Piece>, offset: number): IterableIterator<Token> {
  for (const [kind, text] of pieces) {
    if (text !== "") yield { kind, text, offset };
    offset += text.length;
  }
}

/** Splits a statement into pieces. Concatenating them gives its text. */
export function* piecesOf(statement: Statement, grammar: Grammar): Iterable<Piece> {
  const { kind } = statement;
  yield ["whitespace", statement.indent];
  if (kind === "entry") return yield* entryPieces(statement, grammar);
  if (kind === "section") yield* headerPieces(statement, grammar);
  else if (kind !== "blank") yield [kind, statement.body];
  yield ["newline", statement.lineEnding];
}

function* headerPieces(header: Statement, grammar: Grammar): Iterable<Piece> {
  const { rawKey, rawName } = header;
  if (rawName === rawKey || !grammar.nesting) {
    yield ["bracket", rawName === rawKey ? "" : "["];
    yield ["section", rawName];
    yield ["bracket", rawName === rawKey ? "" : "]"];
  } else {
    for (const part of rawKey.split(/([[\]])/))
      yield [part === "[" || part === "]" ? "bracket" : "section", part];
  }
  yield ["whitespace", header.separator];
  yield ["ignored", header.raw];
  yield ["whitespace", header.gap];
  yield ["comment", header.rawComment];
}

function* entryPieces(entry: Statement, grammar: Grammar): Iterable<Piece> {
  const { separator } = entry;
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
