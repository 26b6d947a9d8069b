// How a row describes the files that its program reads. `readEffective` follows these descriptions.
import type { Globs } from "../syntax/facts.ts";

/** A key or directive that takes in other files. */
export interface Include {
  /** The key, or the first word of the directive. */
  readonly name: string;
  /** The default is every section. */
  readonly section?: string;
  /** The default is at its own line. */
  readonly place?: "before" | "after";
  /** How its argument is written, if not as the dialect writes a value. */
  readonly takes?: "text" | "lines";
  readonly isGlob?: boolean;
  /** Set where it names a folder: matches the names of the files to read in it. */
  readonly inFolder?: RegExp;
  /** What the program does if the file is missing. With `expected` that is normal, and draws no warning. */
  readonly missing: "fatal" | "ignored" | "expected";
}

/** A main file, what it includes, and what is read after it. */
export interface Includes {
  readonly kind: "includes";
  /** The usual names of the main file. It is sought in a file's folder and the two above. */
  readonly mains: readonly string[];
  /** Replacements that turn the path of a file into that of a main file which may include it. */
  readonly mainOf?: readonly (readonly [RegExp, string])[];
  /** Main files that are read in turn. One in `~` counts only when the caller names it. */
  readonly series?: readonly string[];
  /** Read after the main file, which may then be absent. Relative to its folder; `%` is its name without the ending. */
  readonly after?: readonly string[];
  /** The key that names another folder for `after`. */
  readonly afterIn?: string;
  /** A JSON file of settings for one `section`, read last. It is in the folder that `folderKey` names, or else at `usual`. */
  readonly persisted?: { readonly section: string; readonly folderKey: string; readonly usual: string };
  /** After an included file, the file of the same name with this ending is read too, as fail2ban's `.local` is. */
  readonly companion?: string;
  readonly includes?: readonly Include[];
  /** Where a relative include starts, if not at the file that holds it. `prefix` is the folder above that of the main file. */
  readonly relativeTo?: "working folder" | "prefix" | `${"/" | "~/"}${string}`;
  /** If set, an included file starts in the section of the include. With `shared`, its last section then continues below the include. */
  readonly includedSection?: "inherited" | "shared";
  /** Matches the arguments of an include that only the running program can resolve. */
  readonly unknowable?: RegExp;
  /** Keys that take in settings in a way that is not followed. */
  readonly unfollowed?: Globs;
  /** Whether `*` matches a leading dot. */
  readonly readsHidden?: boolean;
  readonly skipsWorldWritable?: boolean;
  readonly skipsCycles?: boolean;
  /** How deep includes may nest. The default is 100. */
  readonly deepest?: number;
  /** Files that the program reads by themselves. */
  readonly except?: Globs;
}

/** Folders, strongest first. The first file of a name hides the others, and so does the first drop-in of a name. */
export interface SearchPath {
  readonly folders: readonly string[];
  /** Whether names have aliases, templates, dash prefixes and a type, each with drop-ins. */
  readonly holdsUnits?: boolean;
}

export interface DropIns {
  readonly kind: "drop-ins";
  readonly searchPaths: readonly SearchPath[];
  /** Matches the names of units, for a file that is in no search path. */
  readonly units: RegExp;
}

/**
 * Files and folders at standard paths, read step by step. The `*.conf` files of one step's folders are sorted together
 * by name. Of two with one name only that of the later step is read, and within a step that of the earlier folder.
 */
export interface Folders {
  readonly kind: "folders";
  readonly steps: readonly (string | readonly string[])[];
  /** Matches the keys that change another key in a way that is not followed, as `plugins+=` does. */
  readonly unfollowed?: RegExp;
}

/** Left to the layer that knows git's scopes and conditions. */
export interface GitScopes {
  readonly kind: "git";
}

export type Layout = Includes | DropIns | Folders | GitScopes;

/** A folder below each of the prefixes in which systemd and its relatives look, strongest first. */
export const inEachPrefix = (folder: string): string[] =>
  ["/etc", "/run", "/usr/local/lib", "/usr/lib", "/lib"].map((prefix) => `${prefix}/${folder}`);
