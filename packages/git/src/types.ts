/** The scope that a setting comes from. `command` means the environment, or a file that was given by name. */
export type GitScope = "system" | "global" | "local" | "worktree" | "command";

/** One occurrence of a key. */
export interface GitEntry {
  /** The key as `git config --list` prints it: in lower case, except for the subsection. */
  readonly key: string;
  /** The value, or `null` for a key without one. */
  readonly value: string | null;
  /** The scope of the setting. An included file has the scope of the file that includes it. */
  readonly scope: GitScope;
  /** The absolute path of the file, or `undefined` if the setting does not come from a file. */
  readonly file: string | undefined;
  /** The number of the entry's first line, counted from 1, or `undefined` for a setting from the environment. */
  readonly line: number | undefined;
  /** The origin as `git config --show-origin` prints it, such as `file:.git/config`. */
  readonly origin: string;
}

/** An `includeIf` that was skipped because its condition is unknown. A newer git may follow it. */
export interface GitWarning extends Pick<GitEntry, "file" | "line"> {
  readonly code: "unknown-condition";
  readonly message: string;
}

/** Maps each name that the `type` option accepts to the type of the converted value. */
export interface GitTypes {
  bool: boolean;
  /** An integer. One that a JavaScript number cannot hold exactly is an error; use `bigint` for those. */
  int: number;
  /** An integer with the full 64-bit range of git's `int` type. */
  bigint: bigint;
  "bool-or-int": boolean | number;
  "bool-or-str": boolean | string;
  path: string;
  /** An ANSI escape sequence. It is empty for the colour `normal`. */
  color: string;
}

/**
 * Tests a value. A string must equal it, a regular expression must match somewhere in it, and a function must
 * return true for it. `gitPattern` makes such a function from one of git's own patterns.
 */
export type GitMatching = string | RegExp | ((value: string | null) => boolean);

/** Selects among the values of a key that occurs more than once. */
export interface GitSelection {
  /** Selects the values that match. */
  matching?: GitMatching | undefined;
}

/** The options of `get` and `getAll`. */
export interface GitGetOptions<Type> extends GitSelection {
  /** Converts each value as `git config --type` does. */
  type?: Type;
}

/** The `url` option of `get` and `entries`. */
export interface GitUrlOptions {
  /**
   * Selects the value whose subsection matches this URL best, as `git config --get-urlmatch` does. It cannot be
   * combined with `matching`.
   */
  url?: string | URL | undefined;
}

/** The options of `unset`. */
export interface GitUnsetOptions extends GitSelection {
  /**
   * Applies to every value that matches. Without it, more than one match throws an error with the code
   * `ambiguous`.
   */
  all?: boolean | undefined;
}

/** The options of `set`. */
export interface GitSetOptions extends GitUnsetOptions {
  /**
   * A one-line comment to write after the value, as `git config --comment` does. By default an existing comment
   * is kept.
   */
  comment?: string | undefined;
}

/** The options of `add`. */
export interface GitAddOptions extends Pick<GitSetOptions, "comment"> {
  /** Does nothing if the key already has this value. */
  ifMissing?: boolean | undefined;
}

/** The options of the methods that read and edit a remote's refspecs. */
export interface RefspecOptions {
  /** Whether to use the remote's `fetch` or its `push` refspecs. The default is `fetch`. */
  direction?: "fetch" | "push" | undefined;
}

/** Selects the repository, and the configuration file or files in it. */
export interface GitLocation {
  /** Any folder inside the repository. The default is the current working directory. */
  cwd?: string | URL | undefined;
  /** The environment variables to use. They replace `process.env`, and are not merged with it. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Uses only the file of this scope, as `git config --global` or `--local` does. */
  scope?: Exclude<GitScope, "command"> | undefined;
  /** Uses only this file, as `git config --file` does. A relative path starts from `cwd`. */
  file?: string | URL | undefined;
}
