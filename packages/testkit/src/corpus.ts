import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe } from "vitest";
import { describeSkipped } from "./needs.ts";
import { PROJECT_ROOT } from "./project.ts";

/** A real file. The corpus belongs to its authors, so it lives outside the project. */
export interface CorpusFile {
  dialect: string;
  name: string;
  path: string;
  bytes: Uint8Array;
}

const FOLDER = resolve(PROJECT_ROOT, process.env.VERBATINI_CORPUS || "../shared/corpus");

/** The files of one dialect, or of all; none if there is no corpus. */
export function corpus(dialect?: string): CorpusFile[] {
  if (!existsSync(FOLDER)) return [];
  return readdirSync(FOLDER, { withFileTypes: true })
    .filter((folder) => folder.isDirectory() && folder.name === (dialect ?? folder.name))
    .flatMap((folder) =>
      readdirSync(join(FOLDER, folder.name)).map((name) => {
        const path = join(FOLDER, folder.name, name);
        return { dialect: folder.name, name, path, bytes: new Uint8Array(readFileSync(path)) };
      }),
    );
}

/** A `describe` for tests of the corpus. It is optional, so its absence is a skip in CI too. */
export function describeCorpus(title: string, body: () => void): void {
  if (existsSync(FOLDER)) describe(title, body);
  else describeSkipped(title, "no corpus; name a folder of DIALECT/FILE in VERBATINI_CORPUS");
}
