import { Document } from "../document.ts";
import { VerbatiniError } from "../errors.ts";

export function checkedDocument(document: unknown, what: string): Document {
  if (document instanceof Document) return document;
  throw new VerbatiniError("invalid-argument", `${what} must be a Document; make one with parseDocument`);
}

/** A copy that no later edit reaches, read in the dialect of `model`. */
export function snapshot(document: Document, model = document, text = document.toString()): Document {
  return new Document({ ...document.decoded, text }, model.grammar, document.filename);
}
