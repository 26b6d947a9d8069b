import { isCloser, isInside, type Path, pathBelow } from "../syntax/nesting.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { commentMarker } from "../syntax/values.ts";
import { mayBeHeader } from "../tree/markers.ts";
import { isHeader, type Node, scanAll } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { disabledKeyOf, readDisabled, splitComment } from "./disabled.ts";

/** Comment lines, and what they are without their markers. */
export interface Stretch {
  readonly first: Node;
  readonly last: Node;
  readonly text: string;
}

/** A section that is commented out. */
export interface DisabledSection {
  readonly path: Path;
  /** Its header, its keys and the lines among them. Prose between two of these stays as it is. */
  readonly stretches: readonly Stretch[];
}

/** The header or closer that a comment line would be. */
export function disabledHeaderOf(tree: Tree, line: Node): Statement | undefined {
  if (line.kind !== "comment" || !mayBeHeader(tree, line)) return undefined;
  const [indent, padding, rest] = splitComment(line, tree.grammar);
  const read = scanFirst(indent + padding.replace(/^ (?! )/, "") + rest + line.lineEnding, tree.grammar);
  const isProse = read.raw !== "" || (read.rawName === read.rawKey && /[a-z][.:,]$/.test(rest));
  return read.kind === "section" && !isProse ? read : undefined;
}

/** Whether a comment line is a key that is commented out once or more. */
export function holdsKey(tree: Tree, line: Statement): boolean {
  const { grammar } = tree;
  let text = line.rawComment;
  for (let marker; (marker = commentMarker(text, grammar)) !== "";) text = text.slice(marker.length);
  const read = scanFirst(text.trim(), grammar);
  return read.kind === "entry" && (!read.isBare || /^(?:\S+| \S*[-_]\S*)$/.test(text));
}

/** Whether the run of comments that starts at a line introduces a header. */
function isAboveHeader(tree: Tree, line: Node): boolean {
  while (line.kind === "comment" && !disabledHeaderOf(tree, line)) line = line.next;
  return line.kind === "comment" || (isHeader(line) && line !== tree.end && !line.isCloser);
}

/**
 * Reads the section whose header is the comment line `first`. It goes on through the lines below, and through later runs
 * of comments that start with a key and introduce no header. Its keys all have a space after the marker, or none has.
 */
function readSection(tree: Tree, first: Node, header: Statement): DisabledSection {
  const { grammar } = tree;
  const path = pathBelow(header, tree.contentAt(first).block.path, grammar);
  const stretches: Stretch[] = [{ first, last: first, text: header.source }];
  let kept = 1;
  let open = path;
  let isPadded: boolean | undefined;
  for (let line = first.next; line.kind !== "entry" && !isHeader(line); line = line.next) {
    if (line.kind !== "comment") continue;
    const [indent, padding, rest] = splitComment(line, grammar);
    const inner = disabledHeaderOf(tree, line);
    const isKey =
      !inner &&
      disabledKeyOf(line, grammar) !== undefined &&
      (isPadded ??= padding !== "") === (padding !== "");
    const isEscaped = padding === "" && commentMarker(rest, grammar) !== "";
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
    } else if (isEscaped || rest === "") {
      const count = stretches.push({
        first: line,
        last: line,
        text: indent + padding + rest + line.lineEnding,
      });
      if (isEscaped && holdsKey(tree, line)) kept = count;
    }
  }
  return { path, stretches: stretches.slice(0, kept) };
}

/** The section whose header a comment line is, if it is one. */
export function disabledSectionAt(tree: Tree, line: Node): DisabledSection | undefined {
  const header = disabledHeaderOf(tree, line);
  return header && !isCloser(header, tree.grammar) ? readSection(tree, line, header) : undefined;
}

/** The sections that are commented out, in source order. Those nested in one are part of it. */
export function findDisabledSections(tree: Tree): DisabledSection[] {
  const found: DisabledSection[] = [];
  for (let line = tree.after(tree.top); line !== tree.end; line = tree.after(line)) {
    const section = disabledSectionAt(tree, line);
    if (!section) continue;
    found.push(section);
    line = section.stretches.at(-1)!.last;
  }
  return found;
}

/** The statements that a section would be, each stretch's by themselves. */
export function statementsOf(tree: Tree, { stretches }: DisabledSection): Statement[][] {
  return stretches.map(({ text }) => (text === "" ? [] : scanAll(text, tree.grammar)));
}
