import type { Codec } from "@verbatini/core";
import { STRAY_BASE } from "@verbatini/core/internal";

/** A codec from iconv-lite. It decodes invalid bytes as U+FFFD, so they cannot be written back. */
export type LossyCodec = Codec;

const REPLACEMENT = "\ufffd";
/** Sequences of GB18030 beyond Unicode's range decode as lone surrogates. */
const INVALID = /[\ufffd\ud800-\udfff]/u;
const LONGEST_CHARACTER = 4;
const ESCAPED_BYTE = "[\\udc00-\\udcff]";

const isSame = (one: Uint8Array, other: Uint8Array): boolean => Buffer.compare(one, other) === 0;

/** One byte sequence of the code page, and the text that it decodes to. */
interface Character {
  readonly text: string;
  readonly bytes: Uint8Array;
  /** Whether the library encodes `text` as these bytes. Shift-JIS and Big5 have two sequences for some characters. */
  readonly isUsual: boolean;
}

/**
 * Returns a function that decodes the character at an offset. Results are cached, so they can be compared with
 * `===`.
 */
function characterReader(lossy: LossyCodec): (bytes: Uint8Array, at: number) => Character | undefined {
  const known = new Map<number, Character | null>();
  const lookUp = (sequence: Uint8Array): Character | null => {
    const text = lossy.decode(sequence);
    const isUsual = (): boolean => isSame(lossy.encode(text), sequence);
    // GB18030 has a real U+FFFD.
    const isValid =
      text === REPLACEMENT ? sequence.length > 1 && isUsual() : text !== "" && !INVALID.test(text);
    return isValid ? { text, bytes: Uint8Array.from(sequence), isUsual: isUsual() } : null;
  };
  return (bytes, at) => {
    for (let length = 1, key = 1; length <= LONGEST_CHARACTER && at + length <= bytes.length; length++) {
      key = key * 256 + bytes[at + length - 1]!;
      let character = known.get(key);
      if (character === undefined) {
        character = lookUp(bytes.subarray(at, at + length));
        // Invalid long sequences are too many to remember.
        if (character || length <= 2) known.set(key, character);
      }
      if (character) return character;
    }
    return undefined;
  };
}

/**
 * Wraps a lossy codec so that any bytes survive decoding and encoding.
 *
 * If a character has two byte sequences, it is written with the one that occurs first in `sample`, the file being
 * edited. The other sequence, and invalid bytes, decode to one lone surrogate for each byte. That includes trail
 * bytes, which could otherwise be mistaken for a backslash or a bracket.
 */
export function losslessCodec(lossy: LossyCodec, sample: Uint8Array): Codec {
  const characterAt = characterReader(lossy);

  function decodeIfExact(bytes: Uint8Array): string | undefined {
    const text = lossy.decode(bytes);
    return !INVALID.test(text) && isSame(lossy.encode(text), bytes) ? text : undefined;
  }

  function unusualSpellings(): Map<string, Character> {
    const first = new Map<string, Character>();
    for (let at = 0; at < sample.length;) {
      const character = characterAt(sample, at);
      if (character && !first.has(character.text)) first.set(character.text, character);
      at += character?.bytes.length ?? 1;
    }
    // An ASCII character always keeps its usual byte, because the file's syntax is made of those.
    return new Map([...first].filter(([text, character]) => !character.isUsual && text > "\x7f"));
  }

  const spellings = decodeIfExact(sample) === undefined ? unusualSpellings() : new Map<string, Character>();
  const asPattern = (text: string): string =>
    [...text].map((one) => `\\u{${one.codePointAt(0)!.toString(16)}}`).join("");
  const special = new RegExp([ESCAPED_BYTE, ...[...spellings.keys()].map(asPattern)].join("|"), "gu");

  function decodeEach(bytes: Uint8Array): string {
    // No sequence decodes to more UTF-16 units than it has bytes.
    const units = Buffer.allocUnsafe(bytes.length * 2);
    let length = 0;
    for (let at = 0; at < bytes.length;) {
      const character = characterAt(bytes, at);
      const end = at + (character?.bytes.length ?? 1);
      const spelling = character && spellings.get(character.text);
      if (character && (spelling ? spelling === character : character.isUsual)) {
        for (let unit = 0; unit < character.text.length; unit++)
          length = units.writeUInt16LE(character.text.charCodeAt(unit), length);
      } else {
        for (; at < end; at++) length = units.writeUInt16LE(STRAY_BASE + bytes[at]!, length);
      }
      at = end;
    }
    return units.toString("utf16le", 0, length);
  }

  function encode(text: string): Uint8Array {
    if (text.search(special) < 0) return lossy.encode(text);
    const bytes = new Uint8Array(text.length * LONGEST_CHARACTER);
    let length = 0;
    const append = (encoded: ArrayLike<number>): void => {
      bytes.set(encoded, length);
      length += encoded.length;
    };
    // Not `split`, whose pieces would fill the heap if the file is large and mostly invalid.
    let from = 0;
    for (const { 0: piece, index } of text.matchAll(special)) {
      if (index > from) append(lossy.encode(text.slice(from, index)));
      append(spellings.get(piece)?.bytes ?? [piece.charCodeAt(0) - STRAY_BASE]);
      from = index + piece.length;
    }
    append(lossy.encode(text.slice(from)));
    return bytes.slice(0, length);
  }

  return {
    name: lossy.name,
    encode,
    decode: (bytes) => (spellings.size === 0 ? decodeIfExact(bytes) : undefined) ?? decodeEach(bytes),
  };
}
