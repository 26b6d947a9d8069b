import { locate, startingSite } from "./repository/locate.ts";
import type { Site } from "./site.ts";
import { withIncludes } from "./sources/includes.ts";
import { allEntries, machineEntries } from "./sources/scopes.ts";
import type { GitEntry, GitLocation } from "./types.ts";

// git reads settings for its own use around every `git config`, so a fault in them ends a call that names another file.

function check(read: (site: Site) => Iterable<GitEntry>, site: Site): void {
  Array.from(withIncludes(() => read(site), site));
}

/** What git does before it looks at its arguments. */
export function startUp(location: GitLocation): Site {
  const start = startingSite(location);
  check(machineEntries, start);
  return locate(start);
}

/** What git does before it writes a file, or prints what may need a pager. */
export function checkEveryScope(site: Site): void {
  check(allEntries, site);
}
