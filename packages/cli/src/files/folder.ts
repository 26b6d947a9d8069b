// Finds the configuration files in a folder, for `check`.
import { readdirSync, statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { VerbatiniError } from "@verbatini/core";
import { attempt, choiceOfFile, followLinks } from "@verbatini/node/internal";

const SKIPPED = new Set([".git", "node_modules"]);

export const isFolder = (path: string): boolean => attempt(() => statSync(path))?.isDirectory() ?? false;

/** Whether a path is a folder or below it. Both must have their links followed. */
export function isWithin(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside.split(sep)[0] !== ".." && !isAbsolute(inside);
}

const isConfiguration = (path: string): boolean =>
  /\.ini$/i.test(path) || choiceOfFile(path).rule !== undefined;

/** A link is checked only if it gives its name to a file in the folder that would not be checked otherwise. */
function isWorthFollowing(link: string, top: string): boolean {
  const target = attempt(() => followLinks(link));
  if (target === undefined || !isWithin(top, target)) return false;
  const stats = attempt(() => statSync(target));
  // A link that leads nowhere is reported as a file that cannot be read.
  return !stats || (stats.isFile() && !isConfiguration(target));
}

/**
 * Yields the `*.ini` files below a folder, and those of the programs that we know, sorted by name. `report` gets the
 * error for each folder that cannot be read.
 */
export function* filesIn(
  folder: string,
  report: (error: unknown) => void,
  top = followLinks(folder),
): Iterable<string> {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (cause) {
    const message = `cannot read the folder (${(cause as NodeJS.ErrnoException).code}); check its permissions`;
    return report(new VerbatiniError("io", message, { file: folder, cause }));
  }
  // Not `join`, which would cancel a `..` against a name that may be a link.
  const prefix = folder === "." ? "" : folder.endsWith(sep) || folder.endsWith("/") ? folder : folder + sep;
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = prefix + entry.name;
    if (SKIPPED.has(entry.name)) continue;
    if (entry.isDirectory()) yield* filesIn(path, report, top);
    else if ((entry.isSymbolicLink() ? isWorthFollowing(path, top) : entry.isFile()) && isConfiguration(path))
      yield path;
  }
}
