import { constants } from "node:fs";
import { delimiter, dirname, isAbsolute } from "node:path";
import { VerbatiniError } from "@verbatini/core";
import { isOn } from "../conversions.ts";
import { asFolder, mayAccess, realPath, type Site, smallFile, statOf, under } from "../site.ts";
import { hasHead } from "./head.ts";
import { allowsBare, isTrusted } from "./trust.ts";

/** A git directory, and where it was found. */
export interface Found {
  /** The path of the git directory. A relative path starts from `top`. */
  readonly gitDir: string;
  /** Where it was found, which is the top of the work tree unless the settings say otherwise. */
  readonly top: string;
  /** Whether `top` is the git directory itself. */
  readonly isInside?: boolean;
}

const POINTER = "gitdir: ";

/** The folder that a git directory shares with other worktrees, if it has one. */
export function sharedDir(gitDir: string, { env }: Site): string | undefined {
  if (env.GIT_COMMON_DIR !== undefined) return env.GIT_COMMON_DIR;
  const named = smallFile(`${gitDir}/commondir`);
  return named && (realPath(under(gitDir, named)) ?? under(gitDir, named));
}

function isGitDir(path: string, site: Site): boolean {
  if (!hasHead(path)) return false;
  const common = sharedDir(path, site) ?? path;
  return [site.env.GIT_OBJECT_DIRECTORY ?? `${common}/objects`, `${common}/refs`].every((part) =>
    mayAccess(under(site.folder, part), constants.X_OK),
  );
}

/** The git directory that `path` is or, as a `.git` file, points to. */
function gitDirAt(path: string, folder: string, site: Site): string | undefined {
  const file = under(folder, path);
  if (!statOf(file)?.isFile()) return isGitDir(file, site) ? path : undefined;
  const text = smallFile(file);
  const target = text?.startsWith(POINTER) && realPath(under(dirname(file), text.slice(POINTER.length)));
  if (target && isGitDir(target, site)) return target;
  const message =
    'this file points to no git directory; correct its "gitdir:" line, or run git worktree repair';
  throw new VerbatiniError("malformed", message, { file });
}

/**
 * The folders of `GIT_CEILING_DIRECTORIES`, which the search does not enter. As in git, links are not resolved
 * after an empty item.
 */
function ceilings({ env }: Site): Set<string> {
  const items = (env.GIT_CEILING_DIRECTORIES ?? "").split(delimiter);
  const empty = items.indexOf("");
  const resolved = items.map((item, at) =>
    empty >= 0 && at > empty ? item : isAbsolute(item) && realPath(item),
  );
  return new Set(resolved.flatMap((path) => (path ? asFolder(path) : [])));
}

function* foldersUpward(site: Site): Iterable<string> {
  const limits = ceilings(site);
  const device = statOf(site.folder)?.dev;
  const crosses = isOn("GIT_DISCOVERY_ACROSS_FILESYSTEM", site);
  for (let folder = site.folder; ; folder = dirname(folder)) {
    yield folder;
    const parent = dirname(folder);
    if (parent === folder || limits.has(asFolder(parent))) return;
    if (!crosses && statOf(parent)?.dev !== device) return;
  }
}

/** The git directory that GIT_DIR names, or else the nearest one from the site's folder up. */
export function discover(site: Site): Found | undefined {
  const named = site.env.GIT_DIR;
  if (named !== undefined) {
    const gitDir = named && gitDirAt(named, site.folder, site);
    return gitDir ? { gitDir, top: site.folder } : undefined;
  }
  for (const top of foldersUpward(site)) {
    const gitDir = gitDirAt(".git", top, site);
    if (gitDir !== undefined) {
      return isTrusted(top, [under(top, ".git"), under(top, gitDir)], site) ? { gitDir, top } : undefined;
    }
    if (isGitDir(top, site)) {
      return allowsBare(top, site) && isTrusted(top, [], site)
        ? { gitDir: ".", top, isInside: true }
        : undefined;
    }
  }
  return undefined;
}
