import type { GitEntry } from "@verbatini/git";
import {
  asBytes,
  checkEveryScope,
  COMMAND_LINE,
  convert,
  entriesForUrl,
  extendedPattern,
  foldKey,
  matchesBytewise,
  parseKey,
  parseUrl,
  snapshot,
} from "@verbatini/git/internal";
import { hasCode } from "../failures.ts";
import { type Call, matchingOf } from "./call.ts";
import { orExit, STATUS } from "./exit.ts";
import { open, openIfPossible } from "./open.ts";

const ESCAPES = new Map([...'\x07\b\t\n\v\f\r"\\'].map((character, at) => [character, 'abtnvfr"\\'[at]]));

/**
 * Quotes the path in an origin like a C string, if it needs that. As in git, `core.quotePath` does not affect
 * this.
 */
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

function show(text: string, { options, host }: Call): void {
  if (options.type === "color") host.printColored(text);
  else host.print(text);
}

/**
 * Prints the entries, including those before an error. `onBadValue` receives the error for each value of the wrong
 * type, and may rethrow it.
 */
function showEach(entries: Iterable<GitEntry>, call: Call, onBadValue?: (error: Error) => void): void {
  let output = "";
  try {
    for (const entry of entries) {
      try {
        output += format(entry, call);
      } catch (error) {
        if (!hasCode(error, "invalid-value")) throw error;
        onBadValue?.(error as Error);
      }
    }
  } finally {
    show(output, call);
  }
}

/** Lists all entries. With `--type`, values that are not of that type are omitted. */
export function list(call: Call): number {
  checkEveryScope(call.site);
  showEach(open(call), call);
  return STATUS.done;
}

export function getForUrl(call: Call): number {
  const { operands, options, host, site } = call;
  const [name = "", given = ""] = operands;
  if (call.source !== undefined) checkEveryScope(site);
  const url = parseUrl(given);
  const found = entriesForUrl(openIfPossible(call), name, url);
  showEach(found, { ...call, showsKeys: !name.includes(".") }, (error) => {
    // git exits on an invalid number or boolean, but skips an invalid path or colour.
    if (options.type !== "path" && options.type !== "color") throw error;
    host.warn(error.message);
  });
  return found.length === 0 ? STATUS.notFound : STATUS.done;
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
  show(output, call);
  return output === "" ? STATUS.notFound : STATUS.done;
}
