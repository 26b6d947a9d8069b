// `Buffer`, `TextEncoder` and `TextDecoder`.
import { Buffer as PortableBuffer } from "buffer/index.js";
import { native, wellFormed } from "./engine.ts";

const encode = (text: string): Uint8Array<ArrayBuffer> => new Uint8Array(native.encodeUtf8(wellFormed(text)));

export const isUtf8 = (bytes: Uint8Array): boolean =>
  native.compareBytes(encode(native.decodeUtf8(bytes)), bytes) === 0;

export class TextEncoder {
  encode = encode;

  encodeInto(text: string, into: Uint8Array): { read: number; written: number } {
    const bytes = encode(text);
    let written = Math.min(bytes.length, into.length);
    // Only whole characters are written.
    while (written < bytes.length && (bytes[written]! & 0xc0) === 0x80) written--;
    const part = bytes.subarray(0, written);
    into.set(part);
    return { read: written === bytes.length ? text.length : native.decodeUtf8(part).length, written };
  }
}

export class TextDecoder {
  decode = native.decodeUtf8;

  constructor(encoding: string, { ignoreBOM = false } = {}) {
    if (encoding !== "utf-8" || !ignoreBOM)
      throw new TypeError("the standalone command's TextDecoder takes only utf-8 with ignoreBOM");
  }
}

const isUtf8Name = (encoding: unknown): boolean => encoding === undefined || /^utf-?8$/i.test(`${encoding}`);

export const Buffer = PortableBuffer as unknown as typeof globalThis.Buffer;

// The package does everything byte by byte. These are given whole files, so they are done in C.
const { from } = Buffer;
const { toString } = Buffer.prototype;
Buffer.compare = native.compareBytes;
Buffer.prototype.equals = function (other: Uint8Array): boolean {
  return native.compareBytes(this, other) === 0;
};
Buffer.from = (...args: unknown[]) => {
  const [source, encoding] = args;
  const isText = typeof source === "string" && isUtf8Name(encoding);
  return Reflect.apply(from, Buffer, isText ? [encode(source).buffer] : args);
};
Buffer.prototype.toString = function (encoding?: BufferEncoding, start?: number, end?: number): string {
  if (isUtf8Name(encoding)) return native.decodeUtf8(this.subarray(start, end));
  return toString.call(this, encoding, start, end);
};

/** iconv-lite needs this class. We give it only whole texts, so no character is ever split between two calls. */
export class StringDecoder {
  readonly #encoding: BufferEncoding;

  constructor(encoding: BufferEncoding) {
    this.#encoding = encoding;
  }

  write = (bytes: Buffer): string => bytes.toString(this.#encoding);
  end = (): string => "";
}
