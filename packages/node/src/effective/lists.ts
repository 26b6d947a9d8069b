// Lets the list edits of a document start from what the program's other files say.
import type { Document } from "@verbatini/core";
import { effectiveOf, type EntryNode, nodeOf, useOtherFiles } from "@verbatini/core/internal";
import { parseBytes } from "../documents.ts";
import { runSync } from "../task.ts";
import type { GitReader } from "./git.ts";
import { withEdited } from "./overrides.ts";
import type { Assignment, Reading } from "./reading.ts";
import type { EffectiveOptions } from "./types.ts";

/** The entries behind some assignments. A copy of a value needs its spelling, which an assignment does not keep. */
function entriesOf(
  assignments: Assignment[],
  { disk, grammar }: Reading,
  options: EffectiveOptions,
): EntryNode[] {
  const { encoding, maxSize } = options;
  const byLine = new Map<string, Map<number | undefined, EntryNode>>();
  for (const file of new Set(assignments.flatMap(({ file, line }) => (line === undefined ? [] : file)))) {
    const document =
      disk.editedAt(file) ??
      parseBytes(runSync(disk.bytes(file)), { encoding, maxSize, dialect: grammar, filename: file });
    byLine.set(file, new Map(document.entries().map((entry) => [entry.line, nodeOf(entry) as EntryNode])));
  }
  return assignments.flatMap(({ file, line }) => byLine.get(file)?.get(line) ?? []);
}

/** Connects `document`, which is at `path`, to the other files. They are read only when an edit asks for a list. */
export function connectLists(
  readGit: GitReader | undefined,
  path: string,
  document: Document,
  options: EffectiveOptions,
): void {
  useOtherFiles(document.tree, (section, key) =>
    withEdited(readGit, path, document, options, (reading) =>
      reading.exclusion
        ? undefined
        : entriesOf(effectiveOf(reading.outcome.verdicts(section, key)), reading, options),
    ),
  );
}
