import { userInfo } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { attempt } from "@verbatini/node/internal";
import { type Environment, IS_WINDOWS, smallFile, statOf, under, withSlashes } from "./site.ts";

const PREFIX = "%(prefix)/";

export function homeOf(env: Environment): string | undefined {
  const home = env.HOME ?? (IS_WINDOWS ? env.USERPROFILE : undefined);
  return home && withSlashes(home);
}

/**
 * Guesses git's installation prefix. It is compiled into git, so the best evidence is the first git on the PATH.
 */
function installPrefix(env: Environment): string {
  const prefixes = (env.PATH ?? env.Path ?? "")
    .split(delimiter)
    .filter((folder) => statOf(join(folder, IS_WINDOWS ? "git.exe" : "git")))
    .map(dirname);
  const prefix = prefixes.find(
    (each) => each !== "/" && (IS_WINDOWS || statOf(join(each, "share/git-core"))),
  );
  return withSlashes(prefix ?? "/usr");
}

export function systemFile(env: Environment): string {
  if (env.GIT_CONFIG_SYSTEM !== undefined) return env.GIT_CONFIG_SYSTEM;
  const own = `${installPrefix(env)}/etc/gitconfig`;
  return IS_WINDOWS || statOf(own) ? own : "/etc/gitconfig";
}

/** Node can look up only the current account, so others have to be in the password file. */
function homeOfUser(name: string): string | undefined {
  const accounts = (smallFile("/etc/passwd") ?? "").split("\n").map((line) => line.split(":"));
  const listed = accounts.find(([login]) => login === name)?.[5];
  return listed ?? attempt(() => (userInfo().username === name ? userInfo().homedir : undefined));
}

/** Expands a leading `~`, `~user` or `%(prefix)/`. Returns `undefined` if the home folder is unknown. */
export function expandPath(path: string, env: Environment): string | undefined {
  if (path.startsWith(PREFIX)) return under(installPrefix(env), path.slice(PREFIX.length));
  const user = /^~([^/]*)/.exec(path)?.[1];
  if (user === undefined) return path;
  const home = user === "" ? homeOf(env) : homeOfUser(user);
  return home === undefined ? undefined : home + path.slice(user.length + 1);
}
