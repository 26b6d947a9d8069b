import { VerbatiniError } from "@verbatini/core";
import { correctedNpm, escapeNpmMarkers, type Grammar, readNpmText } from "@verbatini/core/internal";
import type { CommentOptions } from "./options.ts";

export function grammarFor({ commentDelimiters, dataComment, dataComments }: CommentOptions): Grammar {
  const hasInline = (dataComment ?? dataComments) !== false;
  if (!commentDelimiters && hasInline) return correctedNpm;
  const markers = commentDelimiters || correctedNpm.commentMarkers;
  return { ...correctedNpm, commentMarkers: [...markers], inlineMarkers: hasInline ? [...markers] : [] };
}

/** A name or value as `ini` writes it. Like JSON, it gives `undefined` for a function, a symbol and `undefined`. */
export function spell(grammar: Grammar, value: unknown): string {
  const isPlain =
    typeof value === "string" &&
    !/[=\r\n]|^[[\s]|\s$/.test(value) &&
    !(value.length > 1 && /^["']/.test(value) && value.endsWith(value[0]!));
  return isPlain ? escapeNpmMarkers(grammar, value) : jsonOf(value)!;
}

/** `JSON.stringify` with support for bigints: one on its own gives its digits, and a nested one a string. */
export function jsonOf(value: unknown): string | undefined {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object") return JSON.stringify(value);
  try {
    return JSON.stringify(value, (_, each) => (typeof each === "bigint" ? String(each) : each));
  } catch (cause) {
    const message =
      "a value cannot be written as JSON; see that it neither holds itself nor is nested too deep";
    throw new VerbatiniError("invalid-argument", message, { cause });
  }
}

/** Decodes the trimmed text of a key or of a section's name. */
export function readName(grammar: Grammar, text: string, hasComment: boolean): string {
  const name = readNpmText(grammar, text, hasComment);
  try {
    return String(name);
  } catch {
    // Single quotes can hold a JSON object that has no `toString`.
    return text;
  }
}

/** Converts `true`, `false` and `null`. As in `ini`, this happens even if they were quoted. */
export function parseLiteral(value: unknown): unknown {
  return value === "true" ? true : value === "false" ? false : value === "null" ? null : value;
}

export function checkText(text: unknown): void {
  if (typeof text === "string") return;
  throw new VerbatiniError("invalid-argument", 'the text must be a string; read the file as "utf8"');
}
