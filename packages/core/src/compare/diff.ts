import { isSameList } from "../align.ts";
import { BOOLEAN, checkOptions } from "../arguments.ts";
import type { Document } from "../document.ts";
import { VerbatiniError } from "../errors.ts";
import { isEntry, isHeader, type Node, type SectionNode } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { checkedDocument, snapshot } from "./inputs.ts";
import { movedBarriers, orderedGroups } from "./pair/order.ts";
import { commentOf, inlineComments, inlineMeaning } from "./pair/comments.ts";
import { pairDocuments, type Pairing, type RowOf } from "./pair/documents.ts";
import { exactKeyOf, keyOf, meaning, occurrence, wholeLine } from "./pair/meaning.ts";
import { eachVersion, isReordered, itemsOf, type Row, type Rows } from "./pair/rows.ts";
import { NO_SECTION, type SectionLines } from "./pair/sections.ts";
import type { Change, DiffOptions, Occurrence } from "./types.ts";

/** A change before it is turned into the public `Change`, with the nodes that it is about. */
interface Difference {
  readonly kind: Change["kind"];
  /** The section that it is in. */
  readonly block: SectionNode;
  readonly key: string | null;
  readonly old: readonly Node[];
  readonly next: readonly Node[];
  readonly isMoved?: true;
  /** Set if only the inline comments on those lines changed. */
  readonly isInline?: true;
  /** The comments that are added or removed with it. `patch` needs them when comments are not reported separately. */
  readonly comments?: readonly Node[];
}

/** The documents and the nodes behind each change that `diff` returned. `patch` looks them up here. */
const sources = new WeakMap<Change, { base: Tree; theirs: Tree; nodes: readonly Node[] }>();

/**
 * Lists the differences in meaning between two documents. Both are read in the dialect of `old`. Layout and quoting do
 * not count, nor does order unless it matters to the file's reader.
 */
export function diff(old: Document, next: Document, options?: DiffOptions): Change[] {
  checkOptions("diff", options, { comments: BOOLEAN });
  const hasComments = options?.comments === true;
  const base = snapshot(checkedDocument(old, "the old document"));
  const theirs = snapshot(checkedDocument(next, "the new document"), old);
  const pairing = pairDocuments({ base, ours: undefined, theirs }, hasComments);
  return Array.from(differences(pairing, theirs.top, hasComments), (found) => {
    const change = toChange(found);
    const nodes = found.old.concat(found.next, hasComments ? [] : (found.comments ?? []));
    sources.set(change, { base, theirs, nodes });
    return change;
  });
}

/** The two documents that some changes came from, and the nodes whose content or whose order the changes are about. */
export function sourceOf(changes: readonly Change[]) {
  const all = Array.isArray(changes) ? Array.from(changes, (change) => sources.get(change)) : [undefined];
  const [first] = all;
  if (all.some((source) => !source || source.base !== first!.base))
    throw new VerbatiniError(
      "invalid-argument",
      "patch takes the changes that one call of diff gave, and no copies; merge the documents instead",
    );
  const nodesOf = (isWanted: (change: Change) => boolean): Set<Node> =>
    new Set(all.flatMap((source, at) => (isWanted(changes[at]!) ? source!.nodes : [])));
  const content = nodesOf(({ type }) => type !== "moved");
  return first && { ...first, content, order: nodesOf(({ kind }) => kind !== "comment") };
}

function toChange({ kind, block, key, old, next, isMoved, isInline }: Difference): Change {
  const record: (node: Node) => Occurrence | Occurrence[] = isInline
    ? inlineComments
    : isMoved
      ? wholeLine
      : occurrence;
  const [before, after] = [old.flatMap(record), next.flatMap(record)];
  const type = isMoved ? "moved" : before.length === 0 ? "added" : after.length === 0 ? "removed" : "changed";
  const section = block.nameOrNull;
  const header = section === null ? null : occurrence(block);
  return { type, kind, section, header, key, old: before, new: after };
}

