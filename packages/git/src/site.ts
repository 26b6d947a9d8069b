import { accessSync, constants, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import { attempt } from "@verbatini/node/internal";
import type { GitLocation } from "./types.ts";

export type Environment = NonNullable<GitLocation["env"]>;

/** A repository's folders. The paths are kept exactly as git would print them, because they appear in origins. */
export interface Repository {
  readonly gitDir: string;
  /** The git directory that all worktrees share. */
  readonly commonDir: string;
  /** The real path of the work tree. A bare repository has none. */
  readonly workTree: string | undefined;
  readonly hasWorktreeConfig: boolean;
}

/**
 * The context in which git reads its configuration: the environment, the working directory and the repository.
 */
export interface Site {
  readonly env: Environment;
  /**
   * The folder that relative paths start from: the top of the work tree if git changes to it, or else the
   * starting folder.
   */
  readonly folder: string;
  /** The path from `folder` to the starting folder, with a final slash. It is empty if they are the same. */
  readonly prefix: string;
  readonly repository?: Repository | undefined;
  /** The folder to treat as `/` in the conditions of `includeIf`. */
  readonly root?: string | undefined;
}

export const IS_WINDOWS = process.platform === "win32";

export const withSlashes = (path: string): string => (IS_WINDOWS ? path.replaceAll("\\", "/") : path);

export const asFolder = (path: string): string => (path.endsWith("/") ? path : `${path}/`);

/**
 * Joins a path to a folder. `path.resolve` would simplify `link/..`, which is wrong if `link` is a symbolic link.
 */
export const under = (folder: string, path: string): string =>
  isAbsolute(path) ? path : asFolder(folder) + path;

export const statOf = (path: string): Stats | undefined =>
  attempt(() => statSync(path, { throwIfNoEntry: false }));

export const realPath = (path: string): string | undefined =>
  attempt(() => withSlashes(realpathSync.native(path)));

export const mayAccess = (path: string, mode = constants.R_OK): boolean =>
  attempt(() => accessSync(path, mode) ?? true) ?? false;

/** The text of one of git's small files, such as `HEAD`, without its final line ending. */
export function smallFile(path: string): string | undefined {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > 2 ** 20) return undefined;
  return attempt(() => readFileSync(path, "utf8").replace(/\r?\n$/, ""));
}
