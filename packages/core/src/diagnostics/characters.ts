import { STRAY, utf8WithStrays } from "../encoding/codecs.ts";
import type { Decoded } from "../encoding/decode.ts";
import { contentRange } from "../syntax/characters.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Report } from "./report.ts";

/** Reports the first place of each trouble with the encoding or with control characters. */
export function checkCharacters(
  text: string,
  grammar: Grammar,
  { codec, isGuess, oddByte }: Decoded,
  report: Report,
): void {
  const first = (pattern: RegExp, code: string, message: string): void => {
    const at = text.search(pattern);
    if (at >= 0) report(warning(code, message), Math.max(at, contentRange(text)[0]));
  };
  const notUtf8 = `this is not UTF-8${grammar.needsUtf8 ? ", which the reader needs" : ""}`;
  if (isGuess) {
    first(
      /[^\0-\x7f]/,
      "guessed-encoding",
      `${notUtf8}; it is read as ${codec.name}, so name the encoding if that is wrong`,
    );
  } else if (codec === utf8WithStrays) {
    first(
      STRAY,
      "stray-byte",
      `${notUtf8}; it is kept as it is, but name the encoding if the file has another`,
    );
  } else if (codec.name.startsWith("utf-16") && !grammar.knowsCtrlZ) {
    first(/^/, "wrong-encoding", "the reader does not take UTF-16; save the file as UTF-8");
  }
  if (oddByte !== undefined)
    first(/$/, "stray-byte", "the file ends in half a character; it is kept as it is");
  first(
    /(?<=[\r\n])\ufeff/,
    "byte-order-mark",
    "a byte-order mark inside a file is text to most readers; remove it",
  );
  if (!grammar.crEndsLine)
    first(/\r(?![\r\n])/, "lone-cr", "a CR alone ends no line here; save the file with LF or CRLF");
  if (!grammar.knowsCtrlZ) first(/\x1a$/, "ctrl-z", "the reader takes a final Ctrl-Z for text; remove it");
  first(/\0/, "nul", "a NUL cuts the line short for many readers; remove it, or name the encoding");
}
