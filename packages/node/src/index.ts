export { editFile, editFileSync, type EditResult, readDocument, readDocumentSync } from "./documents.ts";
export { applyEnvironment } from "./environment/apply.ts";
export type { EditOptions, ReadOptions } from "./options.ts";
export type { Effective, EffectiveOptions, EffectiveWarning, Origin } from "./effective/types.ts";
