export { editFile, editFileSync, type EditResult, readDocument, readDocumentSync } from "./documents.ts";
export type { EditOptions, ReadOptions } from "./options.ts";
