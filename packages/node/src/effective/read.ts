import { checkOptions, choose, chooseByContent, type Expected } from "@verbatini/core/internal";
import { parseBytes } from "../documents.ts";
import { READ_OPTIONS } from "../options.ts";
import { pathOf } from "../paths.ts";
import { reading as readingBytes } from "../read.ts";
import { runAsync, runSync, type Task } from "../task.ts";
import { Disk } from "./disk.ts";
import { readDropIns } from "./drop-ins.ts";
import { readFolders } from "./folders.ts";
import { type GitReader, readGitScopes } from "./git.ts";
import { readIncludes, standsAlone } from "./mains.ts";
import { Reading, sourceLines } from "./reading.ts";
import { Settings } from "./settings.ts";
import type { EffectiveOptions } from "./types.ts";

const PATH: Expected = [
  "a path or a file: URL",
  (value) => typeof value === "string" || value instanceof URL,
];

/** Reads all that the program of a file reads. The caller has to look at the reading's failure. */
export function* gather(
  file: string,
  disk: Disk,
  readGit: GitReader | undefined,
  { dialect, encoding, maxSize }: EffectiveOptions,
): Task<Reading> {
  const options = { encoding, maxSize };
  // As `choiceOfFile`, but a link is followed within the root.
  const byName = choose({ dialect, filename: file });
  const choice = byName.rule === undefined ? choose({ dialect, filename: disk.real(file) }) : byName;
  const layout = choice.program?.layout;

  if (layout?.kind === "includes" && !standsAlone(file, layout, disk))
    return yield* readIncludes(file, choice, layout, disk, options);
  let reading = new Reading(disk, choice.grammar, options);
  if (layout?.kind === "drop-ins") yield* readDropIns(file, layout, reading);
  else if (layout?.kind === "folders") yield* readFolders(file, layout, reading);
  else if (layout?.kind === "git") readGitScopes(file, readGit, reading);
  // After an edit, only the other files are of interest, and there are none.
  else if (!disk.editedAt(file)) {
    // Outside a root it may be a pipe.
    const bytes = disk.inRoot(file) === undefined ? readingBytes(file, options) : disk.bytes(file);
    const document = parseBytes(yield* bytes, { ...options, dialect: choice.grammar, filename: file });
    const text = document.toString();
    const { grammar } = chooseByContent({ dialect, filename: file }, choice, text);
    reading = new Reading(disk, grammar, options);
    reading.take(sourceLines(text, grammar, file), file);
  }
  return reading;
}

function* readingEffective(
  readGit: GitReader | undefined,
  path: string | URL,
  options: EffectiveOptions,
): Task<Settings> {
  const given = pathOf(path);
  checkOptions("readEffective", options, { ...READ_OPTIONS, root: PATH }, [], given);
  const disk = new Disk(options.root, options);
  const reading = yield* gather(disk.meant(given), disk, readGit, options);
  if (reading.failure) throw reading.failure;
  return new Settings(reading);
}

/** `readEffective`. Only a file of git's needs `readGit`. */
export function readEffectiveWith(
  readGit: GitReader | undefined,
  path: string | URL,
  options: EffectiveOptions = {},
): Promise<Settings> {
  return runAsync(readingEffective(readGit, path, options));
}

export function readEffectiveWithSync(
  readGit: GitReader | undefined,
  path: string | URL,
  options: EffectiveOptions = {},
): Settings {
  return runSync(readingEffective(readGit, path, options));
}
