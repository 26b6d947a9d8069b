import { readNpmText } from "@verbatini/core/internal";
import { optionsOf } from "./check-options.ts";
import type { CommentOptions } from "./options.ts";
import { checkText, grammarFor, spell } from "./text.ts";

/** Escapes or quotes a text so that it can stand as a key or a value. */
export function safe(text: string, options?: CommentOptions | number): string {
  return spell(grammarFor(optionsOf("safe", options)), text);
}

/** Reads the text of a key or a value: removes its quotes, or else its escapes and its comment. */
export function unsafe(text: string, options?: CommentOptions | number): string {
  checkText(text || "");
  return readNpmText(grammarFor(optionsOf("unsafe", options)), (text || "").trim(), false) as string;
}
