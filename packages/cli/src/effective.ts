// The settings that a program uses after reading all its files. This module is loaded only when a command needs
// it.
import { type Document, VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import {
  choiceOfFile,
  connectLists,
  overridesOf,
  readEffectiveWith,
  type Settings,
} from "@verbatini/node/internal";
import type { Options } from "./arguments/options.ts";
import { DERIVING, DIALECT_NAMES, readOptions } from "./arguments/shared.ts";
import type { Caution } from "./command.ts";
import { usageError } from "./failures.ts";
import { FILTER } from "./files/read.ts";
import { placeOf } from "./output/entries.ts";
import { redactor } from "./output/redaction.ts";
import { warn } from "./output/streams.ts";
import { placeName } from "./targets/refusals.ts";

/** Limits the warnings, because every key of a large `apply` may be overridden. */
const MOST_OVERRIDES = 20;

async function howToRead(file: string, options: Options) {
  // Only a dialect's name is passed on, never a derived dialect, because the path has to choose the program.
  const dialect = options.choice("dialect", DIALECT_NAMES);
  const isGit = choiceOfFile(file, dialect).grammar.name === "git";
  const readGit = isGit ? (await import("./git-files.ts")).readGitFiles : undefined;
  return [readGit, { ...readOptions(options, file), dialect, root: options.text("root") }] as const;
}

/** Reads all the files of the program that FILE belongs to, and prints warnings about them. */
export async function readSettings(file: string, options: Options): Promise<Settings> {
  if (file === FILTER) throw usageError("a program's other files are found by FILE's path, and - has none");
  const deriving = Object.keys(DERIVING).find((name) => options.has(name));
  if (deriving) throw usageError(`--${deriving} makes a dialect of no program, whose files cannot be found`);
  const [readGit, how] = await howToRead(file, options);
  const settings = await readEffectiveWith(readGit, file, how);
  for (const warning of settings.warnings) warn(`${placeOf(warning)}: warning: ${warning.message}`);
  if (!choiceOfFile(file, how.dialect).program?.layout)
    warn(`${file}: only this file was read; if its program reads others too, they are not known`);
  return redactor?.settings(settings) ?? settings;
}

/** The error for a key, or a section, that none of the files has. */
export function missIn(settings: Settings, file: string, section: string, key?: string): VerbatiniError {
  const { files } = settings;
  const reset =
    key === undefined
      ? undefined
      : settings.origins(section, key).findLast(({ status }) => status === "reset");
  if (reset)
    return new VerbatiniError("not-found", `${quoted(key!)} has no value, since this line resets it`, {
      file: reset.file,
      line: reset.line,
    });
  const what =
    key === undefined ? `section ${quoted(section)}` : `key ${quoted(key)} ${placeName(section || null)}`;
  const where = files.length > 1 ? `, in any of the ${files.length} files that are read` : "";
  return new VerbatiniError("not-found", `there is no ${what}${where}`, { file });
}

/**
 * Returns two steps for an edit of FILE. `connect` comes first, and lets list edits see the program's other files.
 * `check` comes last, and warns about each edited key that another file overrides.
 */
export async function otherFilesOf(file: string, options: Options) {
  const [readGit, how] = await howToRead(file, options);
  const check = (doc: Document, caution: Caution): void => {
    const edited = doc.editor.touchedEntries.filter(({ linked }) => linked);
    if (edited.length === 0) return;
    const keys = new Map(
      edited.map(({ section, key }) => [JSON.stringify([section, key]), { section, key }]),
    );
    const overrides = overridesOf(readGit, file, doc, [...keys.values()], how);
    const messages = [...new Set(overrides.map(({ message }) => message))];
    for (const message of messages.slice(0, MOST_OVERRIDES)) caution(message);
    if (messages.length > MOST_OVERRIDES)
      caution(`${messages.length - MOST_OVERRIDES} more keys are overridden`);
  };
  return { connect: (doc: Document) => connectLists(readGit, file, doc, how), check };
}
