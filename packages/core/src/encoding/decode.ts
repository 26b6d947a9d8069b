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

/** A source as text, with all that it takes to get its bytes back. */
export interface Decoded {
  readonly text: string;
  readonly codec: Codec;
  /** Whether nothing in the file, and no caller, named this legacy encoding. */
  readonly isGuess?: boolean;
  /** Whether a caller named the encoding. */
  readonly isNamed?: boolean;
  /** The half character at the end of a UTF-16 file of odd length. */
  readonly oddByte?: number | undefined;
}

/** How many lines with stray bytes one line of sound UTF-8 outweighs. */
const SOUND_LINE_WEIGHT = 8;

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

/** The codec of that name that needs no library, if there is one. */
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

function markedCodec([first, second, third]: Uint8Array): Codec | undefined {
  if (first === 0xff && second === 0xfe) return utf16le;
  if (first === 0xfe && second === 0xff) return utf16be;
  return first === 0xef && second === 0xbb && third === 0xbf ? utf8 : undefined;
}

/** Syntax is ASCII, so UTF-16 without a mark shows as zeros in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): Codec | undefined {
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
 * Whether bytes that are not all UTF-8 are UTF-8 with strays. Shift-JIS and GBK form UTF-8 characters by
 * chance, but fewer than strays, and seldom on a whole line.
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
      weight = length > 1 && weight >= 0 ? SOUND_LINE_WEIGHT : -1;
    } else if (at === bytes.length || bytes[at] === 10 || bytes[at] === 13) {
      lineBalance += weight;
      weight = 0;
    }
    at += length || 1;
  }
  return balance >= 0 || lineBalance >= 0;
}

/** The text, unless the bytes are no sound UTF-8. */
function soundUtf8(bytes: Uint8Array): string | undefined {
  // A decoder that throws on bad bytes is several times slower than one that replaces them.
  const text = utf8.decode(bytes);
  return text.includes("\ufffd") && hasStrays(bytes) ? undefined : text;
}

/** Other decoders than UTF-8's make pieces, and then join them. */
function decodeWith(codec: Codec, bytes: Uint8Array, file: string | undefined): Decoded {
  needRoomForText(bytes, 2, file);
  const isOdd = (codec === utf16le || codec === utf16be) && bytes.length % 2 === 1;
  return { text: codec.decode(bytes), codec, oddByte: isOdd ? bytes.at(-1) : undefined };
}

function decodeUtf8(bytes: Uint8Array, mayGuess: boolean, file: string | undefined): Decoded {
  needRoomForText(bytes, 1, file);
  const text = soundUtf8(bytes);
  if (text !== undefined) return { text, codec: utf8 };
  if (mayGuess && !isMostlyUtf8(bytes)) return { ...decodeWith(windows1252, bytes, file), isGuess: true };
  return decodeWith(utf8WithStrays, bytes, file);
}

/** The one place where input becomes text. A byte-order mark outranks the name of an encoding. */
export function decodeSource(
  input: string | Uint8Array,
  encoding: string | Codec | undefined,
  file?: string,
): Decoded {
  const named = encoding === undefined ? undefined : codecOf(encoding, file);
  if (typeof input === "string") return { text: input, codec: named ?? utf8 };
  const codec = markedCodec(input) ?? named ?? unmarkedUtf16(input);
  if (codec === undefined || codec === utf8) return decodeUtf8(input, codec === undefined, file);
  return decodeWith(codec, input, file);
}

/** `decodeSource` for a document. Bytes that are all ASCII get the code page of a reader that knows no UTF-8. */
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
