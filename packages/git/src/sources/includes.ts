import { isAbsolute } from "node:path";
import { VerbatiniError } from "@verbatini/core";
import { GIT_SETTING_COST, needRoom, quoted } from "@verbatini/core/internal";
import { subsectionOf } from "../keys.ts";
import { expandPath } from "../paths.ts";
import { matchesGlob } from "../patterns/glob.ts";
import { realPath, type Site, withSlashes } from "../site.ts";
import type { GitEntry, GitWarning } from "../types.ts";
import { holds } from "./conditions.ts";
import { entriesIfThere, FILE_ORIGIN, type FileSource, fileSource } from "./file.ts";

const DEEPEST = 10;
/** git has no such limit, so ten files that each include the next ten times make it read ten billion files. */
const MOST_INCLUDES = 10_000;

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

function tooMany({ file, line }: GitEntry): VerbatiniError {
  const message = `there are more than ${MOST_INCLUDES} includes to follow; include each file only once`;
  return new VerbatiniError("too-large", message, { file, line });
}

function unknownCondition(condition: string, { file, line }: GitEntry): GitWarning {
  // Only the keyword is shown, because the rest of the condition may be a URL with a password.
  const keyword = quoted(/^(?:hasconfig:)?[^:]*:?/.exec(condition)![0]);
  const known = "gitdir:, worktree:, onbranch: and hasconfig:remote.*.url:";
  const message = `this file is not included, as the condition ${keyword} is unknown; the known ones are ${known}`;
  return { code: "unknown-condition", message, file, line };
}

/** Gives the entries of a file, unless it is missing. */
type Opener = (source: FileSource) => Iterable<GitEntry> | undefined;

/** Reads each file once, however often it is included. */
function fileReader(open: Opener): Opener {
  const files = new Map<string, GitEntry[]>();
  function* remembered(name: string, entries: Iterable<GitEntry>): Iterable<GitEntry> {
    const all: GitEntry[] = [];
    for (const entry of entries) {
      all.push(entry);
      yield entry;
    }
    files.set(name, all);
  }
  return (source) => {
    const name = source.scope + source.origin;
    if (files.has(name)) return files.get(name);
    const entries = open(source);
    return entries && remembered(name, entries);
  };
}

/**
 * Yields the entries with their includes expanded. `applies` evaluates a condition, and `check` is called with
 * each entry and the chain of includes that led to it.
 */
function spliced(
  top: Iterable<GitEntry>,
  site: Site,
  open: Opener,
  applies: (condition: string, include: GitEntry) => boolean | undefined,
  check?: (entry: GitEntry, chain: readonly GitEntry[]) => void,
): Iterable<GitEntry> {
  const read = fileReader(open);
  let includeCount = 0;
  let entryCount = 0;
  function* follow(entries: Iterable<GitEntry>, chain: readonly GitEntry[]): Iterable<GitEntry> {
    for (const entry of entries) {
      const { key, file } = entry;
      needRoom(++entryCount, GIT_SETTING_COST, file);
      check?.(entry, chain);
      yield entry;
      const condition = key.endsWith(".path") ? subsectionOf(key, "includeif") : undefined;
      if (condition === undefined && key !== "include.path") continue;
      if (++includeCount > MOST_INCLUDES) throw tooMany(entry);
      if (condition !== undefined && !applies(condition, entry)) continue;
      const included = read(targetOf(entry, site));
      if (!included) continue;
      if (chain.length === DEEPEST) throw tooDeep([...chain, entry]);
      yield* follow(included, [...chain, entry]);
    }
  }
  return follow(top, []);
}

/**
 * Collects the remotes' URLs for `hasconfig:` conditions. As in git, all such conditions count as true during
 * this pass.
 */
function remoteUrls(top: Iterable<GitEntry>, site: Site, open: Opener): string[] {
  function check(entry: GitEntry, chain: readonly GitEntry[]): void {
    if (!isRemoteUrl(entry.key) || chain.every(({ key }) => key === "include.path")) return;
    throw refusal(
      "beside a hasconfig condition, no file of an includeIf may set a remote's url; move it",
      entry,
    );
  }
  const entries = spliced(
    top,
    site,
    open,
    (condition, { file }) => holds(condition, file, site, () => true),
    check,
  );
  return [...entries].flatMap(({ key, value }) => (isRemoteUrl(key) ? (value ?? []) : []));
}

/** Entries with each included file spliced in. `read` may be called twice, to find the remotes first. */
export function withIncludes(
  read: () => Iterable<GitEntry>,
  site: Site,
  warn?: (warning: GitWarning) => void,
  open: Opener = entriesIfThere,
): Iterable<GitEntry> {
  let urls: string[] | undefined;
  const hasRemote = (glob: string): boolean =>
    (urls ??= remoteUrls(read(), site, open)).some((url) => matchesGlob(glob, url));
  const warned = new Set<GitEntry>();
  return spliced(read(), site, open, (condition, include) => {
    const isMet = holds(condition, include.file, site, hasRemote);
    if (isMet === undefined && !warned.has(include)) {
      warned.add(include);
      warn?.(unknownCondition(condition, include));
    }
    return isMet;
  });
}
