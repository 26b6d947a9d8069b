import { readNpmText } from "@verbatini/core/internal";
import { optionsOf } from "./check-options.ts";
import type { CommentOptions } from "./options.ts";
import { checkText, grammarFor, spell } from "./text.ts";

/** Escapes or quotes a string so that it can be written as a key or a value. */
export function safe(text: string, options?: CommentOptions | number): string {
  return spell(grammarFor(optionsOf("safe", options)), text);
}

/**
 * Decodes a key or a value as written in a file. It removes the quotes, or if there are none, the escapes and the
 * inline comment.
 */
export function unsafe(text: string, options?: CommentOptions | number): string {
  checkText(text || "");
  return readNpmText(grammarFor(optionsOf("unsafe", options)), (text || "").trim(), false) as string;
}
