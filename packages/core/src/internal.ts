// What the other workspace packages use of core. None of it is published.
export { align, append } from "./align.ts";
export { asciiLowerCase } from "./dialects/base.ts";
export { COMMON_CONVENTIONS, type Conventions, conventionsOf } from "./dialects/conventions.ts";
export { chooseGrammar, grammarOf, GRAMMARS } from "./dialects/index.ts";
export { correctedNpm, tunedFor } from "./dialects/npm-corrected.ts";
export { escapedInJson, escapeNpmMarkers, readNpmText } from "./dialects/npm.ts";
export { forEditing, pythonGrammar, type PythonSyntax } from "./dialects/python-syntax.ts";
export { Document, MAX_SIZE } from "./document.ts";
export { createEntry, type Place } from "./edit/create.ts";
export { findDisabled } from "./edit/disabled.ts";
export type { Editor } from "./edit/editor.ts";
export { besideEntry, placeFor } from "./edit/placement.ts";
export { writeValue } from "./edit/values.ts";
export { STRAY_BASE, utf8WithStrays } from "./encoding/codecs.ts";
export { builtInCodec, type Decoded, decodeSource } from "./encoding/decode.ts";
export { quoted } from "./errors.ts";
export { inferSyntax, type ListSyntax, spellItem, splitItems } from "./lists/items.ts";
export { keepSpecimen } from "./specimens.ts";
export {
  BOM,
  contentRange,
  countLines,
  CTRL_Z,
  isQuote,
  markerLength,
  OPEN_BRACKET,
  trimBlanks,
} from "./syntax/characters.ts";
export type { Grammar } from "./syntax/grammar.ts";
export { Lookahead } from "./syntax/lookahead.ts";
export { Scanner } from "./syntax/scanner.ts";
export type { Statement } from "./syntax/statement.ts";
export { commentText, decodeValue } from "./syntax/values.ts";
export { commentRun, withComment } from "./tree/comments.ts";
export { type EntryNode, isHeader, type Node, scanAll, type SectionNode } from "./tree/nodes.ts";
export { entriesOf } from "./tree/scope.ts";
export * from "./arguments.ts";
export { type Partner, reconcile } from "./edit/reconcile.ts";
export { hasRoom, needRoom } from "./limits.ts";
export { nearest } from "./nearest.ts";
export { UndoLog } from "./undo-log.ts";
