import { dirname, isAbsolute } from "node:path";
import { expandPath, homeOf } from "../paths.ts";
import { matchesGlob } from "../patterns/glob.ts";
import { currentBranch } from "../repository/head.ts";
import { asFolder, realPath, type Site, under } from "../site.ts";

const withAllBelow = (glob: string): string => (glob.endsWith("/") ? `${glob}**` : glob);

/** A glob for exactly this path. A capital is left alone: once escaped, it would not ignore case. */
const escaped = (path: string): string => path.replace(/[*?[\\]/g, "\\$&");

/** `file` is the one that holds the condition. */
function gitDirGlob(condition: string, file: string | undefined, { env }: Site): string | undefined {
  const home = homeOf(env);
  const glob = expandPath(condition, { ...env, HOME: home && (realPath(home) ?? home) }) ?? condition;
  if (!glob.startsWith("./")) return isAbsolute(glob) ? glob : `**/${glob}`;
  return file && escaped(asFolder(dirname(realPath(file) ?? file))) + glob.slice(2);
}

function isInGitDir(condition: string, file: string | undefined, site: Site, ignoresCase: boolean): boolean {
  const { env, folder, repository } = site;
  const glob = gitDirGlob(condition, file, site);
  if (!repository || glob === undefined) return false;
  // The second is the path by which the user came, which may lead through links.
  const paths = [
    realPath(under(folder, repository.gitDir)),
    under(env.PWD && realPath(env.PWD) === folder ? env.PWD : folder, repository.gitDir),
  ];
  return paths.some((path) => path !== undefined && matchesGlob(withAllBelow(glob), path, ignoresCase));
}

/** Whether the condition of an `includeIf` in `file` holds. One that git does not know is false. */
export function holds(
  condition: string,
  file: string | undefined,
  site: Site,
  hasRemote: (glob: string) => boolean,
): boolean {
  const kind = /^(?:gitdir|gitdir\/i|onbranch|hasconfig:remote\.\*\.url):/.exec(condition)?.[0];
  if (kind === undefined) return false;
  const glob = condition.slice(kind.length);
  if (kind.startsWith("gitdir")) return isInGitDir(glob, file, site, kind === "gitdir/i:");
  if (kind !== "onbranch:") return hasRemote(glob);
  const branch = currentBranch(site);
  return branch !== undefined && matchesGlob(withAllBelow(glob), branch);
}
