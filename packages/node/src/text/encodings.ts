import { type Codec, VerbatiniError } from "@verbatini/core";
import { builtInCodec, quoted } from "@verbatini/core/internal";
import { attempt } from "../failures.ts";
import { runWindowsProgram } from "../system.ts";
import { runSync } from "../task.ts";
import { losslessCodec, type LossyCodec } from "./code-pages.ts";
import { requireIconv } from "./iconv.cjs";

const ASCII = "[a z]=09;#+&\t\r\n";

function loadIconv(file: string | undefined): typeof import("iconv-lite") {
  try {
    return requireIconv();
  } catch (cause) {
    throw new VerbatiniError(
      "encoding",
      "this encoding needs the package iconv-lite, which did not load; install it",
      { file, cause },
    );
  }
}

function libraryCodec(name: string, file: string | undefined): LossyCodec {
  const iconv = loadIconv(file);
  const codec: LossyCodec = {
    name,
    decode: (bytes) =>
      iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), name, { stripBOM: false }),
    encode(text) {
      const bytes = iconv.encode(text, name, { addBOM: false });
      return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    },
  };
  // The library also knows UTF-7, base64 and the like, in which a line's bytes depend on the lines around it.
  if (attempt(() => Buffer.from(ASCII).equals(codec.encode(ASCII)))) return codec;
  const message = `the encoding ${quoted(name)} is not supported; name one such as utf-8, utf-16le, windows-1251, shift_jis or gbk`;
  throw new VerbatiniError("encoding", message, { file });
}

/**
 * Turns an `encoding` option into one that core accepts, by making a codec for a name that core does not know.
 * `bytes` is the file that the codec will decode.
 */
export function resolveEncoding(
  encoding: string | Codec | undefined,
  bytes: Uint8Array = new Uint8Array(),
  file?: string,
): string | Codec | undefined {
  if (typeof encoding !== "string" || builtInCodec(encoding)) return encoding;
  return losslessCodec(libraryCodec(encoding, file), bytes);
}

const CODE_PAGE_KEY = "HKLM\\SYSTEM\\CurrentControlSet\\Control\\Nls\\CodePage";

let registryAnswer: string | undefined;

/** Returns the name of the system's ANSI code page, which it reads from the Windows registry. */
export function ansiCodePage(): string {
  registryAnswer ??= runSync(runWindowsProgram("reg", "query", CODE_PAGE_KEY, "/v", "ACP")).output;
  const number = /\bACP\s+REG_SZ\s+(\d+)/.exec(registryAnswer)?.[1] ?? "1252";
  return number === "65001" ? "utf-8" : `windows-${number}`;
}
