// What the other workspace packages may import from this one. None of it is public API.
export { editFileWith, parseBytes } from "./documents.ts";
export { applyVariables } from "./environment/apply.ts";
export { attempt, isMissingFile } from "./failures.ts";
export { choiceOfFile, dialectOfFile, followLinks, pathOf } from "./paths.ts";
export { readBytesSync } from "./read.ts";
export { refuseBinary } from "./text/binary.ts";
export { resolveEncoding } from "./text/encodings.ts";
export { runChecker } from "./write/checker.ts";
export { delaySignalsDuringSyncEdits } from "./write/endings.ts";
export { updateBytesSync } from "./write/update.ts";
export { validateBytes, type Validation, VALIDATION_TIMEOUT } from "./write/validate.ts";
export type { GitReader } from "./effective/git.ts";
export { connectLists } from "./effective/lists.ts";
export { overridesOf } from "./effective/overrides.ts";
export { readEffectiveWith, readEffectiveWithSync } from "./effective/read.ts";
export type { Settings } from "./effective/settings.ts";
export { type Host, standaloneHost } from "./host.ts";
