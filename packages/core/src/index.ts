export { deriveDialect, type DialectOptions } from "./dialects/derive.ts";
export type { Dialect, DialectChoice, DialectName } from "./dialects/names.ts";
export { type Document, parseDocument } from "./document.ts";
export type { Codec } from "./encoding/codecs.ts";
export { type ErrorCode, VerbatiniError } from "./errors.ts";
export { type Token, tokenize, type TokenKind } from "./tokenize.ts";
export type * from "./types.ts";
