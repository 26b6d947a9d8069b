import type { EditResult } from "@verbatini/node";
import type { GitMatching } from "@verbatini/git";
import {
  type Environment,
  type FileSource,
  matchesBytewise,
  namedFile,
  scopeFile,
  type Site,
  valuePattern,
} from "@verbatini/git/internal";
import { Exit, orExit, STATUS, usage } from "./exit.ts";
import { type Options, SCOPES } from "./options.ts";
import type { Request } from "./request.ts";

/** The command's access to its process: the environment, input and output. */
export interface Host {
  readonly cwd: string;
  readonly env: Environment;
  readInput(): Uint8Array;
  print(text: string): void;
  /** Like `print`, but does not escape colour sequences on a terminal. */
  printColored(text: string): void;
  isTerminal(): boolean;
  printChange(file: string, result: EditResult, isNew: boolean): Promise<void>;
  warn(message: string): void;
}

/** A request, and where it applies. */
export interface Call extends Request {
  readonly options: Options;
  readonly host: Host;
  readonly site: Site;
  /** What to read: standard input (`-`), one file, or every scope (`undefined`). */
  readonly source: "-" | FileSource | undefined;
}

export function sourceOf(options: Options, site: Site): Call["source"] {
  const file = options.text("file") ?? site.env.GIT_CONFIG;
  const [scope, second] = SCOPES.filter((each) => options.has(each));
  if (scope && (second || file !== undefined)) {
    throw usage(
      "choose one of --global, --system, --local, --worktree and --file, for which GIT_CONFIG stands",
    );
  }
  if (file !== undefined) return file === "-" ? file : namedFile(file, site);
  // git labels the worktree's file "local" when it is asked for alone.
  return scope && { ...scopeFile(scope, site), scope: scope === "worktree" ? "local" : scope };
}

export function fileToWrite({ site, source = scopeFile("local", site) }: Call): FileSource {
  if (source !== "-") return source;
  throw new Exit(STATUS.fatal, "standard input cannot be written; name a file");
}

export function matchingOf({ pattern, options, site }: Call): GitMatching | undefined {
  if (pattern === undefined || options.has("fixed-value")) return pattern;
  return orExit(STATUS.badPattern, () => valuePattern(pattern, matchesBytewise(site.env)));
}
