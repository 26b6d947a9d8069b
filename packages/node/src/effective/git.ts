// git's scopes and conditions are known to the layer above this one, which hands in its reader.
import { VerbatiniError } from "@verbatini/core";
import { sectionRules } from "@verbatini/core/internal";
import { runSync } from "../task.ts";
import type { Disk } from "./disk.ts";
import type { Reading } from "./reading.ts";

interface Place {
  readonly file: string | undefined;
  readonly line: number | undefined;
}

/** Reads all that git does when it reads `file`. It opens a file only through `read`. */
export type GitReader = (
  file: string,
  disk: Disk,
  read: (file: string) => Uint8Array,
) => {
  files: readonly string[];
  entries: readonly (Place & { readonly key: string; readonly value: string | null })[];
  warnings: readonly (Place & { readonly message: string })[];
};

const ENVIRONMENT = "command line";

export function readGitScopes(path: string, readGit: GitReader | undefined, reading: Reading): void {
  const { disk, grammar } = reading;
  if (!readGit) throw new VerbatiniError("invalid-argument", "git's reader was not given", { file: path });
  const read = (file: string): Uint8Array => disk.editedAt(file)?.toBytes() ?? runSync(disk.bytes(file));
  const { files, entries, warnings } = readGit(path, disk, read);
  for (const file of files) reading.files.add(file);
  for (const { key, value, line, file = ENVIRONMENT } of entries) {
    const dot = key.lastIndexOf(".");
    const section = dot < 0 ? null : key.slice(0, dot);
    reading.assign(
      { section, id: sectionRules(grammar).idOf(section) },
      { key: key.slice(dot + 1), value, line },
      file,
    );
  }
  for (const { message, file = ENVIRONMENT, line } of warnings)
    reading.warn("not-followed", message, file, line);
}
