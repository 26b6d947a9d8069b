// Which files git reads along with a given one, for `readEffective`.
import { basename, dirname, isAbsolute, join } from "node:path";
import type { VerbatiniError } from "@verbatini/core";
import { type GitReader, isMissingFile } from "@verbatini/node/internal";
import { snapshot } from "./config.ts";
import { type Environment, type Repository, type Site, under, withSlashes } from "./site.ts";
import { entriesOfEnvironment } from "./sources/environment.ts";
import { entriesIn, FILE_ORIGIN, type FileSource } from "./sources/file.ts";
import { withIncludes } from "./sources/includes.ts";
import { machineFiles } from "./sources/scopes.ts";
import type { GitEntry, GitScope, GitWarning } from "./types.ts";

type Disk = Parameters<GitReader>[1];

const USERS_FILE = /\/\.(?:gitconfig|config\/git\/config)$/;

/**
 * This machine's environment says nothing about a disk image under `root`. There, `HOME` is derived from the path
 * of the user's file.
 */
function environmentFor(file: string, disk: Disk): Environment {
  if (disk.root === undefined) return process.env;
  const inside = disk.inRoot(file) ?? "";
  const home = USERS_FILE.test(inside) ? inside.replace(USERS_FILE, "") : disk.inRoot(disk.home());
  return { HOME: home, GIT_CONFIG_SYSTEM: "/etc/gitconfig" };
}

function repositoryAt(gitDir: string): Repository {
  const commonDir = basename(dirname(gitDir)) === "worktrees" ? dirname(dirname(gitDir)) : gitDir;
  const workTree = basename(gitDir) === ".git" ? withSlashes(dirname(gitDir)) : undefined;
  return { gitDir: withSlashes(gitDir), commonDir, workTree, hasWorktreeConfig: false };
}

/**
 * Finds the configuration that `file` is part of. It tries the system and global scopes, then those together with
 * a nearby repository's. If neither reads the file, it reads the file alone.
 */
export const readGitFiles: GitReader = (file, disk, read) => {
  const env = environmentFor(file, disk);

  function readFrom(folder: string, repository: Repository | undefined, isAlone = false) {
    const files = new Set<string>();
    const warnings: Omit<GitWarning, "code">[] = [];
    const site: Site = { env, folder, prefix: "", repository, root: disk.root && disk.real(disk.root) };
    // An origin holds the path as git prints it, so only an absolute one is resolved against `root`.
    function open({ scope, origin }: Pick<FileSource, "scope" | "origin">): Iterable<GitEntry> | undefined {
      const spelled = origin.slice(FILE_ORIGIN.length);
      const path = disk.shown(isAbsolute(spelled) ? disk.fromRoot(spelled) : under(folder, spelled));
      try {
        const entries = entriesIn(read(path), { scope, origin, file: path });
        files.add(path);
        return entries;
      } catch (error) {
        // A scope that is turned off names no file at all.
        if (spelled === "" || (isMissingFile(error) && path !== file)) return undefined;
        throw error;
      }
    }
    /** git skips a system or global file that the user may not read. */
    function openIfAllowed(source: FileSource): Iterable<GitEntry> | undefined {
      try {
        return open(source);
      } catch (error) {
        const { cause, file: path } = error as VerbatiniError;
        if ((cause as NodeJS.ErrnoException | undefined)?.code !== "EACCES") throw error;
        warnings.push({
          message: "it is left out, since this user may not read it",
          file: path,
          line: undefined,
        });
        return undefined;
      }
    }
    const inFolder = (name: string, scope: GitScope): GitEntry[] => [
      ...(open({ scope, origin: FILE_ORIGIN + name }) ?? []),
    ];
    function* scopes(): Iterable<GitEntry> {
      if (isAlone) return yield* inFolder(basename(file), "command");
      for (const source of machineFiles(site)) yield* openIfAllowed(source) ?? [];
      if (repository) {
        const local = inFolder(repository.commonDir === folder ? "config" : "../../config", "local");
        yield* local;
        if (snapshot(local, site).get("extensions.worktreeConfig", { type: "bool" }))
          yield* inFolder("config.worktree", "worktree");
      }
      yield* entriesOfEnvironment(env);
    }
    const entries = [...withIncludes(scopes, site, (warning) => warnings.push(warning), open)];
    return { files: [...files], entries, warnings };
  }

  const folder = dirname(file);
  const gitDirs = [folder, join(folder, ".git"), dirname(folder)].filter((each) =>
    disk.has(join(each, "HEAD")),
  );
  for (const gitDir of [undefined, ...gitDirs]) {
    const found = readFrom(gitDir ?? folder, gitDir === undefined ? undefined : repositoryAt(gitDir));
    if (found.files.some((each) => disk.real(each) === disk.real(file))) return found;
  }
  return readFrom(folder, undefined, true);
};
