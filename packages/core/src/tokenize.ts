import { checkArgument, checkOptions, STRING } from "./arguments.ts";
import type { DialectChoice } from "./dialects/names.ts";
import { DIALECT_OPTIONS } from "./options.ts";
import { choose, chooseByContent } from "./programs/choose.ts";
import { contentRange } from "./syntax/characters.ts";
import { Scanner } from "./syntax/scanner.ts";
import { type Piece, piecesOf, type Token, tokensOf } from "./syntax/tokens.ts";

/**
 * Splits a text into tokens. Concatenating their texts gives the input. Malformed lines become tokens and never throw.
 */
export function tokenize(text: string, options: DialectChoice = {}): IterableIterator<Token> {
  checkArgument("the text", text, STRING);
  checkOptions("tokenize", options, DIALECT_OPTIONS);
  const { grammar } = chooseByContent(options, choose(options), text);
  return tokensOf(pieces(new Scanner(text, grammar)), 0);
}

function* pieces(scanner: Scanner): Iterable<Piece> {
  const { source, grammar } = scanner;
  const [from, to] = contentRange(source);
  yield ["bom", source.slice(0, from)];
  for (scanner.seek(from, to); scanner.next();) yield* piecesOf(scanner, grammar);
  yield ["ignored", source.slice(to)];
}
