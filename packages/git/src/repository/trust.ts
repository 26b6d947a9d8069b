import { lstatSync } from "node:fs";
import { isAbsolute } from "node:path";
import { type GitConfig, snapshot } from "../config.ts";
import { expandPath } from "../paths.ts";
import { asFolder, realPath, type Site, under } from "../site.ts";
import { withIncludes } from "../sources/includes.ts";
import { allEntries } from "../sources/scopes.ts";

// Returns the settings from outside any repository, which decide whether one is trusted. Someone else may have
// planted a repository, and its settings can name programs to run, so it cannot vouch for itself. `site` has no
// repository yet.

function outerConfig(site: Site): GitConfig {
  return snapshot(
    withIncludes(() => allEntries(site), site),
    site,
  );
}

function isOwn(path: string, { env }: Site): boolean {
  const user = process.geteuid?.();
  const owner = lstatSync(path).uid;
  return user === undefined || owner === user || (user === 0 && String(owner) === env.SUDO_UID);
}

function covers(allowed: string, folder: string, site: Site): boolean {
  const path = expandPath(allowed, site.env) ?? "";
  if (path === "*") return true;
  if (!isAbsolute(path) && path !== ".") return false;
  if (!path.endsWith("/*")) return realPath(under(site.folder, path)) === folder;
  return folder.startsWith(asFolder(realPath(path.slice(0, -1)) ?? path.slice(0, -1)));
}

/** Whether the user owns the repository at `folder` and its `parts`, or lists it in `safe.directory`. */
export function isTrusted(folder: string, parts: string[], site: Site): boolean {
  if ([folder, ...parts].every((path) => isOwn(path, site))) return true;
  // An empty value resets the list.
  return outerConfig(site)
    .getAll("safe.directory")
    .reduce((isSafe, allowed) => Boolean(allowed) && (isSafe || covers(allowed!, folder, site)), false);
}

/** Whether `safe.bareRepository` lets a folder that is itself a git directory be used without naming it. */
export function allowsBare(gitDir: string, site: Site): boolean {
  if (/\/\.git(?:$|\/(?:worktrees|modules)\/)/.test(gitDir)) return true;
  return outerConfig(site).get("safe.bareRepository") !== "explicit";
}
