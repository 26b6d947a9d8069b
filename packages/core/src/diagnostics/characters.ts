import { STRAY, utf8WithStrays } from "../encoding/codecs.ts";
import type { Decoded } from "../encoding/decode.ts";
import { contentRange } from "../syntax/characters.ts";
import type { Code } from "../syntax/codes.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Scanner } from "../syntax/scanner.ts";
import { canMisreadBytes, isMisreadAsBytes } from "./bytes.ts";
import type { Placed, Report } from "./report.ts";

const UTF8_AS_ANSI = warning(
  "wrong-encoding",
  "this is UTF-8, and Windows reads it in the ANSI code page; convert the file to UTF-16, or name the encoding if its reader takes UTF-8",
);
const SECOND_BYTE = warning(
  "second-byte",
  "the reader takes the second byte of a character here for a backslash or an operator; convert the file to UTF-8",
);

/**
 * Signs that a text is not in Windows-1252: three non-ASCII characters in a row, or typical lead bytes of a multi-byte
 * encoding. Without them, a file that Windows reads draws no warning, because 1252 is its usual code page.
 */
const NOT_WESTERN = /[^\0-\x7f]{3}|[ƒ‚\x80-\x9f]/;

/**
 * Returns the check for a header or entry that the reader would decode wrongly, or `undefined` if that cannot happen.
 */
export function lineEncodingChecker(line: Scanner, { codec, isNamed }: Decoded, report: Report) {
  const { grammar } = line;
  const isHeaderOrEntry = (): boolean => line.kind === "entry" || line.kind === "section";
  if (canMisreadBytes(grammar, codec))
    return () =>
      report(
        isHeaderOrEntry() && isMisreadAsBytes(line, grammar, codec) ? SECOND_BYTE : undefined,
        line.bodyStart,
      );
  if (grammar.charset !== "ansi" || codec.name !== "utf-8" || isNamed) return undefined;
  return () => {
    const at = isHeaderOrEntry() ? line.text.search(/[^\0-\x7f]/) : -1;
    if (at >= 0) report(UTF8_AS_ANSI, line.start + at);
  };
}

/**
 * The offset of the first `character` at which a sticky pattern matches, or -1. In the standalone command, `indexOf`
 * gets through a file ten times as fast as a regular expression does.
 */
function findCharacter(text: string, character: string, pattern: RegExp): number {
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) {
    pattern.lastIndex = at;
    if (pattern.test(text)) return at;
  }
  return -1;
}

/** Finds the problems with the encoding and with control characters. Each is reported at its first occurrence only. */
export function characterFindings(
  text: string,
  grammar: Grammar,
  { codec, isGuess, oddByte }: Decoded,
): Placed[] {
  const found: Placed[] = [];
  const reportAt = (at: number, code: Code, message: string): void => {
    if (at >= 0) found.push({ ...warning(code, message), at: Math.max(at, contentRange(text)[0]) });
  };
  const notUtf8 = `this is not UTF-8${grammar.charset === "utf-8" ? ", which the reader needs" : ""}`;
  if (isGuess) {
    reportAt(
      text.search(grammar.charset === "ansi" ? NOT_WESTERN : /[^\0-\x7f]/),
      "guessed-encoding",
      `${notUtf8}; it is read as ${codec.name}, so name the encoding if that is wrong`,
    );
  } else if (codec === utf8WithStrays) {
    reportAt(
      text.search(STRAY),
      "stray-byte",
      `${notUtf8}; it is kept as it is, but name the encoding if the file has another`,
    );
  } else if (codec.name.startsWith("utf-16") && !grammar.knowsCtrlZ) {
    reportAt(0, "wrong-encoding", "the reader does not take UTF-16; save the file as UTF-8");
  }
  if (oddByte !== undefined)
    reportAt(text.length, "stray-byte", "the file ends in half a character; it is kept as it is");
  reportAt(
    findCharacter(text, "\ufeff", /(?<=[\r\n])/y),
    "byte-order-mark",
    "a byte-order mark inside a file is text to most readers; remove it",
  );
  if (!grammar.crEndsLine)
    reportAt(
      findCharacter(text, "\r", /\r(?![\r\n])/y),
      "lone-cr",
      "a CR alone ends no line here; save the file with LF or CRLF",
    );
  if (!grammar.knowsCtrlZ && text.endsWith("\x1a"))
    reportAt(text.length - 1, "ctrl-z", "the reader takes a final Ctrl-Z for text; remove it");
  reportAt(
    text.indexOf("\0"),
    "nul",
    "a NUL cuts the line short for many readers; remove it, or name the encoding",
  );
  return found;
}
