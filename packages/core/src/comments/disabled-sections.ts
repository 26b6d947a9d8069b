// Finds the sections that are commented out, and the comment lines that enabling one would change.
import { isCloser, isInside, nameOfPath, type Path, pathBelow } from "../syntax/nesting.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { commentMarker } from "../syntax/values.ts";
import { isHeader, type Node } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { isSampleHeader } from "./classify.ts";
import { contentAbove, readDisabled } from "./disabled.ts";
import { commentLine, hasKeyBehindMarkers, withoutMarker } from "./line.ts";
import { roleOf } from "./roles.ts";

/** Consecutive comment lines, and their text without the markers. */
export interface Stretch {
  readonly first: Node;
  readonly last: Node;
  readonly text: string;
}

/** A section that is commented out. */
export interface DisabledSection {
  readonly path: Path;
  /** Its header, its keys and the other lines that lose a marker. Prose between two stretches stays as it is. */
  readonly stretches: readonly Stretch[];
}

/** The header or closing brace that a comment line holds, if it holds one. */
export function disabledHeaderOf(tree: Tree, line: Node): Statement | undefined {
  const { grammar } = tree;
  // The test for a bracket spares most lines a scan.
  const isPossible = line.kind === "comment" && (grammar.findBareHeader || line.body.includes("["));
  if (!isPossible || !/header|closer/.test(commentLine(line).form) || roleOf(line) !== "header")
    return undefined;
  const header = scanFirst(withoutMarker(line), grammar);
  return header.kind === "section" ? header : undefined;
}

/** Whether the run of comments that starts at a line introduces a header. */
function isAboveHeader(tree: Tree, line: Node): boolean {
  while (line.kind === "comment" && !disabledHeaderOf(tree, line)) line = line.next;
  return line.kind === "comment" || (isHeader(line) && line !== tree.end && !line.isCloser);
}

/**
 * Reads the section whose header is the comment line `first`. It covers the rest of that run of comments, and each
 * later run that starts with a key and does not lead up to another header. Either all of its keys have a space after
 * the marker, or none has.
 */
function readSection(tree: Tree, first: Node, header: Statement): DisabledSection {
  const { grammar } = tree;
  const path = pathBelow(header, contentAbove(tree, first).block.path, grammar);
  const stretches: Stretch[] = [{ first, last: first, text: header.source }];
  // Empty lines and inner comments count only if a key follows them. This many stretches are certain so far.
  let kept = 1;
  let open = path;
  let isPadded: boolean | undefined;
  for (let line = first.next; line.kind !== "entry" && !isHeader(line); line = line.next) {
    if (line.kind !== "comment") continue;
    const { indent, padding, text: rest } = commentLine(line);
    const inner = disabledHeaderOf(tree, line);
    const role = roleOf(line);
    // Directly below the header or one of its keys, a line that could be an example is a key too.
    const isNext = line.prev === stretches[kept - 1]!.last;
    const mayBeKey = role === "setting" || (role === "example" && (padding === "" || isNext));
    const isKey = mayBeKey && (isPadded ??= padding !== "") === (padding !== "");
    const wasComment = padding === "" && commentMarker(rest, grammar) !== "";
    if (line.prev.kind !== "comment" && !inner && (!isKey || isAboveHeader(tree, line))) break;
    if (inner) {
      const isOwnCloser = isCloser(inner, grammar) && open.length === path.length;
      open = pathBelow(inner, open, grammar);
      if (!isCloser(inner, grammar) && !isInside(open, path)) break;
      kept = stretches.push({ first: line, last: line, text: inner.source });
      if (isOwnCloser) break;
    } else if (isKey) {
      const key = readDisabled(tree, line);
      kept = stretches.push(key);
      line = key.last;
    } else if (wasComment || rest === "") {
      const count = stretches.push({
        first: line,
        last: line,
        text: indent + padding + rest + line.lineEnding,
      });
      if (wasComment && hasKeyBehindMarkers(line, grammar)) kept = count;
    }
  }
  return { path, stretches: stretches.slice(0, kept) };
}

/** The section whose header a comment line is, if it is one. */
export function disabledSectionAt(tree: Tree, line: Node): DisabledSection | undefined {
  const header = disabledHeaderOf(tree, line);
  return header && !isCloser(header, tree.grammar) ? readSection(tree, line, header) : undefined;
}

/** Whether a commented-out header is only a sample in prose, so that neither it nor its keys are settings. */
export const isSample = (tree: Tree, header: Node, path: Path): boolean =>
  isSampleHeader(
    header,
    () => contentAbove(tree, header) === tree.top && tree.lookup.scope(nameOfPath(path)) !== undefined,
  );

/** The sections that are commented out, in source order. Those nested in one are part of it. */
export function findDisabledSections(tree: Tree): DisabledSection[] {
  const found: DisabledSection[] = [];
  for (let line = tree.after(tree.top); line !== tree.end; line = tree.after(line)) {
    const section = disabledSectionAt(tree, line);
    if (!section) continue;
    if (!isSample(tree, line, section.path)) found.push(section);
    line = section.stretches.at(-1)!.last;
  }
  return found;
}

/** Returns a test for whether a path is that of the section which a caller named, or lies within it. */
export function pathMatcher(tree: Tree, section: unknown): (path: Path) => "same" | "inside" | undefined {
  const { grammar } = tree;
  const fold = (name: string): string => (grammar.looseSection ?? grammar.foldSection)(name);
  const given = Array.isArray(section) ? section.join("/") : section;
  if (typeof given !== "string" || section === "") return () => undefined;
  const wanted = fold(grammar.sectionName?.(given) ?? given);
  return (path) => {
    const depth = path.findIndex((_, at) => fold(path.slice(0, at + 1).join("/")) === wanted);
    return depth < 0 ? undefined : depth === path.length - 1 ? "same" : "inside";
  };
}
