import type { Grammar } from "./grammar.ts";
import type { Statement } from "./statement.ts";

/** The names of a section's ancestors, outermost first, followed by its own name. */
export type Path = readonly string[];

/** Returns the path of the lines below a header, given the path of the lines above it. */
export function pathBelow(header: Statement, open: Path, grammar: Grammar): Path {
  if (isCloser(header, grammar)) return open.length > 1 ? open.slice(0, -1) : open;
  return grammar.nesting?.path(header, open, grammar) ?? [grammar.decodeSection(header.rawName)];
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
