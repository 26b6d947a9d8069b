// What the other workspace packages use of core. None of it is published.
export { align, append } from "./align.ts";
export { chooseGrammar, grammarOf, GRAMMARS } from "./dialects/index.ts";
export { Document, MAX_SIZE } from "./document.ts";
export { STRAY_BASE } from "./encoding/codecs.ts";
export { builtInCodec, decodeSource } from "./encoding/decode.ts";
export { quoted } from "./errors.ts";
export type { Grammar } from "./syntax/grammar.ts";
export { Scanner } from "./syntax/scanner.ts";
export type { Statement } from "./syntax/statement.ts";
