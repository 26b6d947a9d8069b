import { accessSync, constants, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { GitLocation } from "./types.ts";

export type Environment = NonNullable<GitLocation["env"]>;

/** Paths are spelled as git spells them, because they show in origins. */
export interface Repository {
  readonly gitDir: string;
  /** Holds what all worktrees share. */
  readonly commonDir: string;
  /** Its real path. A bare repository has none. */
  readonly workTree: string | undefined;
  readonly hasWorktreeConfig: boolean;
}

/** What git knows of its surroundings when it starts to read configuration. */
export interface Site {
  readonly env: Environment;
  /** What relative paths start from: the top of the work tree if git moves there, else where it was started. */
  readonly folder: string;
  /** The way from `folder` back to where git was started, ending in a slash; or nothing. */
  readonly prefix: string;
  readonly repository?: Repository | undefined;
  /** The real folder that stands in for `/` in conditions. */
  readonly root?: string | undefined;
}

export const IS_WINDOWS = process.platform === "win32";

export const withSlashes = (path: string): string => (IS_WINDOWS ? path.replaceAll("\\", "/") : path);

export const asFolder = (path: string): string => (path.endsWith("/") ? path : `${path}/`);

/** Not `resolve`, which would cancel a `..` against a name that may be a link. */
export const under = (folder: string, path: string): string =>
  isAbsolute(path) ? path : asFolder(folder) + path;

/** For questions to the file system to which any failure means no. */
function ask<Answer>(question: () => Answer): Answer | undefined {
  try {
    return question();
  } catch {
    return undefined;
  }
}

export const statOf = (path: string): Stats | undefined =>
  ask(() => statSync(path, { throwIfNoEntry: false }));

export const realPath = (path: string): string | undefined =>
  ask(() => withSlashes(realpathSync.native(path)));

export const mayAccess = (path: string, mode = constants.R_OK): boolean =>
  ask(() => accessSync(path, mode) ?? true) ?? false;

/** The text of one of git's small files, such as `HEAD`, without its final line ending. */
export function smallFile(path: string): string | undefined {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > 2 ** 20) return undefined;
  return ask(() => readFileSync(path, "utf8").replace(/\r?\n$/, ""));
}
