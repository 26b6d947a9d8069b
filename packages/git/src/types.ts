/** Where a setting comes from. `command` is the environment, or a file that was asked for by name. */
export type GitScope = "system" | "global" | "local" | "worktree" | "command";

/** One occurrence of a key. */
export interface GitEntry {
  /** As git lists it: in lower case, but for the subsection. */
  readonly key: string;
  /** `null` for a key with no value. */
  readonly value: string | null;
  /** An included file has the scope of the file that includes it. */
  readonly scope: GitScope;
  /** The absolute path of its file, if it has one. */
  readonly file: string | undefined;
  /** The line on which it starts, counted from 1; `undefined` for a setting from the environment. */
  readonly line: number | undefined;
  /** What `git config --show-origin` says, such as `file:.git/config`. */
  readonly origin: string;
}

/** A setting that was passed over, though some git may obey it. */
export interface GitWarning extends Pick<GitEntry, "file" | "line"> {
  readonly code: "unknown-condition";
  readonly message: string;
}

/** What a value becomes, by the name of its type. */
export interface GitTypes {
  bool: boolean;
  /** Refuses what a number cannot hold exactly. */
  int: number;
  /** git's `int`, with all of its 64 bits. */
  bigint: bigint;
  "bool-or-int": boolean | number;
  "bool-or-str": boolean | string;
  path: string;
  /** An ANSI escape sequence, which is empty for `normal`. */
  color: string;
}

/** An exact value, a pattern that it contains, or a test such as `gitPattern` makes. */
export type GitMatching = string | RegExp | ((value: string | null) => boolean);

/** Which values of a key are meant. */
export interface GitSelection {
  /** Only those with this value. */
  matching?: GitMatching | undefined;
}

/** The options of `get` and `getAll`. */
export interface GitGetOptions<Type> extends GitSelection {
  /** Converts each value as `git config --type` does. */
  type?: Type;
}

/** The further option of `get` and `entries`. */
export interface GitUrlOptions {
  /** Takes the value whose subsection fits this URL best, as `git config --get-urlmatch` does. Not with `matching`. */
  url?: string | URL | undefined;
}

/** The options of `unset`. */
export interface GitUnsetOptions extends GitSelection {
  /** Take every value that matches. Without it, a second match is an `ambiguous` error. */
  all?: boolean | undefined;
}

/** The options of `set`. */
export interface GitSetOptions extends GitUnsetOptions {
  /** One line to put after the value, as `git config --comment` does. By default a comment that is there stays. */
  comment?: string | undefined;
}

/** The options of `add`. */
export interface GitAddOptions extends Pick<GitSetOptions, "comment"> {
  /** Do nothing if the key already has this value. */
  ifMissing?: boolean | undefined;
}

/** Which of a remote's two lists of refspecs is meant. */
export interface RefspecOptions {
  /** The default is `fetch`. */
  direction?: "fetch" | "push" | undefined;
}

/** Which configuration is meant. */
export interface GitLocation {
  /** Any folder inside the repository. The default is the current one. */
  cwd?: string | URL | undefined;
  /** Stands in for `process.env`, whole. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The one file that git's flag of this name chooses. */
  scope?: Exclude<GitScope, "command"> | undefined;
  /** One file, relative to `cwd`. */
  file?: string | URL | undefined;
}
