/** Converts between bytes and text. Decoding bytes and encoding the result must give the same bytes. */
export interface Codec {
  readonly name: string;
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
}

/**
 * A stray byte is one that is not part of any valid character. It is decoded as the lone surrogate `STRAY_BASE + byte`,
 * like Python's `surrogateescape`, so that it can be written back.
 */
export const STRAY_BASE = 0xdc00;
export const STRAY = /[\udc80-\udcff]/u;

// These are created on first use, because a test environment such as jsdom may lack both classes.
let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;
const utf8Encoder = () => (encoder ??= new TextEncoder());
const utf8Decoder = () => (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true }));

function fromCodes(codes: Uint16Array): string {
  let text = "";
  for (let at = 0; at < codes.length; at += 8192) {
    text += String.fromCharCode.apply(null, codes.subarray(at, at + 8192) as unknown as number[]);
  }
  return text;
}

/** The length of the well-formed UTF-8 sequence at `at`, or 0. */
export function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let index = 1; index < length; index++) if (((bytes[at + index] ?? 0) & 0xc0) !== 0x80) return 0;
  const second = bytes[at + 1]!;
  const isOverlong = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const isNoCharacter = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f);
  return isOverlong || isNoCharacter ? 0 : length;
}

function codePointAt(bytes: Uint8Array, at: number, length: number): number {
  let point = length === 1 ? bytes[at]! : bytes[at]! & (0x7f >> length);
  for (let index = 1; index < length; index++) point = (point << 6) | (bytes[at + index]! & 0x3f);
  return point;
}

/** Whether the bytes are not valid UTF-8. */
export function hasStrays(bytes: Uint8Array): boolean {
  for (let at = 0, length; at < bytes.length; at += length)
    if ((length = sequenceLength(bytes, at)) === 0) return true;
  return false;
}

export const utf8: Codec = {
  name: "utf-8",
  decode: (bytes) => utf8Decoder().decode(bytes),
  encode: (text) => utf8Encoder().encode(text),
};

/** Encodes pieces of text without joining them first. Returns `undefined` unless they are all ASCII. */
export function encodeAscii(pieces: readonly string[]): Uint8Array | undefined {
  const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    const room = bytes.subarray(at, (at += piece.length));
    if (utf8Encoder().encodeInto(piece, room).read < piece.length) return undefined;
  }
  return bytes;
}

/** UTF-8 that keeps each stray byte, as a lone surrogate. */
export const utf8WithStrays: Codec = {
  name: "utf-8",
  decode(bytes) {
    if (!hasStrays(bytes)) return utf8.decode(bytes);
    // A typed array lives outside the heap. Building a string piece by piece could take sixty times the file's size.
    const codes = new Uint16Array(bytes.length);
    let count = 0;
    for (let at = 0; at < bytes.length;) {
      const length = sequenceLength(bytes, at);
      const point = length === 0 ? STRAY_BASE + bytes[at]! : codePointAt(bytes, at, length);
      if (point > 0xffff) codes[count++] = 0xd7c0 + (point >> 10);
      codes[count++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
      at += length || 1;
    }
    return fromCodes(codes.subarray(0, count));
  },
  encode(text) {
    const bytes = new Uint8Array(text.length * 3);
    let length = 0;
    let from = 0;
    const encodeUpTo = (to: number): void => {
      if (to > from) length += utf8Encoder().encodeInto(text.slice(from, to), bytes.subarray(length)).written;
      from = to + 1;
    };
    for (const { index } of text.matchAll(new RegExp(STRAY, "gu"))) {
      encodeUpTo(index);
      bytes[length++] = text.charCodeAt(index) - STRAY_BASE;
    }
    encodeUpTo(text.length);
    return bytes.slice(0, length);
  },
};

/** A UTF-16 codec that keeps lone surrogates, which `TextDecoder` would replace. It ignores a final odd byte. */
function utf16(name: string, lowByte: 0 | 1): Codec {
  return {
    name,
    decode(bytes) {
      const codes = new Uint16Array(bytes.length >> 1);
      return fromCodes(codes.map((_, at) => bytes[2 * at + lowByte]! | (bytes[2 * at + 1 - lowByte]! << 8)));
    },
    encode(text) {
      const bytes = new Uint8Array(text.length * 2);
      for (let at = 0; at < text.length; at++) {
        bytes[2 * at + lowByte] = text.charCodeAt(at);
        bytes[2 * at + 1 - lowByte] = text.charCodeAt(at) >> 8;
      }
      return bytes;
    },
  };
}

/**
 * A codec like Latin-1, except that the bytes from 0x80 on decode to the characters of `from80`, as far as it reaches.
 */
function singleByte(name: string, from80: string): Codec {
  return {
    name,
    decode: (bytes) =>
      fromCodes(
        new Uint16Array(bytes).map((byte) => (byte >= 0x80 && from80.charCodeAt(byte - 0x80)) || byte),
      ),
    encode(text) {
      return new Uint8Array(text.length).map((_, at) => {
        const code = text.charCodeAt(at);
        return code > 0xff ? 0x80 + from80.indexOf(text[at]!) : code;
      });
    },
  };
}

export const utf16le = utf16("utf-16le", 0);
export const utf16be = utf16("utf-16be", 1);
export const latin1 = singleByte("latin1", "");
// The table is written out because the `TextDecoder` of Node 20 treats windows-1252 as Latin-1.
export const windows1252 = singleByte("windows-1252", "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ");

/** The first character of `text` that does not survive encoding and decoding, if there is one. */
export function firstUnencodable(codec: Codec, text: string): string | undefined {
  const survives = (piece: string): boolean => codec.decode(codec.encode(piece)) === piece;
  if (codec === utf8) return /\p{Cs}/u.exec(text)?.[0];
  return survives(text) ? undefined : ([...text].find((character) => !survives(character)) ?? text);
}
