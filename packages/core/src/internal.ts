// What the other workspace packages use of core. None of it is published.
export * from "./align.ts";
export { asciiLowerCase } from "./dialects/base.ts";
export { COMMON_CONVENTIONS, type Conventions, conventionsOf } from "./dialects/conventions.ts";
export { GRAMMARS } from "./dialects/index.ts";
export * from "./programs/choose.ts";
export { PROGRAMS } from "./programs/table.ts";
export * from "./dialects/npm-corrected.ts";
export * from "./dialects/npm.ts";
export { forEditing, pythonGrammar, type PythonSyntax } from "./dialects/python-syntax.ts";
export { Document } from "./document.ts";
export { createEntry } from "./edit/create.ts";
export { findDisabled } from "./edit/disabled.ts";
export type { Editor } from "./edit/editor.ts";
export { move } from "./edit/move.ts";
export { createSection } from "./edit/sections.ts";
export { besideEntry, type Place, placeFor } from "./edit/placement.ts";
export { writeValue } from "./edit/values.ts";
export { STRAY_BASE, utf8WithStrays } from "./encoding/codecs.ts";
export { builtInCodec, type Decoded, decodeSource } from "./encoding/decode.ts";
export { quoted } from "./errors.ts";
export * from "./lists/items.ts";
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
export { nodeOf, viewOf } from "./views/nodes.ts";
export { type Line, linesOf } from "./syntax/lines.ts";
export { commentRun, withComment } from "./tree/comments.ts";
export { type EntryNode, isHeader, type Node, scanAll, type SectionNode } from "./tree/nodes.ts";
export { entriesOf } from "./tree/scope.ts";
export * from "./arguments.ts";
export { reconcile } from "./edit/reconcile.ts";
export * from "./limits.ts";
export { nearest } from "./nearest.ts";
export { UndoLog } from "./undo-log.ts";
export { winner } from "./tree/select.ts";
export * from "./lists/text.ts";
export { eachDiagnostic } from "./diagnostics.ts";
export * from "./programs/layouts.ts";
export { topJoiner } from "./syntax/top-keys.ts";
export { matchPath, nameTest } from "./programs/globs.ts";
