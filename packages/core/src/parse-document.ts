// This is separate from `document.ts` so that a package which supplies its own grammar does not load every dialect.
import { checkArgument, checkOptions } from "./arguments.ts";
import { Document } from "./document.ts";
import { decodeDocument } from "./encoding/decode.ts";
import { checkSize } from "./limits.ts";
import { BYTES_OR_TEXT, PARSE_OPTIONS } from "./options.ts";
import { choose, chooseByContent } from "./programs/choose.ts";
import type { ParseOptions } from "./types.ts";

/** Parses text or bytes. Malformed lines do not throw: they are kept as they are, and reported in `diagnostics`. */
export function parseDocument(input: string | Uint8Array, options: ParseOptions = {}): Document {
  checkOptions("parseDocument", options, PARSE_OPTIONS);
  const { filename: file, encoding, maxSize } = options;
  checkArgument("the source", input, BYTES_OR_TEXT, file);
  checkSize(input.length, maxSize, file);
  const byPath = choose(options);
  const decoded = decodeDocument(input, encoding, byPath.grammar.charset === "ansi", file);
  return new Document(decoded, chooseByContent(options, byPath, decoded.text).grammar, file);
}
