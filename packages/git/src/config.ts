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

/** A value as a type or, with none, as it is. */
export type GitValue<Type> = Type extends keyof GitTypes ? GitTypes[Type] : string | null;

/** Gives the entries of one key, or all. */
export type Lookup = (key?: Key) => readonly GitEntry[];

export function matcher(matching: GitMatching | undefined): (value: string | null) => boolean {
  if (matching === undefined) return () => true;
  if (typeof matching === "function") return (value) => checkedAnswer("matching", matching(value));
  if (typeof matching === "string") return (value) => value === matching;
  // `search`, unlike `test`, keeps no state in a global pattern.
  return (value) => value !== null && value.search(matching) >= 0;
}

/** git's settings, by dotted key. Sections and names ignore case; subsections do not. */
export class GitConfig {
  /** The conditions of `includeIf` that are not known here, and whose files were therefore left out. */
  readonly warnings: readonly GitWarning[];
  private readonly lookup: Lookup;
  private readonly site: Site;

  /** @internal */
  constructor(lookup: Lookup, site: Site, warnings: readonly GitWarning[] = []) {
    this.warnings = warnings;
    this.lookup = lookup;
    this.site = site;
  }

  /** The last value: `undefined` if there is none, and `null` for a key with no value, unless it has a type. */
  get<Type extends keyof GitTypes | undefined = undefined>(
    key: string,
    options: GitGetOptions<Type> & GitUrlOptions = {},
  ): GitValue<Type> | undefined {
    checkGitOptions("get", options, "type", "matching", "url");
    return this.values(key, options).at(-1);
  }

  /** Every value, in the order in which git reads them. Throws `invalid-value` if any is not of the type. */
  getAll<Type extends keyof GitTypes | undefined = undefined>(
    key: string,
    options: GitGetOptions<Type> = {},
  ): GitValue<Type>[] {
    checkGitOptions("getAll", options, "type", "matching");
    return this.values(key, options);
  }

  /**
   * All entries, those of one key, or those whose key contains a pattern, each with its scope, file and line. With
   * `url`, the one that counts for `section.name`, or for each name of `section`, under a key with no subsection.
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
    // When git reads, though not when it writes, a key with no value matches as an empty one.
    return this.lookup(isPattern ? undefined : parseKey(key)).filter(
      (entry) => hasKey(entry.key) && hasValue(entry.value ?? ""),
    );
  }

  /** The subsections of a section that have any key, such as the names of the remotes, each once. */
  subsections(section: string): string[] {
    checkText("a section name", section);
    const folded = asciiLowerCase(section);
    return [...new Set(this.lookup().flatMap(({ key }) => subsectionOf(key, folded) ?? []))];
  }

  /** A remote's refspecs, in order. */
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

/** A configuration that holds these entries for good. */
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
