import { quoted, VerbatiniError } from "../errors.ts";
import { needRoomForText } from "../limits.ts";
import {
  type Codec,
  encodeAscii,
  hasStrays,
  latin1,
  sequenceLength,
  utf16be,
  utf16le,
  utf8,
  utf8WithStrays,
  windows1252,
} from "./codecs.ts";

/** A decoded source, with what is needed to encode it to the same bytes again. */
export interface Decoded {
  readonly text: string;
  readonly codec: Codec;
  /**
   * Whether the encoding was guessed: the bytes are not UTF-8, and neither a byte-order mark nor the caller named it.
   */
  readonly isGuess?: boolean;
  /** Whether a caller named the encoding. */
  readonly isNamed?: boolean;
  /** The last byte of a UTF-16 file whose length is odd. */
  readonly oddByte?: number | undefined;
}

/** In guessing the encoding, one line of valid non-ASCII UTF-8 outweighs this many lines with stray bytes. */
const VALID_LINE_WEIGHT = 8;

const BUILT_IN = new Map([
  ["utf8", utf8],
  ["utf8bom", utf8],
  ["utf16", utf16le],
  ["utf16le", utf16le],
  ["ucs2", utf16le],
  ["utf16be", utf16be],
  ["latin1", latin1],
  ["iso88591", latin1],
  ["windows1252", windows1252],
  ["cp1252", windows1252],
]);

/** Looks up a codec that needs no library. Case, dashes, underscores and spaces in the name are ignored. */
export function builtInCodec(name: string): Codec | undefined {
  return BUILT_IN.get(name.toLowerCase().replace(/[-_ ]/g, ""));
}

function codecOf(encoding: string | Codec, file: string | undefined): Codec {
  if (typeof encoding !== "string") return encoding;
  const codec = builtInCodec(encoding);
  if (codec) return codec;
  const message = `the encoding ${quoted(encoding)} is not built in; read the file through verbatini/node, or pass a codec`;
  throw new VerbatiniError("encoding", message, { file });
}

function codecFromBom([first, second, third]: Uint8Array): Codec | undefined {
  if (first === 0xff && second === 0xfe) return utf16le;
  if (first === 0xfe && second === 0xff) return utf16be;
  return first === 0xef && second === 0xbb && third === 0xbf ? utf8 : undefined;
}

/**
 * Detects UTF-16 without a byte-order mark. INI syntax is ASCII, so such a file has many zeros, in every other byte.
 */
function detectUtf16(bytes: Uint8Array): Codec | undefined {
  const length = Math.min(bytes.length, 4096);
  let even = 0;
  let odd = 0;
  for (let at = bytes.subarray(0, length).indexOf(0); at >= 0 && at < length; at++) {
    if (bytes[at] !== 0) continue;
    if (at % 2 === 0) even++;
    else odd++;
  }
  const most = Math.max(even, odd);
  if (most < 2 || most * 16 < length || Math.min(even, odd) * 4 > most) return undefined;
  return odd > even ? utf16le : utf16be;
}

/**
 * Whether invalid UTF-8 is more likely UTF-8 with a few stray bytes than another encoding. Shift-JIS and GBK contain
 * valid UTF-8 sequences by chance, but fewer of them than stray bytes, and seldom a whole line of them.
 */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  let balance = 0;
  let lineBalance = 0;
  // What the current line adds to `lineBalance`.
  let weight = 0;
  for (let at = 0; at <= bytes.length;) {
    const length = at < bytes.length ? sequenceLength(bytes, at) : 1;
    if (length !== 1) {
      balance += length > 1 ? 1 : -1;
      weight = length > 1 && weight >= 0 ? VALID_LINE_WEIGHT : -1;
    } else if (at === bytes.length || bytes[at] === 10 || bytes[at] === 13) {
      lineBalance += weight;
      weight = 0;
    }
    at += length || 1;
  }
  return balance >= 0 || lineBalance >= 0;
}

/** Decodes UTF-8, or returns `undefined` if it is not valid. */
function decodeValidUtf8(bytes: Uint8Array): string | undefined {
  // A decoder that throws on bad bytes is several times slower than one that replaces them.
  const text = utf8.decode(bytes);
  return text.includes("\ufffd") && hasStrays(bytes) ? undefined : text;
}

/** Decodes with any codec but plain UTF-8. These build the text in pieces, so they need room for two copies. */
function decodeWith(codec: Codec, bytes: Uint8Array, file: string | undefined): Decoded {
  needRoomForText(bytes, 2, file);
  const isOdd = (codec === utf16le || codec === utf16be) && bytes.length % 2 === 1;
  return { text: codec.decode(bytes), codec, oddByte: isOdd ? bytes.at(-1) : undefined };
}

function decodeUtf8(bytes: Uint8Array, mayGuess: boolean, file: string | undefined): Decoded {
  needRoomForText(bytes, 1, file);
  const text = decodeValidUtf8(bytes);
  if (text !== undefined) return { text, codec: utf8 };
  if (mayGuess && !isMostlyUtf8(bytes)) return { ...decodeWith(windows1252, bytes, file), isGuess: true };
  return decodeWith(utf8WithStrays, bytes, file);
}

/** Decodes the input of any entry point. A byte-order mark takes precedence over the `encoding` option. */
export function decodeSource(
  input: string | Uint8Array,
  encoding: string | Codec | undefined,
  file?: string,
): Decoded {
  const named = encoding === undefined ? undefined : codecOf(encoding, file);
  if (typeof input === "string") return { text: input, codec: named ?? utf8 };
  const codec = codecFromBom(input) ?? named ?? detectUtf16(input);
  if (codec === undefined || codec === utf8) return decodeUtf8(input, codec === undefined, file);
  return decodeWith(codec, input, file);
}

/**
 * Like `decodeSource`, for a document that may be edited. If the reader uses the ANSI code page (`isAnsi`), an
 * all-ASCII file is taken as Windows-1252, so that new non-ASCII text is written in an encoding that the reader
 * understands.
 */
export function decodeDocument(
  input: string | Uint8Array,
  encoding: string | Codec | undefined,
  isAnsi: boolean | undefined,
  file: string | undefined,
): Decoded {
  const decoded = decodeSource(input, encoding, file);
  if (encoding !== undefined) return { ...decoded, isNamed: true };
  const { text, codec } = decoded;
  const isAscii = typeof input !== "string" && codec === utf8 && text.length === input.length;
  return isAnsi && isAscii ? { text, codec: windows1252 } : decoded;
}

export function encodeSource({ codec, oddByte }: Decoded, pieces: readonly string[]): Uint8Array {
  const bytes = (codec === utf8 ? encodeAscii(pieces) : undefined) ?? codec.encode(pieces.join(""));
  if (oddByte === undefined) return bytes;
  const whole = new Uint8Array(bytes.length + 1).fill(oddByte);
  whole.set(bytes);
  return whole;
}