function* differences(pairing: Pairing, top: SectionNode, hasComments: boolean): Iterable<Difference> {
  const { rowOf, aroundBarriers } = pairing;
  yield* changedKeys(top, pairing.directives);
  for (const { relation, rows } of pairing.groups) {
    for (const row of [...rows.base.filter(({ theirs }) => !theirs), ...rows.theirs])
      yield* inSection(row, pairing, hasComments);
    if (relation !== "repeated" || !isReordered(rows.base, rows.theirs)) continue;
    const { base, theirs } = eachVersion(itemsOf(rows), (list) => list.map(({ blocks }) => blocks[0]!));
    yield { kind: "section", block: theirs[0]!, key: null, old: base, next: theirs, isMoved: true };
  }
  const oldOf = (node: Node): Node | undefined => rowOf.get(node)?.base;
  for (const node of movedBarriers(aroundBarriers.base, aroundBarriers.theirs, oldOf)) {
    const kind = isHeader(node) ? "section" : isEntry(node) ? "key" : "line";
    const block = kind === "line" ? top : node.block;
    yield { kind, block, key: keyOf(node), old: [oldOf(node)!], next: [node], isMoved: true };
  }
}

function* inSection(
  row: Row<SectionLines>,
  { keys, rowOf }: Pairing,
  hasComments: boolean,
): Iterable<Difference> {
  const { base = NO_SECTION, theirs = NO_SECTION } = row;
  const block = (theirs.blocks[0] ?? base.blocks[0])!;
  if (!row.base || !row.theirs) {
    const [old, next] = [base.blocks.slice(0, 1), theirs.blocks.slice(0, 1)];
    yield {
      kind: "section",
      block,
      key: null,
      old,
      next,
      comments: theirs.nodes.filter((node) => !node.isContent),
    };
  }
  yield* changedKeys(block, keys.get(row)!);
  yield* movedKeys(block, base.settings, theirs.settings, rowOf);
  if (hasComments) yield* changedComments(block, base.nodes, theirs.nodes, rowOf);
}

function* changedKeys(block: SectionNode, keys: readonly Rows<Node>[]): Iterable<Difference> {
  for (const { base: old, theirs: next } of keys.map(itemsOf)) {
    if (isSameList(old.map(meaning), next.map(meaning))) continue;
    const key = keyOf((next[0] ?? old[0])!);
    const comments = old.length > 0 && next.length > 0 ? [] : old.concat(next).flatMap(commentOf);
    yield { kind: key === null ? "line" : "key", block, key, old, next, comments };
  }
}

/** Finds different keys that changed places, where that matters. */
function* movedKeys(
  block: SectionNode,
  base: readonly Node[],
  theirs: readonly Node[],
  rowOf: RowOf,
): Iterable<Difference> {
  const isStaying = (node: Node): boolean => Boolean(rowOf.get(node)!.base && rowOf.get(node)!.theirs);
  for (const { base: old, theirs: next } of orderedGroups({ base, ours: [], theirs })) {
    if (old.length < 2 || next.length < 2) continue;
    const moved = next.filter(isStaying).map((node) => rowOf.get(node)!.base!);
    if (!isSameList(old.filter(isStaying).map(exactKeyOf), moved.map(exactKeyOf)))
      yield { kind: "key", block, key: keyOf(next[0]!), old, next, isMoved: true };
  }
}

function* changedComments(
  block: SectionNode,
  base: readonly Node[],
  theirs: readonly Node[],
  rowOf: RowOf,
): Iterable<Difference> {
  // Lines are grouped by the content below them, so that a reworded comment is one change.
  const groups = new Map<unknown, { key: string | null; old: Node[]; next: Node[] }>();
  for (const [side, nodes] of [
    ["old", base],
    ["next", theirs],
  ] as const) {
    let below: unknown;
    let key: string | null = null;
    for (const node of nodes.toReversed()) {
      if (node.isContent) below = rowOf.get(node) ?? node;
      if (node.kind !== "comment") key = keyOf(node);
      if (node.kind !== "comment" || rowOf.has(node)) continue;
      if (!groups.has(below)) groups.set(below, { key, old: [], next: [] });
      groups.get(below)![side].push(node);
    }
  }
  for (const { key, old, next } of [...groups.values()].reverse())
    yield { kind: "comment", block, key, old: old.reverse(), next: next.reverse() };
  for (const node of theirs) {
    const old = node.isContent ? rowOf.get(node)?.base : undefined;
    if (old && node.kind !== "directive" && inlineMeaning(old) !== inlineMeaning(node))
      yield { kind: "comment", block, key: keyOf(node), old: [old], next: [node], isInline: true };
  }
}
