import { resolve } from "node:path";
import { type Document, VerbatiniError } from "@verbatini/core";
import { buildsOn, keyRules, quoted } from "@verbatini/core/internal";
import { runSync } from "../task.ts";
import { Disk } from "./disk.ts";
import type { GitReader } from "./git.ts";
import { gather } from "./read.ts";
import type { Assignment, Reading } from "./reading.ts";
import { Settings } from "./settings.ts";
import type { EffectiveOptions, Origin } from "./types.ts";

export type EditedKey = Pick<Origin, "section" | "key">;

/** Why an edited key has no effect. The place is that of the other file. */
export interface Override extends EditedKey, Pick<Origin, "file" | "line"> {
  readonly message: string;
}

const placeOf = ({ file, line }: Assignment): string =>
  line === undefined ? `the ${file}` : `${file}:${line}`;

function overrideOf(
  edited: EditedKey,
  { disk, exclusion, grammar, outcome }: Reading,
  settings: Settings,
): Override | undefined {
  const { section, key } = edited;
  const verdicts = outcome.verdicts(section, key);
  if (exclusion) {
    const rival = verdicts.findLast(({ status }) => status === "effective")?.assignment;
    const source = rival ? `; ${quoted(key)} is set at ${placeOf(rival)}` : "";
    const message = `the program does not read this file, since ${exclusion.reason}${source}`;
    return { section, key, file: rival?.file ?? exclusion.file, line: rival?.line, message };
  }
  const isHere = ({ file, line }: Assignment): boolean =>
    line !== undefined && disk.editedAt(file) !== undefined;
  const own = verdicts.filter(({ assignment, status }) => status !== "reset" && isHere(assignment));
  // Whichever of two definitions of one name comes first, the program may refuse the pair.
  const twin = keyRules(grammar).hasUniqueNames(key, section)
    ? verdicts.find(({ assignment, by }) => by && isHere(by) !== isHere(assignment))
    : undefined;
  if (twin) {
    const other = isHere(twin.assignment) ? twin.by! : twin.assignment;
    const message = `this ${quoted(key)} is also defined at ${placeOf(other)}, and the program may refuse two; remove one`;
    return { section, key, file: other.file, line: other.line, message };
  }
  if (own.some(({ status }) => status === "effective")) return undefined;
  const { assignment, by } = own.findLast((each) => each.by && !isHere(each.by)) ?? {};
  if (!assignment || !by || buildsOn({ raw: by.value ?? "" }, key, grammar)) return undefined;
  // Where both say the same, the program ends with what was set.
  const value = keyRules(grammar).valueFor(key, assignment);
  if (own.length === 1 && settings.get(section, key) === value) return undefined;
  const isReset = verdicts.some((each) => each.assignment === by && each.status === "reset");
  const message = `${quoted(key)} is ${isReset ? "reset" : "overridden"} by ${placeOf(by)}; change it there`;
  return { section, key, file: by.file, line: by.line, message };
}

/**
 * Reads a program's files as if `document` were at `path`, and returns what `ask` makes of them. It returns `undefined`
 * if they cannot be read, or if the program is known to read no other file.
 */
export function withEdited<Answer>(
  readGit: GitReader | undefined,
  path: string,
  document: Document,
  options: EffectiveOptions,
  ask: (reading: Reading) => Answer,
): Answer | undefined {
  try {
    const disk = new Disk(options.root, options);
    const whole = resolve(path);
    const file = disk.entering(path) === undefined ? whole : disk.meant(path);
    disk.substitute(file, document);
    const reading = runSync(gather(file, disk, readGit, options));
    return reading.files.size > 0 || reading.exclusion ? ask(reading) : undefined;
  } catch (error) {
    if (error instanceof VerbatiniError) return undefined;
    throw error;
  }
}

/** Which of some keys another file overrides, once `document` is at `path`. What cannot be read is left out. */
export function overridesOf(
  readGit: GitReader | undefined,
  path: string,
  document: Document,
  keys: readonly EditedKey[],
  options: EffectiveOptions = {},
): Override[] {
  const overrides = withEdited(readGit, path, document, options, (reading) => {
    const settings = new Settings(reading);
    return keys.flatMap((key) => overrideOf(key, reading, settings) ?? []);
  });
  return overrides ?? [];
}
