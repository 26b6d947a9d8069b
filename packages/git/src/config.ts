import { VerbatiniError } from "@verbatini/core";
import { append, asciiLowerCase } from "@verbatini/core/internal";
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
  RefspecOptions,
} from "./types.ts";

/** A value as a type or, with none, as it is. */
export type GitValue<Type> = Type extends keyof GitTypes ? GitTypes[Type] : string | null;

/** Gives the entries of one key, or all. */
export type Lookup = (key?: Key) => readonly GitEntry[];

export function matcher(matching: GitMatching | undefined): (value: string | null) => boolean {
  if (matching === undefined) return () => true;
  if (typeof matching === "function") return matching;
  if (typeof matching === "string") return (value) => value === matching;
  // `search`, unlike `test`, keeps no state in a global pattern.
  if (matching instanceof RegExp) return (value) => value !== null && value.search(matching) >= 0;
  throw new VerbatiniError("invalid-argument", "matching must be a string, a RegExp or a function");
}

/** git's settings, by dotted key. Sections and names ignore case; subsections do not. */
export class GitConfig {
  private readonly lookup: Lookup;
  private readonly site: Site;

  /** @internal */
  constructor(lookup: Lookup, site: Site) {
    this.lookup = lookup;
    this.site = site;
  }

  /** The last value: `undefined` if there is none, and `null` for a key with no value, unless it has a type. */
  get<Type extends keyof GitTypes | undefined = undefined>(
    key: string,
    options: GitGetOptions<Type> = {},
  ): GitValue<Type> | undefined {
    return this.getAll(key, options).at(-1);
  }

  /** Every value, in the order in which git reads them. Throws `invalid-value` if any is not of the type. */
  getAll<Type extends keyof GitTypes | undefined = undefined>(
    key: string,
    options: GitGetOptions<Type> = {},
  ): GitValue<Type>[] {
    const { type } = options;
    checkText("a key", key);
    if (type !== undefined) checkType(type);
    return this.entries(key, options)
      .map((entry) => (type === undefined ? entry.value : convert(entry, type, this.site)))
      .filter((value) => value !== undefined) as GitValue<Type>[];
  }

  /** All entries, those of one key, or those whose key contains a pattern, each with its scope, file and line. */
  entries(key?: string | RegExp, { matching }: GitSelection = {}): GitEntry[] {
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
}

/** A configuration that holds these entries for good. */
export function snapshot(entries: Iterable<GitEntry>, site: Site): GitConfig {
  const all = [...entries];
  const byKey = new Map<string, GitEntry[]>();
  for (const entry of all) append(byKey, entry.key, entry);
  return new GitConfig((key) => (key ? (byKey.get(key.canonical) ?? []) : all), site);
}
