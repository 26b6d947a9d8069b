import { readdirSync } from "node:fs";
import { isAbsolute } from "node:path";
import { VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import { isOn } from "../conversions.ts";
import { homeOf, systemFile } from "../paths.ts";
import { asFolder, mayAccess, type Repository, type Site, statOf, under } from "../site.ts";
import type { GitEntry, GitLocation } from "../types.ts";
import { entriesOfEnvironment } from "./environment.ts";
import { entriesIfThere, type FileSource, fileSource } from "./file.ts";

/** git drops a leading `./` from the paths that it makes. */
const inFolder = (folder: string, name: string): string => (asFolder(folder) + name).replace(/^\.\/+/, "");

export const localFile = ({ commonDir }: Pick<Repository, "commonDir">, site: Site): FileSource =>
  fileSource(inFolder(commonDir, "config"), "local", site);

export const worktreeFile = ({ gitDir }: Pick<Repository, "gitDir">, site: Site): FileSource =>
  fileSource(inFolder(gitDir, "config.worktree"), "worktree", site);

function globalFiles(site: Site): { xdg?: FileSource | undefined; user?: FileSource | undefined } {
  const { GIT_CONFIG_GLOBAL: named, XDG_CONFIG_HOME: xdgHome } = site.env;
  const source = (path: string): FileSource => fileSource(path, "global", site);
  if (named !== undefined) return { user: source(named) };
  const home = homeOf(site.env);
  const xdgFolder = xdgHome || (home === undefined ? undefined : `${home}/.config`);
  return {
    xdg: xdgFolder === undefined ? undefined : source(`${xdgFolder}/git/config`),
    user: home === undefined ? undefined : source(`${home}/.gitconfig`),
  };
}

/** The system and global files, which apply in every repository. */
export function machineFiles(site: Site): FileSource[] {
  const { xdg, user } = globalFiles(site);
  const system = isOn("GIT_CONFIG_NOSYSTEM", site)
    ? undefined
    : fileSource(systemFile(site.env), "system", site);
  return [system, xdg, user].filter((source) => source !== undefined);
}

export function* machineEntries(site: Site): Iterable<GitEntry> {
  // An empty variable resolves to the current folder, which is skipped like any other folder.
  for (const source of machineFiles(site)) yield* entriesIfThere(source, ["EACCES", "EISDIR"]) ?? [];
}

/** Yields the settings of every scope, lowest precedence first, without following includes. */
export function* allEntries(site: Site): Iterable<GitEntry> {
  const { repository } = site;
  yield* machineEntries(site);
  if (repository) yield* entriesIfThere(localFile(repository, site)) ?? [];
  if (repository?.hasWorktreeConfig) yield* entriesIfThere(worktreeFile(repository, site)) ?? [];
  yield* entriesOfEnvironment(site.env);
}

function hasLinkedWorktree({ commonDir }: Repository, { folder }: Site): boolean {
  const worktrees = `${under(folder, commonDir)}/worktrees`;
  const names = statOf(worktrees)?.isDirectory() ? readdirSync(worktrees) : [];
  return names.some((name) => statOf(`${worktrees}/${name}/gitdir`)?.size);
}

function repositoryFile(isWorktree: boolean, site: Site): FileSource {
  const { repository, folder } = site;
  if (!repository) {
    const message = `${folder} is in no git repository that this user may use; move into one, or name a file`;
    throw new VerbatiniError("not-found", message);
  }
  if (isWorktree && repository.hasWorktreeConfig) return worktreeFile(repository, site);
  if (!isWorktree || !hasLinkedWorktree(repository, site)) return localFile(repository, site);
  const message = "the worktrees share their settings; set extensions.worktreeConfig to give each its own";
  throw new VerbatiniError("ambiguous", message, { file: localFile(repository, site).file });
}

/** The one file that `git config --SCOPE` reads and writes. */
export function scopeFile(scope: NonNullable<GitLocation["scope"]>, site: Site): FileSource {
  if (scope === "system") return fileSource(systemFile(site.env), scope, site);
  if (scope === "local" || scope === "worktree") return repositoryFile(scope === "worktree", site);
  if (scope !== "global") {
    const message = `${quoted(String(scope))} is not a scope; choose system, global, local or worktree`;
    throw new VerbatiniError("invalid-argument", message);
  }
  const { xdg, user } = globalFiles(site);
  if (!user) throw new VerbatiniError("not-found", "there is no global file without a home folder; set HOME");
  return xdg && !mayAccess(user.file) && mayAccess(xdg.file) ? xdg : user;
}

/** A file that the user named, relative to where git was started. */
export function namedFile(path: string, site: Site): FileSource {
  return fileSource(isAbsolute(path) ? path : site.prefix + path, "command", site);
}
