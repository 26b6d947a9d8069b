import { constants, existsSync } from "node:fs";
import { dirname } from "node:path";
import { type Diagnostic, VerbatiniError } from "@verbatini/core";
import { type Code, quoted } from "@verbatini/core/internal";
import type { GitConfigEditor } from "@verbatini/git";
import {
  checkComment,
  checkEveryScope,
  checkSectionName,
  fileEdit,
  gitFindsSection,
  isIncomplete,
  mayAccess,
  normalized,
  parseKey,
} from "@verbatini/git/internal";
import type { EditResult } from "@verbatini/node";
import { editFileWith } from "@verbatini/node/internal";
import { type Call, fileToWrite, matchingOf } from "./call.ts";
import { Exit, orExit, STATUS } from "./exit.ts";

/** How long to wait for the lock, in milliseconds. Recent versions of git wait this long too. */
const LOCK_TIMEOUT = 1000;

type Edit = (config: GitConfigEditor, isNew: boolean) => void;

function keyEdit(call: Call): Edit {
  const { action, operands, options, all, site } = call;
  const [key = "", given = ""] = operands;
  const comment = options.text("comment");
  checkComment(comment);
  const value = action === "unset" ? "" : normalized(key, given, options.type, site);
  orExit(isIncomplete(key) ? STATUS.incompleteKey : STATUS.badKey, () => parseKey(key));
  return (config, isNew) => {
    // With no file to match against, git does not look at the pattern.
    const matching = isNew ? undefined : matchingOf(call);
    if (action === "add") config.add(key, value, { comment });
    else if (action === "set") config.set(key, value, { matching, all, comment });
    else if (config.unset(key, { matching, all }) === 0) throw new Exit(STATUS.nothingSet, "");
  };
}

function sectionEdit({ action, operands: [section = "", newName] }: Call): Edit {
  if (newName !== undefined) orExit(STATUS.failed, () => checkSectionName(newName));
  return (config) => {
    const { document } = config;
    if (!gitFindsSection(document, section)) {
      const remedy = section.includes("]")
        ? `git finds no name that has a "]", so use verbatini ${action}`
        : "spell it as its header does, case included";
      throw new Exit(STATUS.fatal, `${document.filename}: no such section, ${quoted(section)}; ${remedy}`);
    }
    if (newName === undefined) config.removeSection(section);
    else config.renameSection(section, newName);
  };
}

/** git's code for a failed edit of a key. */
function statusOf({ code, cause }: VerbatiniError, file: string, wasRead: boolean): number {
  if (code === "ambiguous") return STATUS.nothingSet;
  if (code === "malformed")
    return (cause as Diagnostic).code === ("bad-header" satisfies Code) ? STATUS.badFile : STATUS.fatal;
  if (code === "locked" || !mayAccess(dirname(file), constants.W_OK)) return STATUS.failed;
  return wasRead ? STATUS.notWritten : STATUS.badFile;
}

export async function write(call: Call): Promise<number> {
  const { action, options, site, host } = call;
  const source = fileToWrite(call);
  const isOfSection = action.endsWith("-section");
  const edit = isOfSection ? sectionEdit(call) : keyEdit(call);
  checkEveryScope(site);

  const { file } = source;
  const dryRun = options.has("dry-run");
  let isNew: boolean | undefined;
  const run = (config: GitConfigEditor): void => edit(config, (isNew = !existsSync(file)));
  // The diff comes first, so that a failure to print it leaves the file alone.
  const approve = (result: EditResult): unknown =>
    (dryRun || options.has("diff")) && host.printChange(file, result, isNew!);
  const editing = fileEdit(source, site, run, { dryRun, lockTimeout: LOCK_TIMEOUT });
  await editFileWith(...editing, { approve }).catch((error) => {
    if (!(error instanceof VerbatiniError)) throw error;
    throw new Exit(isOfSection ? STATUS.failed : statusOf(error, file, isNew !== undefined), error.message);
  });
  return STATUS.done;
}
