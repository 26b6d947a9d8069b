export {
  editFile,
  editFileSync,
  type EditOptions,
  type EditResult,
  readDocument,
  readDocumentSync,
  type ReadOptions,
} from "./documents.ts";
