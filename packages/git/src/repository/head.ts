import { lstatSync, readlinkSync } from "node:fs";
import { isRefName } from "../refspecs.ts";
import { type Site, smallFile, statOf, under } from "../site.ts";
import { symbolicRefInTables } from "./reftable.ts";

const BRANCHES = "refs/heads/";
const LONGEST_CHAIN = 5;

/** The ref that a loose ref points to, if it is symbolic. Old repositories use a link for that. */
function symbolicRefInFile(path: string): string | undefined {
  const text = smallFile(path);
  const mayBeLink = text !== undefined || statOf(path.slice(0, path.lastIndexOf("/")))?.isDirectory();
  const link =
    mayBeLink && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() && readlinkSync(path);
  if (link && link.startsWith("refs/")) return link;
  return text?.startsWith("ref:") ? text.slice(4).trim() : undefined;
}

export function hasHead(gitDir: string): boolean {
  const path = `${gitDir}/HEAD`;
  return symbolicRefInFile(path)?.startsWith("refs/") ?? /^[\da-f]{40}/i.test(smallFile(path) ?? "");
}

/** Returns the branch that is checked out, even if it has no commits yet. */
export function currentBranch({ folder, repository }: Site): string | undefined {
  if (!repository) return undefined;
  let name = "HEAD";
  for (let step = 0; step < LONGEST_CHAIN && isRefName(name); step++) {
    const store = under(folder, name === "HEAD" ? repository.gitDir : repository.commonDir);
    const target = statOf(`${store}/reftable`)
      ? symbolicRefInTables(`${store}/reftable`, name)
      : symbolicRefInFile(`${store}/${name}`);
    if (target === undefined) return name.startsWith(BRANCHES) ? name.slice(BRANCHES.length) : undefined;
    name = target;
  }
  return undefined;
}
