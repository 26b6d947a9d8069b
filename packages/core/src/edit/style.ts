// Infers the layout of a new line (indent, separator, line ending and comment marker) from the lines near it.
import { TAB_WIDTH, width } from "../comments/hanging.ts";
import { isPlainAssignment, readComment } from "../comments/line.ts";
import { contentRange } from "../syntax/characters.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Statement } from "../syntax/statement.ts";
import { commentMarker, valueLines } from "../syntax/values.ts";
import { type Chain, isHeader, isLinked, Node, type SectionNode } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";

type Test = (statement: Statement, grammar?: Grammar) => boolean;

/**
 * How many nodes above and below are searched for an example. If none is that near, the first one in the file is used.
 */
const SEARCH_DISTANCE = 24;

const firstExamples = new WeakMap<Chain, Map<Test, Statement | undefined>>();

/**
 * The first statement that passes a test, in the text as it was parsed. Edits do not change that text, so it is cached.
 */
function firstExample(tree: Chain, test: Test): Statement | undefined {
  let found = firstExamples.get(tree);
  if (!found) firstExamples.set(tree, (found = new Map()));
  if (!found.has(test)) {
    const scanner = new Scanner(tree.source, tree.grammar).seek(...contentRange(tree.source));
    let isFound = false;
    while (!isFound && scanner.next()) isFound = test(scanner, tree.grammar);
    found.set(test, isFound ? new Node(scanner) : undefined);
  }
  return found.get(test);
}

/** The nearest content that passes a test: in the block of `content`, else in the blocks nearby, else anywhere. */
function nearest(tree: Tree, content: Node, test: Test): Statement | undefined {
  let up = content;
  let down = tree.contentAfter(content);
  for (const staysInBlock of [true, false]) {
    for (let left = SEARCH_DISTANCE; left > 0 && up !== tree.top && !(staysInBlock && isHeader(up)); left--) {
      if (test(up)) return up;
      up = tree.contentBefore(up);
    }
    for (
      let left = SEARCH_DISTANCE;
      left > 0 && down !== tree.end && !(staysInBlock && isHeader(down));
      left--
    ) {
      if (test(down)) return down;
      down = tree.contentAfter(down);
    }
  }
  return firstExample(tree, test);
}

const endsLine: Test = (statement) => statement.eolStart < statement.end;
const isNested: Test = (statement) => statement.kind === "entry" && statement.nested;
const isDelimited: Test = (statement) => statement.kind === "entry" && !statement.isBare;
const hasValue: Test = (statement) => isDelimited(statement) && /[^\r\n]/.test(statement.raw.charAt(0));
const isContinued: Test = (statement) => statement.kind === "entry" && statement.continued;
const isComment: Test = (statement) => statement.kind === "comment" && !statement.body.startsWith("#!");
const isOwnLineEntry: Test = (statement) =>
  statement.kind === "entry" && !statement.nested && !sharesLine(statement);

const isInSection: Test = (statement) =>
  isLinked(statement) && statement.block !== statement.block.tree.top && isOwnLineEntry(statement);

/** Whether a statement follows a header on that header's line. */
export function sharesLine(statement: Statement): boolean {
  if (!isLinked(statement)) return statement.source[statement.start - 1] === "]";
  const { tree } = statement.block;
  return tree.before(statement) !== tree.top && statement.prev.lineEnding === "";
}

export function lineEndingAt(tree: Tree, node: Node): string {
  const neighbour = node.lineEnding || tree.before(node).lineEnding || tree.after(node).lineEnding;
  return (
    neighbour ||
    (firstExample(tree, endsLine)?.lineEnding ??
      /\r?\n/.exec(tree.source)?.[0] ??
      tree.grammar.style.lineEnding)
  );
}

/** The indent for an entry that follows `content`. */
export function indentAt(tree: Tree, content: Node): string {
  const model = nearest(tree, content, isOwnLineEntry);
  if (tree.grammar.nesting?.isRelative && content.block !== tree.top) {
    const isSibling = model && isLinked(model) && model.block === content.block;
    if (isSibling) return model.indent;
    return content.block.isCloser ? content.block.indent : indentBelow(tree, content.block);
  }
  if (content.block !== tree.top && model && isLinked(model) && model.block === tree.top) {
    // Keys above the first header seldom have the indent of those in a section, and never where headers have no brackets.
    const inSection = nearest(tree, content, isInSection);
    return inSection?.indent ?? (tree.grammar.findBareHeader ? tree.grammar.style.indent : model.indent);
  }
  const isFirstTopKey = content === tree.top && isHeader(tree.contentAfter(content));
  return isFirstTopKey ? "" : (model?.indent ?? tree.grammar.style.indent);
}

/**
 * Where sections nest, the indent for the lines of a section: that of its header, plus the step that is usual nearby.
 */
