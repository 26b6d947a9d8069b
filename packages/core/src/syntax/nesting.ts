import type { Grammar } from "./grammar.ts";
import type { Statement } from "./statement.ts";

/** The names of a section and of those around it, outermost first. */
export type Path = readonly string[];

/** The path that is open below a header, given the one that was open above it. */
export function pathBelow(header: Statement, open: Path, grammar: Grammar): Path {
  if (isCloser(header, grammar)) return open.length > 1 ? open.slice(0, -1) : open;
  return grammar.nesting?.path(header, open, grammar) ?? [grammar.decodeSection(header.rawName)];
}

/** Whether a header is the line that ends a nested section. It heads the lines that go on with the parent. */
export function isCloser(header: Statement, { nesting }: Grammar): boolean {
  return nesting?.closer !== undefined && header.source.startsWith(nesting.closer, header.bodyStart);
}

export const nameOfPath = (path: Path): string => (path.length === 1 ? path[0]! : path.join("/"));

export function startsWithPath(path: Path, outer: Path): boolean {
  return path.length >= outer.length && outer.every((name, at) => name === path[at]);
}

export const isSamePath = (a: Path, b: Path): boolean => a.length === b.length && startsWithPath(a, b);

export const isInside = (path: Path, outer: Path): boolean =>
  path.length > outer.length && startsWithPath(path, outer);
