import { VerbatiniError } from "@verbatini/core";
import { Document } from "@verbatini/core/internal";
import { editFile, editFileSync, type EditOptions, type EditResult } from "@verbatini/node";
import { pathOf } from "@verbatini/node/internal";
import { checkGitOptions } from "./arguments.ts";
import { type GitConfig, snapshot } from "./config.ts";
import { GitConfigEditor } from "./edit/editor.ts";
import { locate, startingSite } from "./repository/locate.ts";
import type { Site } from "./site.ts";
import { AS_GIT_READS, entriesIfThere, type FileSource, STANDARD_INPUT } from "./sources/file.ts";
import { withIncludes } from "./sources/includes.ts";
import { allEntries, namedFile, scopeFile } from "./sources/scopes.ts";
import type { GitEntry, GitLocation, GitWarning } from "./types.ts";

/** The options of `openGitConfig`. Without `scope` or `file`, the settings of all scopes are read together. */
export interface GitOpenOptions extends GitLocation {
  /**
   * Whether to follow `include` and `includeIf`. As in git, the default is true unless `scope` or `file` is
   * given.
   */
  includes?: boolean | undefined;
}

/** The options of `editGitConfig`. Without `scope` or `file`, the repository's own `config` file is edited. */
export interface GitEditOptions extends GitLocation, Pick<EditOptions, "dryRun" | "lockTimeout" | "backup"> {}

/** The result of `editGitConfig`. In a dry run, it describes what the edit would have done. */
export interface GitEditResult extends EditResult {
  /** The absolute path of the file that was edited. */
  file: string;
}

type Edit = (config: GitConfigEditor) => unknown;

const LOCATION = ["cwd", "env", "scope", "file"] as const;

function chosenFile({ scope, file }: GitLocation, site: Site): FileSource | undefined {
  if (file === undefined) return scope === undefined ? undefined : scopeFile(scope, site);
  if (scope === undefined) return namedFile(pathOf(file), site);
  throw new VerbatiniError("invalid-argument", "give a scope or a file, not both");
}

/** Searches for a repository only if conditional includes or the scope need one, because the search can fail. */
function siteFor(options: GitOpenOptions): Site {
  const { file, scope, includes } = options;
  const standsAlone = !includes && (file !== undefined || scope === "system" || scope === "global");
  return standsAlone ? startingSite(options) : locate(startingSite(options));
}

/**
 * Reads the settings that git would use in a folder. The result is a snapshot, and a missing file counts as
 * empty.
 * @example openGitConfig().get("core.bare", { type: "bool" })
 */
export function openGitConfig(options: GitOpenOptions = {}): GitConfig {
  checkGitOptions("openGitConfig", options, ...LOCATION, "includes");
  const site = siteFor(options);
  const source = chosenFile(options, site);
  const read = (): Iterable<GitEntry> => (source ? (entriesIfThere(source) ?? []) : allEntries(site));
  if (!(options.includes ?? !source)) return snapshot(read(), site);
  const warnings: GitWarning[] = [];
  const entries = [...withIncludes(read, site, (warning) => warnings.push(warning))];
  return snapshot(entries, site, warnings);
}

/** The arguments of `editFile` for an edit of one of git's files. */
export function fileEdit(
  source: FileSource,
  site: Site,
  edit: Edit,
  { dryRun, lockTimeout, backup }: GitEditOptions,
) {
  const editDocument = (document: Document): unknown => edit(new GitConfigEditor(document, source, site));
  return [source.file, editDocument, { ...AS_GIT_READS, create: true, dryRun, lockTimeout, backup }] as const;
}

function prepare(edit: Edit, options: GitEditOptions): ReturnType<typeof fileEdit> {
  if (typeof edit !== "function") {
    throw new VerbatiniError(
      "invalid-argument",
      "the first argument has to be a function that edits the settings",
    );
  }
  checkGitOptions("editGitConfig", options, ...LOCATION, "dryRun", "lockTimeout", "backup");
  const site = siteFor(options);
  return fileEdit(chosenFile(options, site) ?? scopeFile("local", site), site, edit, options);
}

/**
 * Edits one of git's configuration files. It takes git's lock on the file, calls `edit` with its settings, and
 * replaces the file if they changed. A missing file is created. `edit` may be asynchronous. If it throws, nothing
 * is written.
 * @example await editGitConfig((config) => config.set("pull.rebase", true), { scope: "global" });
 */
export async function editGitConfig(
  edit: (config: GitConfigEditor) => unknown,
  options: GitEditOptions = {},
): Promise<GitEditResult> {
  const call = prepare(edit, options);
  return { file: call[0], ...(await editFile(...call)) };
}

/** The synchronous version of `editGitConfig`. `edit` must not return a promise. */
export function editGitConfigSync(
  edit: (config: GitConfigEditor) => unknown,
  options: GitEditOptions = {},
): GitEditResult {
  const call = prepare(edit, options);
  return { file: call[0], ...editFileSync(...call) };
}

/**
 * Wraps a document in the `git` dialect, to read and edit it with dotted keys and git's types. Edits change the
 * document only; no file is written.
 */
export function gitConfigOf(document: Document): GitConfigEditor {
  if (!(document instanceof Document) || document.dialect.name !== "git") {
    throw new VerbatiniError("invalid-argument", 'give a document that was parsed with { dialect: "git" }');
  }
  const site = startingSite({});
  const { filename } = document;
  return new GitConfigEditor(
    document,
    filename === undefined ? STANDARD_INPUT : namedFile(filename, site),
    site,
  );
}
