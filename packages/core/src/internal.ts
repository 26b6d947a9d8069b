// What the other workspace packages use of core. None of it is published.

// Checks and bounds that every entry shares
export { align, append, pairAnywhere, pairItems } from "./align.ts";
export {
  ANYTHING,
  BOOLEAN,
  checkArgument,
  checkedAnswer,
  checkNoSelection,
  checkOptions,
  either,
  type Expected,
  FUNCTION,
  isPromise,
  NULL,
  NUMBER,
  OBJECT,
  oneOf,
  type OptionTypes,
  PATTERN,
  STRING,
} from "./arguments.ts";
export { quoted, unlessUnwritable } from "./errors.ts";
export { checkSize, MAX_SIZE, needRoom, needRoomForText } from "./limits.ts";
export * from "./memory-costs.ts";
export { nearest } from "./nearest.ts";
export { UndoLog } from "./undo-log.ts";

// Dialects and programs
export { asciiLowerCase } from "./dialects/base.ts";
export { GRAMMARS } from "./dialects/index.ts";
export { correctedNpm, tunedFor } from "./dialects/npm-corrected.ts";
export { escapeNpmMarkers, readNpmText } from "./dialects/npm-syntax.ts";
export { escapedInJson, npm } from "./dialects/npm.ts";
export { forEditing, pythonGrammar, type PythonSyntax } from "./dialects/python-syntax.ts";
export { type Choice, choose, chooseByContent, type PendingDialect, grammarOf } from "./programs/choose.ts";
export { matchPath, nameTest } from "./globs.ts";
export type { DropIns, Folders, Include, Includes, SearchPath } from "./programs/layout.ts";
export { isSecretFile } from "./programs/secrets.ts";
export { PROGRAMS } from "./programs/table.ts";
export type { Conventions } from "./syntax/facts.ts";
export { hasWildcard, matchesWildcards } from "./wildcards.ts";

// Which lines are one setting, and which of them wins
export { effectiveOf, type Verdict } from "./meaning/judge.ts";
export { keyRules, winner } from "./meaning/keys.ts";
export { buildsOn } from "./meaning/rivals.ts";
export { type Block, Outcome } from "./meaning/outcome.ts";
export { sectionRules, TOP } from "./meaning/sections.ts";

// Text without a tree: decoding, scanning, lists and diagnostics
export { eachDiagnostic } from "./diagnostics.ts";
export { STRAY_BASE, utf8WithStrays } from "./encoding/codecs.ts";
export { builtInCodec, type Decoded, decodeSource } from "./encoding/decode.ts";
export { useOtherFiles } from "./lists/effective.ts";
export { listHas } from "./lists/request.ts";
export { inferSyntax, type ListHints } from "./lists/syntax.ts";
export { joinList, jointOf, splitList } from "./lists/text.ts";
export {
  BOM,
  contentRange,
  countLines,
  CTRL_Z,
  isQuote,
  markerLength,
  OPEN_BRACKET,
} from "./syntax/characters.ts";
export { type Code, CODES, hasTrait } from "./syntax/codes.ts";
export type { Grammar } from "./syntax/grammar.ts";
export { linesOf } from "./syntax/lines.ts";
export { Lookahead } from "./syntax/lookahead.ts";
export { Scanner } from "./syntax/scanner.ts";
export type { Statement } from "./syntax/statement.ts";
export { commentText, decodeValue } from "./syntax/values.ts";

// The tree, where the public nodes do not serve
export { Document } from "./document.ts";
export { createEntry } from "./edit/create.ts";
export type { Editor } from "./edit/editor.ts";
export { move } from "./edit/move.ts";
export { type Place, placeFor } from "./edit/placement.ts";
export { reconcile } from "./edit/reconcile.ts";
export { createSection } from "./edit/sections.ts";
export { openEditor } from "./open-editor.ts";
export type { EntryNode } from "./tree/nodes.ts";
export { print } from "./tree/print.ts";
export { entriesIn, nodeAt, nodeOf, viewOf, walk } from "./views/nodes.ts";
