// What the command may import from this package. None of it is public API.
export { snapshot } from "./config.ts";
export { convert, normalized } from "./conversions.ts";
export { checkComment } from "./edit/comment.ts";
export { gitFindsSection } from "./edit/sections.ts";
export { readGitFiles } from "./effective.ts";
export { checkSectionName, foldKey, isIncomplete, parseKey } from "./keys.ts";
export { fileEdit } from "./open.ts";
export { asBytes } from "./patterns/characters.ts";
export { extendedPattern, matchesBytewise, valuePattern } from "./patterns/posix.ts";
export { type Environment, IS_WINDOWS, mayAccess, realPath, type Site } from "./site.ts";
export { COMMAND_LINE } from "./sources/environment.ts";
export { entriesIn, entriesOfFile, type FileSource, STANDARD_INPUT } from "./sources/file.ts";
export { withIncludes } from "./sources/includes.ts";
export { allEntries, namedFile, scopeFile } from "./sources/scopes.ts";
export { checkEveryScope, startUp } from "./startup.ts";
export { entriesForUrl, parseUrl } from "./urls.ts";
