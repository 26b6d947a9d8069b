import { Document } from "../document.ts";
import { utf8WithStrays } from "../encoding/codecs.ts";
import { VerbatiniError } from "../errors.ts";
import { needRoom } from "../limits.ts";
import { COMPARED_CHARACTER_COST, COMPARED_LINE_COST, LINES_PER_COMPARED_BLOCK } from "../memory-costs.ts";
import { countLines } from "../syntax/characters.ts";
import type { Chain } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";

export function checkedDocument(document: unknown, what: string): Document {
  if (document instanceof Document) return document;
  throw new VerbatiniError("invalid-argument", `${what} must be a Document; make one with parseDocument`);
}

/** Whether a document's encoding is only a guess. */
const hasGuessedEncoding = ({ decoded }: Document): boolean =>
  decoded.isGuess === true || decoded.codec === utf8WithStrays;

/** A copy of a document that later edits do not affect, read in the dialect of `model`. */
export function snapshot(document: Document, model = document): Tree {
  // Two versions of one file can get different guesses at their encoding. Equal bytes must still compare as equal, so
  // both are then decoded in the same way.
  const isRecoded =
    document.decoded.codec !== model.decoded.codec &&
    hasGuessedEncoding(document) &&
    hasGuessedEncoding(model);
  const text = isRecoded ? model.decoded.codec.decode(document.toBytes()) : document.toString();
  const { tree } = withText(document, text, model);
  needRoomToCompare(tree.blocks().length, tree.filename);
  return tree;
}

export function withText({ decoded, filename }: Document, text: string, { grammar }: Document): Document {
  return new Document({ ...decoded, text }, grammar, filename);
}

/** Throws `too-large` unless there is room to compare all the lines of some blocks, given as texts. */
export function needRoomForLines(texts: readonly string[], { grammar, filename }: Chain): void {
  const length = texts.reduce((sum, text) => sum + text.length, 0);
  needRoom(length, COMPARED_CHARACTER_COST, filename);
  const count = texts.reduce((sum, text) => sum + countLines(grammar, text, 0, text.length), 0);
  needRoomToCompare(count + LINES_PER_COMPARED_BLOCK * texts.length, filename);
}

export const needRoomToCompare = (lines: number, file?: string): void =>
  needRoom(lines, COMPARED_LINE_COST, file);
