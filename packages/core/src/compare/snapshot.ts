import { Document } from "../document.ts";
import { utf8WithStrays } from "../encoding/codecs.ts";
import { VerbatiniError } from "../errors.ts";

export function checkedDocument(document: unknown, what: string): Document {
  if (document instanceof Document) return document;
  throw new VerbatiniError("invalid-argument", `${what} must be a Document; make one with parseDocument`);
}

/** Whether a document's bytes are in some code page that nobody named. */
const isInDoubt = ({ decoded }: Document): boolean =>
  decoded.isGuess === true || decoded.codec === utf8WithStrays;

/** A copy that no later edit reaches, read in the dialect of `model`. */
export function snapshot(document: Document, model = document): Document {
  // Two versions of one such file can get different guesses, and their equal bytes have to stay equal.
  const isRecoded = document.decoded.codec !== model.decoded.codec && isInDoubt(document) && isInDoubt(model);
  const text = isRecoded ? model.decoded.codec.decode(document.toBytes()) : document.toString();
  return withText(document, text, model);
}

export function withText({ decoded, filename }: Document, text: string, { grammar }: Document): Document {
  return new Document({ ...decoded, text }, grammar, filename);
}
