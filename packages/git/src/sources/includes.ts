import { isAbsolute } from "node:path";
import { VerbatiniError } from "@verbatini/core";
import { subsectionOf } from "../keys.ts";
import { expandPath } from "../paths.ts";
import { matchesGlob } from "../patterns/glob.ts";
import { realPath, type Site, withSlashes } from "../site.ts";
import type { GitEntry } from "../types.ts";
import { holds } from "./conditions.ts";
import { entriesIfThere, FILE_ORIGIN, type FileSource, fileSource } from "./file.ts";

const DEEPEST = 10;

const isRemoteUrl = (key: string): boolean =>
  key.endsWith(".url") && subsectionOf(key, "remote") !== undefined;

const refusal = (message: string, { file, line }: GitEntry): VerbatiniError =>
  new VerbatiniError("malformed", message, { file, line });

/** The file that an include names, relative to the one that holds it. */
function targetOf(include: GitEntry, site: Site): FileSource {
  const { key, value, scope, origin } = include;
  if (value === null) throw refusal(`${key} has no value; give it the path of a file`, include);
  const path = expandPath(value, site.env);
  if (path === undefined)
    throw refusal(`${key} names an unknown home folder; set HOME, or check the user`, include);
  if (isAbsolute(path)) return fileSource(path, scope, site);
  if (!origin.startsWith(FILE_ORIGIN)) {
    throw refusal(`${key} is relative, but stands in no file; make the path absolute`, include);
  }
  const from = withSlashes(origin.slice(FILE_ORIGIN.length));
  return fileSource(from.slice(0, from.lastIndexOf("/") + 1) + path, scope, site);
}

function tooDeep(chain: readonly GitEntry[]): VerbatiniError {
  const files = chain.map(({ file }) => file && (realPath(file) ?? file));
  const again = files.findIndex((file, at) => files.indexOf(file) < at);
  if (again < 0) return refusal(`includes nest more than ${DEEPEST} deep; flatten them`, chain.at(-1)!);
  const cycle = files.slice(files.indexOf(files[again]), again + 1).join(" -> ");
  return refusal(`includes form a cycle, ${cycle}; remove one of them`, chain[again - 1]!);
}

/** Entries with each included file spliced in. `read` may be called twice, to find the remotes first. */
export function withIncludes(read: () => Iterable<GitEntry>, site: Site): Iterable<GitEntry> {
  let urls: string[] | undefined;
  function hasRemote(glob: string): boolean {
    urls ??= [...follow(read(), [], true)].flatMap(({ key, value }) =>
      isRemoteUrl(key) ? (value ?? []) : [],
    );
    return urls.some((url) => matchesGlob(glob, url));
  }

  /** `chain` holds the includes that led here. In the search for remotes, every condition on them holds. */
  function* follow(
    entries: Iterable<GitEntry>,
    chain: GitEntry[],
    seeksRemotes: boolean,
  ): Iterable<GitEntry> {
    const forbidsRemotes = seeksRemotes && chain.some(({ key }) => key !== "include.path");
    for (const entry of entries) {
      const { key, file } = entry;
      if (forbidsRemotes && isRemoteUrl(key)) {
        throw refusal(
          "beside a hasconfig condition, no file of an includeIf may set a remote's url; move it",
          entry,
        );
      }
      yield entry;
      const condition = key.endsWith(".path") ? subsectionOf(key, "includeif") : undefined;
      const applies =
        condition === undefined
          ? key === "include.path"
          : holds(condition, file, site, seeksRemotes ? () => true : hasRemote);
      const included = applies ? entriesIfThere(targetOf(entry, site)) : undefined;
      if (!included) continue;
      if (chain.length === DEEPEST) throw tooDeep([...chain, entry]);
      yield* follow(included, [...chain, entry], seeksRemotes);
    }
  }
  return follow(read(), [], false);
}
