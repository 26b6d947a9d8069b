import { VerbatiniError } from "@verbatini/core";
import { pathOf } from "@verbatini/node/internal";
import { type GitConfig, snapshot } from "../config.ts";
import { asFolder, realPath, type Site, statOf, under } from "../site.ts";
import { entriesIfThere, type FileSource } from "../sources/file.ts";
import { localFile, worktreeFile } from "../sources/scopes.ts";
import type { GitLocation } from "../types.ts";
import { discover, type Found, sharedDir } from "./discover.ts";

/** The settings that describe a repository's layout. git reads them without following includes. */
interface Layout {
  readonly hasWorktreeConfig: boolean;
  readonly isBare?: boolean | undefined;
  readonly workTree?: string | undefined;
}

const NEWEST_FORMAT = 1;

/** Returns the context in which git starts, before it searches for a repository. */
export function startingSite({ cwd = ".", env = process.env }: GitLocation): Site {
  const folder = realPath(pathOf(cwd));
  if (folder !== undefined && statOf(folder)?.isDirectory()) return { env, folder, prefix: "" };
  throw new VerbatiniError("io", "there is no such folder; check the path", { file: pathOf(cwd) });
}

/** Returns `undefined` if git would not support the repository's format. */
function readLayout(gitDir: string, site: Site): Layout | undefined {
  const read = (...files: FileSource[]): GitConfig =>
    snapshot(
      files.flatMap((file) => [...(entriesIfThere(file) ?? [])]),
      site,
    );
  const shared = sharedDir(gitDir, site);
  const local = localFile({ commonDir: shared ?? gitDir }, site);
  let config = read(local);
  const version = config.get("core.repositoryFormatVersion", { type: "int" }) ?? -1;
  const hasWorktreeConfig = config.get("extensions.worktreeConfig", { type: "bool" }) ?? false;
  if (version > NEWEST_FORMAT) return undefined;
  if (version < 0) return { hasWorktreeConfig: false };
  if (hasWorktreeConfig) config = read(local, worktreeFile({ gitDir }, site));
  const isBare = config.get("core.bare", { type: "bool" });
  // In the shared file, `core.bare` and `core.worktree` apply only to the main worktree.
  if (shared !== undefined && !hasWorktreeConfig) return { hasWorktreeConfig };
  return { hasWorktreeConfig, isBare, workTree: config.get("core.worktree") ?? undefined };
}

function workTreeOf(
  { gitDir, top, isInside }: Found,
  layout: Layout,
  { env, folder }: Site,
): string | undefined {
  if (env.GIT_WORK_TREE !== undefined) return realPath(under(folder, env.GIT_WORK_TREE));
  if (layout.isBare) return undefined;
  if (layout.workTree !== undefined) return realPath(under(under(top, gitDir), layout.workTree));
  return isInside ? undefined : top;
}

/** Finds the repository and, as git does, moves to the top of its work tree if the start is below that. */
export function locate(start: Site): Site {
  const found = discover(start);
  const layout = found && readLayout(under(found.top, found.gitDir), start);
  if (!found || !layout) return start;
  const workTree = workTreeOf(found, layout, start);
  const folder =
    workTree !== undefined && start.folder.startsWith(asFolder(workTree)) ? workTree : start.folder;
  const isRelocated = start.env.GIT_WORK_TREE !== undefined || layout.workTree !== undefined;
  const keepsSpelling = folder === found.top && (folder === start.folder || !isRelocated);
  const whole = under(found.top, found.gitDir);
  const gitDir = keepsSpelling ? found.gitDir : (realPath(whole) ?? whole);
  return {
    env: start.env,
    folder,
    prefix: asFolder(start.folder).slice(asFolder(folder).length),
    repository: {
      gitDir,
      commonDir: sharedDir(whole, start) ?? gitDir,
      workTree,
      hasWorktreeConfig: layout.hasWorktreeConfig,
    },
  };
}
