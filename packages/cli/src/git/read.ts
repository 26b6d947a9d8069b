import type { GitEntry } from "@verbatini/git";
import {
  allEntries,
  asBytes,
  checkEveryScope,
  COMMAND_LINE,
  convert,
  entriesIn,
  entriesOfFile,
  extendedPattern,
  foldKey,
  matchesBytewise,
  parseKey,
  snapshot,
  STANDARD_INPUT,
  withIncludes,
} from "@verbatini/git/internal";
import { isMissingFile } from "@verbatini/node/internal";
import { hasCode } from "../failures.ts";
import { type Call, matchingOf } from "./call.ts";
import { orExit, STATUS } from "./exit.ts";

const ESCAPES = new Map([...'\x07\b\t\n\v\f\r"\\'].map((character, at) => [character, 'abtnvfr"\\'[at]]));

/** An origin with its path quoted as in C, if it needs that. `core.quotePath` has no say here. */
function quotedOrigin(origin: string): string {
  const colon = origin.indexOf(":") + 1;
  const path = asBytes(origin.slice(colon));
  const escape = (byte: string): string =>
    `\\${ESCAPES.get(byte) ?? byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const escaped = path.replace(/[^ -~]|["\\]/g, escape);
  return escaped === path ? origin : `${origin.slice(0, colon)}"${escaped}"`;
}

/** An entry as git prints it. It is empty for an optional path that does not exist. */
function format(entry: GitEntry, { action, options, showsKeys, site }: Call): string {
  const { type } = options;
  const value = options.has("name-only") ? null : type ? convert(entry, type, site) : entry.value;
  if (value === undefined) return "";
  const isNul = options.has("null");
  const [afterLabel, afterKey, end] = isNul ? "\0\n\0" : action === "list" ? "\t=\n" : "\t \n";
  const scope = options.has("show-scope") ? entry.scope + afterLabel : "";
  const origin = options.has("show-origin")
    ? (isNul ? entry.origin : quotedOrigin(entry.origin)) + afterLabel
    : "";
  const key = showsKeys ? entry.key + (value === null ? "" : afterKey) : "";
  return `${scope}${origin}${key}${value ?? ""}${end}`;
}

/** Opens the source at once, and reads it as the entries are asked for. */
function open({ source, options, site, host }: Call): Iterable<GitEntry> {
  const input = source === "-" ? host.readInput() : undefined;
  const read = (): Iterable<GitEntry> =>
    source === "-" ? entriesIn(input!, STANDARD_INPUT) : source ? entriesOfFile(source) : allEntries(site);
  return (options.has("includes") ?? typeof source !== "object") ? withIncludes(read, site) : read();
}

export function list(call: Call): number {
  checkEveryScope(call.site);
  let output = "";
  try {
    for (const entry of open(call)) {
      try {
        output += format(entry, call);
      } catch (error) {
        // A list of one type leaves out what is not of that type.
        if (!hasCode(error, "invalid-value")) throw error;
      }
    }
  } finally {
    call.host.print(output);
  }
  return STATUS.done;
}

/** To a lookup, a file that cannot be opened has no settings. */
function openIfPossible(call: Call): Iterable<GitEntry> {
  try {
    return open(call);
  } catch (error) {
    if (!hasCode(error, "io")) throw error;
    if (!isMissingFile(error)) call.host.warn((error as Error).message);
    return [];
  }
}

export function get(call: Call): number {
  const { operands, options, regexp, site } = call;
  const key = operands[0]!;
  if (call.isPaged && call.source !== undefined) checkEveryScope(site);
  const hasKey = regexp
    ? orExit(STATUS.badPattern, () => extendedPattern(foldKey(key), matchesBytewise(site.env)))
    : undefined;
  if (!regexp) orExit(STATUS.badKey, () => parseKey(key));
  const matching = matchingOf(call);
  const found = snapshot(openIfPossible(call), site)
    .entries(regexp ? undefined : key, { matching })
    .filter((entry) => hasKey?.(entry.key) ?? true)
    .map((entry) => format(entry, call))
    .filter(Boolean);
  const fallback = options.text("default");
  if (found.length === 0 && fallback !== undefined)
    found.push(format({ key, value: fallback, ...COMMAND_LINE }, call));
  const output = call.all ? found.join("") : (found.at(-1) ?? "");
  call.host.print(output);
  return output === "" ? STATUS.notFound : STATUS.done;
}
