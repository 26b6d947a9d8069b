import { type Codec, latin1 } from "../encoding/codecs.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";

/**
 * Whether the reader parses raw bytes, and the encoding may use ASCII bytes inside a character. In Shift-JIS, for
 * example, the second byte of `表` is that of a backslash.
 */
export const canMisreadBytes = (grammar: Grammar, codec: Codec): boolean =>
  grammar.charset === "bytes" && !codec.name.startsWith("utf-");

/** Whether a reader that parses a header or entry byte by byte gets a different name or value than we do. */
export function isMisreadAsBytes(statement: Statement, grammar: Grammar, codec: Codec): boolean {
  const { kind, text } = statement;
  if (!canMisreadBytes(grammar, codec) || !/[^\0-\x7f]/.test(text)) return false;
  const asBytes = (each: string): string => latin1.decode(codec.encode(each));
  const ended = asBytes(statement.lineEnding ? text : `${text}\n`);
  if (ended.replace(/[^\0-\x7f]/g, "").trim() === text.replace(/[^\0-\x7f]/g, "").trim()) return false;
  // The extra line shows whether the statement now continues onto the next one.
  const read = scanFirst(`${ended}x`, grammar);
  if (read.kind !== kind || read.end !== ended.length || read.rawKey !== asBytes(statement.rawKey))
    return true;
  if (kind === "section")
    return grammar.decodeSection(read.rawName) !== asBytes(grammar.decodeSection(statement.rawName));
  return (
    (decodeValue(read, grammar) ?? "") !== asBytes(decodeValue(statement, grammar) ?? "") ||
    Boolean(grammar.evaluates?.(read.raw)) !== Boolean(grammar.evaluates?.(statement.raw))
  );
}
