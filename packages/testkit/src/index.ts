export {
  builtCommand,
  builtPackage,
  commandWords,
  nodeCommand,
  plainEnvironment,
  runCommand,
  STANDALONE,
} from "./built.ts";
export { corpus, type CorpusFile, describeCorpus } from "./corpus.ts";
export { describeSkipped, describeWith, findProgram } from "./needs.ts";
export { PROJECT_ROOT, runs, SEED, seeded } from "./project.ts";
export { type ReaderName, type Reading, readWith, type Row } from "./readers.ts";
export { scratch } from "./scratch.ts";
export * from "./generators.ts";
