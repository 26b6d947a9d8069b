import { VerbatiniError } from "../errors.ts";
import { needRoom } from "../limits.ts";
import { PATH_CHARACTER_COST } from "../memory-costs.ts";
import { countLines } from "./characters.ts";
import type { Grammar } from "./grammar.ts";
import type { Statement } from "./statement.ts";

/** The names of a section's ancestors, outermost first, followed by its own name. */
export type Path = readonly string[];

/** Each header holds its whole path, so time and memory grow with the square of the depth. */
const MOST_LEVELS = 1000;
/** A path of this many characters and levels is covered by the cost of its header. */
const SHORT_PATH = 64;

/** Returns the path of the lines below a header, given the path of the lines above it. */
export function pathBelow(header: Statement, open: Path, grammar: Grammar, file?: string): Path {
  if (isCloser(header, grammar)) return open.length > 1 ? open.slice(0, -1) : open;
  const path = grammar.nesting?.path(header, open, grammar) ?? [grammar.decodeSection(header.rawName)];
  if (path.length <= MOST_LEVELS) return path;
  // A header that an edit wrote is a text of its own, with no line to name.
  const line = header.start > 0 ? countLines(grammar, header.source, 0, header.start) + 1 : undefined;
  const message = `sections nest more than ${MOST_LEVELS} levels deep; close or flatten them`;
  throw new VerbatiniError("too-large", message, { file, line });
}

/**
 * Returns a function to call with the path of each header of one text. It throws `too-large` before the paths fill the
 * heap, as a long name would if thousands of sections were nested in it.
 */
export function pathCounter(file?: string): (path: Path) => void {
  let size = 0;
  return (path) => {
    if (path.length < 2) return;
    size += Math.max(0, path.reduce((sum, name) => sum + name.length + 1, 0) - SHORT_PATH);
    needRoom(size, PATH_CHARACTER_COST, file);
  };
}

/**
 * Whether a header is a closer: a line that ends a nested section, such as `}` in `krb5`. A closer is treated as a
 * header because the lines below it belong to another section, the parent.
 */
export function isCloser(header: Statement, { nesting }: Grammar): boolean {
  return nesting?.closer !== undefined && header.source.startsWith(nesting.closer, header.bodyStart);
}

export const nameOfPath = (path: Path): string => (path.length === 1 ? path[0]! : path.join("/"));

export function startsWithPath(path: Path, outer: Path): boolean {
  return path.length >= outer.length && outer.every((name, at) => name === path[at]);
}

export const isSamePath = (a: Path, b: Path): boolean => a.length === b.length && startsWithPath(a, b);

/** Whether `path` is a descendant of `outer`. A path is not inside itself. */
export const isInside = (path: Path, outer: Path): boolean =>
  path.length > outer.length && startsWithPath(path, outer);
