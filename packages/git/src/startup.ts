import { locate, startingSite } from "./repository/locate.ts";
import type { Site } from "./site.ts";
import { withIncludes } from "./sources/includes.ts";
import { allEntries, machineEntries } from "./sources/scopes.ts";
import type { GitEntry, GitLocation } from "./types.ts";

// git also reads its own settings whenever `git config` runs. So an error in them fails even a call about another
// file.

function check(read: (site: Site) => Iterable<GitEntry>, site: Site): void {
  Array.from(withIncludes(() => read(site), site));
}

/**
 * Imitates git's start-up, before it parses its arguments: checks the system and global files, and finds the
 * repository.
 */
export function startUp(location: GitLocation): Site {
  const start = startingSite(location);
  check(machineEntries, start);
  return locate(start);
}

/**
 * Checks the files of every scope, as git does before it writes a file or prints output that may need a pager.
 */
export function checkEveryScope(site: Site): void {
  check(allEntries, site);
}
