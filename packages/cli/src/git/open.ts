import type { GitEntry } from "@verbatini/git";
import { allEntries, entriesIn, entriesOfFile, STANDARD_INPUT, withIncludes } from "@verbatini/git/internal";
import { isMissingFile } from "@verbatini/node/internal";
import { hasCode } from "../failures.ts";
import type { Call } from "./call.ts";

/** Opens the source immediately, and parses it as the entries are consumed. */
export function open({ source, options, site, host }: Call): Iterable<GitEntry> {
  const input = source === "-" ? host.readInput() : undefined;
  const read = (): Iterable<GitEntry> =>
    source === "-" ? entriesIn(input!, STANDARD_INPUT) : source ? entriesOfFile(source) : allEntries(site);
  if (!(options.has("includes") ?? typeof source !== "object")) return read();
  return withIncludes(read, site, ({ file, line, message }) =>
    host.warn(`${file === undefined ? "" : `${file}:${line}: `}warning: ${message}`),
  );
}

/** Like `open`, but treats a file that cannot be opened as empty, as git's lookups do. */
export function openIfPossible(call: Call): Iterable<GitEntry> {
  try {
    return open(call);
  } catch (error) {
    if (!hasCode(error, "io")) throw error;
    if (!isMissingFile(error)) call.host.warn((error as Error).message);
    return [];
  }
}