export function indentBelow(tree: Tree, header: SectionNode): string {
  const model = nearest(tree, header, isOwnLineEntry);
  const step =
    model && isLinked(model) ? model.indent.slice(tree.parentOf(model).indentWidth) : model?.indent;
  return header.indent + (step ?? tree.grammar.style.indent);
}

/** The indent for a line of the nested block that `opener` starts. */
export function nestedIndentAt(tree: Tree, content: Node, opener: Statement): string {
  const model = nearest(tree, content, isNested);
  return model && model.indentWidth > opener.indentWidth ? model.indent : `${opener.indent}  `;
}

/** The indent for the continuation lines of a value whose key has `indent`. */
export function continuationIndentAt(tree: Tree, content: Node, indent: string): string {
  const model = nearest(tree, content, isContinued);
  const lead = model && valueLines(model, tree.grammar).findLast((line) => line.text !== "")?.lead;
  return indent + (lead?.slice(model!.indentWidth) || (indent.includes("\t") ? "\t" : "    "));
}

/** The marker that comments near a node use. */
export function markerAt(tree: Tree, node: Node): string | undefined {
  const { grammar } = tree;
  let model: Statement | undefined;
  for (let left = SEARCH_DISTANCE, up = node, down = node; !model && left > 0; left--) {
    model = [up, down].find((line) => isComment(line));
    up = tree.before(up);
    down = tree.after(down);
  }
  model ??= firstExample(tree, isComment);
  return model ? commentMarker(model.rawComment, grammar) : grammar.commentMarkers[0];
}

/** Splits a separator into its delimiter and the whitespace on each side. */
export function separatorParts(separator: string): [before: string, delimiter: string, after: string] {
  const delimiter = separator.trim();
  const at = delimiter === "" ? separator.length : separator.indexOf(delimiter);
  return [separator.slice(0, at), delimiter, separator.slice(at + delimiter.length)];
}

/**
 * The separator to use once an empty value is filled in: `key =` becomes `key = value`, and `key:` becomes `key:
 * value`.
 */
export function separatorBeforeValue(separator: string): string {
  const [before, delimiter] = separatorParts(separator);
  return before + delimiter + (delimiter !== "" && (before !== "" || delimiter === ":") ? " " : "");
}

/**
 * The whitespace that extends `head` to a column: tabs if `padding` has one, else spaces, and at least one character.
 */
function padTo(head: string, column: number, padding: string): string {
  const from = width(head);
  const tabs = Math.ceil(column / TAB_WIDTH) - Math.floor(from / TAB_WIDTH);
  return padding.includes("\t") ? "\t".repeat(Math.max(tabs, 1)) : " ".repeat(Math.max(column - from, 1));
}

const isDisabledKey: Test = (statement, grammar) =>
  statement.kind === "comment" &&
  statement.body.includes("=") &&
  isPlainAssignment(readComment(statement, grammar!));

/** The separator of the first commented-out key, for a file that has no live entry. */
export function disabledSeparator(tree: Tree): string | undefined {
  const example = firstExample(tree, isDisabledKey);
  if (!example) return undefined;
  const { separator, value } = readComment(example, tree.grammar);
  // Padding that aligns a column of values is left out.
  const short = separator.replace(/\s+/g, " ");
  return value === "" ? separatorBeforeValue(short) : short;
}

/**
 * The separator to write after `head`, which is an indent and a key. It follows the entries near `content`, and is
 * padded if those align their values in a column.
 */
export function separatorAt(tree: Tree, content: Node, head: string): string {
  const withValue = nearest(tree, content, hasValue);
  if (!withValue) {
    const empty = nearest(tree, content, isDelimited);
    return empty
      ? separatorBeforeValue(empty.separator)
      : (disabledSeparator(tree) ?? tree.grammar.style.separator);
  }
  // The longest key of an aligned block has no padding, so its neighbour has to show the alignment.
  const neighbours = isLinked(withValue) ? [tree.contentBefore(withValue), withValue.nextContent] : [];
  const lead = (entry: Statement): string => entry.source.slice(entry.start, entry.valueStart);
  const isPadded = (entry: Statement): boolean => /\t|\s\s/.test(entry.separator);
  const isAligned = (entry: Statement): boolean =>
    hasValue(entry) && isPadded(entry) && width(lead(entry)) === width(lead(withValue));
  const model = isPadded(withValue) ? withValue : neighbours.find(isAligned);
  if (!model) return withValue.separator;
  const [before, delimiter, after] = separatorParts(model.separator);
  // If keys of different lengths have the same padding, it is a fixed separator and not an alignment.
  const isUniform = neighbours.some(
    (entry) => entry.separator === model.separator && width(lead(entry)) !== width(lead(model)),
  );
  if (isUniform && model === withValue) return model.separator;
  if (/\t|\s\s/.test(before))
    return padTo(head, width(model.indent + model.rawKey + before), before) + delimiter + after;
  return before + delimiter + padTo(head + before + delimiter, width(lead(model)), after);
}
