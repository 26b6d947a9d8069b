import { VerbatiniError } from "@verbatini/core";
import { correctedNpm, escapeNpmMarkers, type Grammar, readNpmText } from "@verbatini/core/internal";
import type { CommentOptions } from "./options.ts";

export function grammarFor({ commentDelimiters, dataComment, dataComments }: CommentOptions): Grammar {
  const hasInline = (dataComment ?? dataComments) !== false;
  if (!commentDelimiters && hasInline) return correctedNpm;
  const markers = commentDelimiters || correctedNpm.commentMarkers;
  if (
    !Array.isArray(markers) ||
    !markers.every((marker) => typeof marker === "string" && /^\S+$/.test(marker))
  ) {
    throw new VerbatiniError(
      "invalid-argument",
      'commentDelimiters must be an array of markers, such as [";"]',
    );
  }
  return { ...correctedNpm, commentMarkers: [...markers], inlineMarkers: hasInline ? [...markers] : [] };
}

/** A name or value as `ini` writes it. Like JSON, it gives `undefined` for a function, a symbol and `undefined`. */
export function spell(grammar: Grammar, value: unknown): string {
  const isPlain =
    typeof value === "string" &&
    !/[=\r\n]|^[[\s]|\s$/.test(value) &&
    !(value.length > 1 && /^["']/.test(value) && value.endsWith(value[0]!));
  return isPlain ? escapeNpmMarkers(grammar, value) : JSON.stringify(value);
}

/** A key or a section's name, from its trimmed text. */
export function readName(grammar: Grammar, text: string, hasComment: boolean): string {
  const name = readNpmText(grammar, text, hasComment);
  try {
    return String(name);
  } catch {
    // Single quotes can hold a JSON object that has no `toString`.
    return text;
  }
}

/** Three words are no text, even in quotes. */
export function typed(value: unknown): unknown {
  return value === "true" ? true : value === "false" ? false : value === "null" ? null : value;
}

/** In `texts.map(safe)`, an index stands in the place of the options. */
function grammarOfCall(options: CommentOptions | number | undefined): Grammar {
  return grammarFor(typeof options === "number" ? {} : (options ?? {}));
}

/** Escapes or quotes a text so that it can stand as a key or a value. */
export function safe(text: string, options?: CommentOptions | number): string {
  return spell(grammarOfCall(options), text);
}

/** Reads the text of a key or a value: removes its quotes, or else its escapes and its comment. */
export function unsafe(text: string, options?: CommentOptions | number): string {
  return readNpmText(grammarOfCall(options), (text || "").trim(), false) as string;
}
