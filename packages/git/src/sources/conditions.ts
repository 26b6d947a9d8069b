import { dirname, isAbsolute } from "node:path";
import { expandPath, homeOf } from "../paths.ts";
import { matchesGlob } from "../patterns/glob.ts";
import { currentBranch } from "../repository/head.ts";
import { asFolder, realPath, type Site, under } from "../site.ts";

const withAllBelow = (glob: string): string => (glob.endsWith("/") ? `${glob}**` : glob);

/**
 * Escapes a path for use in a glob. Letters are not escaped, because an escaped letter no longer ignores case.
 */
const escaped = (path: string): string => path.replace(/[*?[\\]/g, "\\$&");

/** Expands the pattern of a path condition to a full glob. `file` is the file that contains the condition. */
function pathGlob(pattern: string, file: string | undefined, { env }: Site): string | undefined {
  const home = homeOf(env);
  const glob = expandPath(pattern, { ...env, HOME: home && (realPath(home) ?? home) }) ?? pattern;
  if (!glob.startsWith("./")) return isAbsolute(glob) ? glob : `**/${glob}`;
  return file && escaped(asFolder(dirname(realPath(file) ?? file))) + glob.slice(2);
}

/** Returns the real path and the path as the user reached it, which may contain symbolic links. */
function spellingsOf(path: string, { env, folder, root }: Site): string[] {
  const typed = under(env.PWD && realPath(env.PWD) === folder ? env.PWD : folder, path);
  const real = realPath(typed) ?? typed;
  const inRoot = root && real.startsWith(asFolder(root)) ? [real.slice(asFolder(root).length - 1)] : [];
  return [real, typed, ...inRoot];
}

/** Whether the condition of an `includeIf` in `file` holds; `undefined` if it is of a kind that is not known. */
export function holds(
  condition: string,
  file: string | undefined,
  site: Site,
  hasRemote: (glob: string) => boolean,
): boolean | undefined {
  const kind = /^(?:(?:gitdir|worktree)(?:\/i)?|onbranch|hasconfig:remote\.\*\.url):/.exec(condition)?.[0];
  if (kind === undefined) return undefined;
  const pattern = condition.slice(kind.length);
  if (kind.startsWith("hasconfig")) return hasRemote(pattern);
  if (kind === "onbranch:") {
    const branch = currentBranch(site);
    return branch !== undefined && matchesGlob(withAllBelow(pattern), branch);
  }
  const path = kind.startsWith("gitdir") ? site.repository?.gitDir : site.repository?.workTree;
  const glob = pathGlob(pattern, file, site);
  if (path === undefined || glob === undefined) return false;
  return spellingsOf(path, site).some((each) => matchesGlob(withAllBelow(glob), each, kind.endsWith("/i:")));
}
