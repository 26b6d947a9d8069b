import { VerbatiniError } from "@verbatini/core";
import { append, asciiLowerCase, checkedAnswer } from "@verbatini/core/internal";
import { checkGitOptions } from "./arguments.ts";
import { checkType, convert } from "./conversions.ts";
import { checkText, type Key, parseKey, subsectionOf } from "./keys.ts";
import { refspecKey } from "./refspecs.ts";
import type { Site } from "./site.ts";
import type {
  GitEntry,
  GitGetOptions,
  GitMatching,
  GitSelection,
  GitTypes,
  GitUrlOptions,
  GitWarning,
  RefspecOptions,
} from "./types.ts";
import { entriesForUrl, parseUrl } from "./urls.ts";

/** The type of a value that is read with the given `type` option. Without that option it is `string | null`. */
export type GitValue<Type> = Type extends keyof GitTypes ? GitTypes[Type] : string | null;

/** Returns the entries of one key, or all entries if no key is given. */
export type Lookup = (key?: Key) => readonly GitEntry[];

export function matcher(matching: GitMatching | undefined): (value: string | null) => boolean {
  if (matching === undefined) return () => true;
  if (typeof matching === "function") return (value) => checkedAnswer("matching", matching(value));
  if (typeof matching === "string") return (value) => value === matching;
  // `search`, unlike `test`, keeps no state in a global pattern.
  return (value) => value !== null && value.search(matching) >= 0;
}

/**
 * A read-only view of git's settings, addressed by dotted keys such as `remote.origin.url`. Section and variable
 * names ignore case, but subsection names do not.
 */
export class GitConfig {
  /** One warning for each `includeIf` whose condition is unknown, and whose file was therefore not read. */
  readonly warnings: readonly GitWarning[];
  private readonly lookup: Lookup;
  private readonly site: Site;

  /** @internal */
  constructor(lookup: Lookup, site: Site, warnings: readonly GitWarning[] = []) {
    this.warnings = warnings;
    this.lookup = lookup;
    this.site = site;
  }

  /**
   * Returns the last value of a key, or `undefined` if the key is not set. A key without a value gives `null`,
   * unless `type` converts it: as a `bool` it is true.
   */
  get<Type extends keyof GitTypes | undefined = undefined>(
    key: string,
    options: GitGetOptions<Type> & GitUrlOptions = {},
  ): GitValue<Type> | undefined {
    checkGitOptions("get", options, "type", "matching", "url");
    return this.values(key, options).at(-1);
  }

  /**
   * Returns every value of a key, in the order in which git reads them. Throws an error with the code
   * `invalid-value` if one cannot be converted to `type`.
   */
  getAll<Type extends keyof GitTypes | undefined = undefined>(
    key: string,
    options: GitGetOptions<Type> = {},
  ): GitValue<Type>[] {
    checkGitOptions("getAll", options, "type", "matching");
    return this.values(key, options);
  }

  /**
   * Returns entries with their scope, file and line: all of them, those of one key, or those whose key matches a
   * regular expression.
   *
   * With `url`, `key` is `section.name` or just `section`, and the result has the best match for each name. Those
   * entries have no subsection in their key: `http.https://example.org.proxy` is returned as `http.proxy`.
   */
  entries(key?: string | RegExp, options: GitSelection & GitUrlOptions = {}): GitEntry[] {
    checkGitOptions("entries", options, "matching", "url");
    const { matching, url } = options;
    if (url !== undefined) {
      if (typeof key === "string" && matching === undefined) {
        return entriesForUrl(this.lookup(), key, parseUrl(String(url)));
      }
      throw new VerbatiniError("invalid-argument", "url goes with a key or a section, and not with matching");
    }
    const isPattern = key === undefined || key instanceof RegExp;
    const hasKey = matcher(isPattern ? key : undefined);
    const hasValue = matcher(matching);
    // When git reads, it matches a key without a value as an empty string. When it writes, it does not.
    return this.lookup(isPattern ? undefined : parseKey(key)).filter(
      (entry) => hasKey(entry.key) && hasValue(entry.value ?? ""),
    );
  }

  /**
   * Returns the distinct subsections of a section that have at least one key. For `remote`, these are the
   * remotes' names.
   */
  subsections(section: string): string[] {
    checkText("a section name", section);
    const folded = asciiLowerCase(section);
    return [...new Set(this.lookup().flatMap(({ key }) => subsectionOf(key, folded) ?? []))];
  }

  /** Returns a remote's refspecs, in order. */
  refspecs(remote: string, options: RefspecOptions = {}): string[] {
    return this.getAll(refspecKey(remote, options)).filter((value) => value !== null);
  }

  private values<Type extends keyof GitTypes | undefined>(
    key: string,
    { type, matching, url }: GitGetOptions<Type> & GitUrlOptions,
  ): GitValue<Type>[] {
    parseKey(key);
    if (type !== undefined) checkType(type);
    return this.entries(key, { matching, url })
      .map((entry) => (type === undefined ? entry.value : convert(entry, type, this.site)))
      .filter((value) => value !== undefined) as GitValue<Type>[];
  }
}

/** Returns a `GitConfig` with a fixed list of entries. */
export function snapshot(
  entries: Iterable<GitEntry>,
  site: Site,
  warnings?: readonly GitWarning[],
): GitConfig {
  const all = [...entries];
  const byKey = new Map<string, GitEntry[]>();
  for (const entry of all) append(byKey, entry.key, entry);
  return new GitConfig((key) => (key ? (byKey.get(key.canonical) ?? []) : all), site, warnings);
}
