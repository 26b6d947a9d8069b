// Makes the page's documents. Each is parsed from bytes, so that it reads just as the downloaded file would.
import { parseDocument, VerbatiniError } from "verbatini";

/** A document reads a byte that is not valid UTF-8 as a lone surrogate, whose low byte is that byte. */
const STRAY_BYTE = /([\udc80-\udcff])/u;

function encode(text, encoding) {
  const encodePart = (part) => parseDocument(part, { encoding }).toBytes();
  if (encoding !== "utf-8") return encodePart(text);
  const parts = text.split(STRAY_BYTE);
  return joined(parts.map((part, at) => (at % 2 === 0 ? encodePart(part) : [part.charCodeAt(0) & 0xff])));
}

function joined(parts) {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

/** Parses bytes in the encoding of `doc`. Naming an encoding silences the diagnostics about it, so that comes second. */
function parseLike({ filename, encoding }, bytes) {
  const detected = parseDocument(bytes, { filename });
  return detected.encoding === encoding ? detected : parseDocument(bytes, { filename, encoding });
}

export const fromBytes = (bytes, filename) => parseDocument(bytes, { filename });

export const fromText = (text, filename) => fromBytes(encode(text, "utf-8"), filename);

export const copyOf = (doc) => parseLike(doc, doc.toBytes());

/** A document like `doc` with another text. Throws if its encoding cannot hold that text. */
export function withText(doc, text) {
  const { encoding } = doc;
  // A truncated UTF-16 file ends in half a character, which is no part of its text.
  const old = encoding.startsWith("utf-16") ? doc.toBytes() : [];
  const changed = parseLike(doc, joined([encode(text, encoding), old.length % 2 === 1 ? old.slice(-1) : []]));
  const result = changed.toString();
  if (result === text) return changed;
  let at = 0;
  while (text[at] === result[at]) at++;
  const [character] = text.slice(at, at + 2);
  throw new VerbatiniError(
    "unwritable",
    `this file is ${encoding}, which has no ${JSON.stringify(character)}`,
  );
}
