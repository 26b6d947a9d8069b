// The first step of every comparison: finding which line of one version corresponds to which line of another.
import { pairAnywhere, pairItems } from "../../align.ts";
import { isEntry, type Node, type SectionNode } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import { aroundBarriers } from "./order.ts";
import { changedBlocks } from "./changed-blocks.ts";
import { pairComments } from "./comments.ts";
import { accumulates, exactKeyOf, familyOf, looseKeyOf, OCCURRENCES } from "./meaning.ts";
import { allRows, eachVersion, emptyRow, groupByName, joinItems, joinRows, pairOnly } from "./rows.ts";
import type { Row, Rows, Versions } from "./rows.ts";
import { followRenames } from "./renames.ts";
import { directivesOf, exactNameOf, joinSections, linesOf } from "./sections.ts";
import { looseNameOf, readSection, type SectionLines, type BlockRelation, relationOf } from "./sections.ts";

/** The row of each line that was compared. */
export type RowOf = Map<Node, Row<Node>>;

/** The sections of one name. */
export interface SectionGroup {
  readonly relation: BlockRelation;
  readonly rows: Rows<SectionLines>;
}

export interface Pairing {
  /** The blocks that were compared line by line. All the others are the same in the base and in theirs. */
  readonly blocks: Versions<SectionNode[]>;
  readonly groups: readonly SectionGroup[];
  /** Their sections that stand for one of another name in the base. */
  readonly renamed: ReadonlySet<SectionLines>;
  /** For each section, the occurrences of each key. The unreadable lines count as one more key. */
  readonly keys: ReadonlyMap<Row<SectionLines>, Rows<Node>[]>;
  readonly directives: Rows<Node>[];
  readonly aroundBarriers: Versions<Node[]>;
  readonly rowOf: RowOf;
}

/** Pairs the sections of each side with those of the base, then their headers and keys, then their comments. In a merge, `takes` tells which of their changes count. */
export function pairDocuments(
  trees: Versions<Tree | undefined>,
  hasComments: boolean,
  takes?: (node: Node) => boolean,
): Pairing {
  const blocks = changedBlocks(trees);
  const named = groupByName(blocks, looseNameOf, exactNameOf).map((group) => {
    const relation = relationOf(group);
    const split = (list: SectionNode[]) =>
      relation === "merged" && list[0] ? [list] : list.map((one) => [one]);
    return { relation, sections: eachVersion(group, (list) => split(list).map(readSection)) };
  });
  const renamed = trees.ours && takes ? followRenames(named, takes) : new Set<SectionLines>();
  const groups = named.map(({ relation, sections }) => ({
    relation,
    rows: joinSections(sections, relation),
  }));

  const rowOf: RowOf = new Map();
  const directives = pairKeys(eachVersion(blocks, directivesOf), rowOf);
  const keys = new Map<Row<SectionLines>, Rows<Node>[]>();
  for (const row of groups.flatMap((group) => allRows(group.rows))) {
    pairHeaders(linesOf(row, "blocks"), rowOf);
    keys.set(row, pairKeys(linesOf(row, "settings"), rowOf));
    if (hasComments) pairOtherLines(linesOf(row, "nodes"), rowOf);
  }
  return {
    blocks,
    groups,
    renamed,
    keys,
    directives,
    aroundBarriers: eachVersion(blocks, aroundBarriers),
    rowOf,
  };
}

/** Pairs the occurrences of each key. */
export function pairKeys(settings: Versions<readonly Node[]>, rowOf: RowOf): Rows<Node>[] {
  return groupByName(settings, looseKeyOf, exactKeyOf).map((lists) => {
    const { base, ours, theirs } = lists;
    const isSingle = base.length < 2 && ours.length < 2 && theirs.length < 2;
    // If each side adds the first item of a list, those are two items and not a conflict.
    const isOneLine = isSingle && (base.length > 0 || !accumulates((ours[0] ?? theirs[0])!));
    return recordRows(isOneLine ? joinRows(lists, pairOnly, pairOnly) : joinItems(lists, OCCURRENCES), rowOf);
  });
}

export const rowsOf = (lines: Versions<readonly Node[]>, rowOf: RowOf): Rows<Node> =>
  eachVersion(lines, (nodes) => nodes.map((node) => rowOf.get(node)!));

/** Records that a line of ours corresponds to a line of theirs. */
export function link(rowOf: RowOf, theirs: Node, ours: Node): void {
  const row = Object.assign(rowOf.get(theirs) ?? emptyRow<Node>(), { theirs, ours });
  rowOf.set(theirs, row).set(ours, row);
}

function recordRows(rows: Rows<Node>, rowOf: RowOf): Rows<Node> {
  for (const row of rows.base) rowOf.set(row.base!, row);
  for (const row of rows.ours) rowOf.set(row.ours!, row);
  for (const row of rows.theirs) rowOf.set(row.theirs!, row);
  return rows;
}

/** Pairs the headers of a section that has several blocks. A block is recognised by its first key. */
function pairHeaders(blocks: Versions<readonly Node[]>, rowOf: RowOf): void {
  const headers = eachVersion(blocks, (list) => list.filter((header) => !header.block.isCloser));
  const id = ({ nextContent }: Node): string => (isEntry(nextContent) ? familyOf(nextContent) : "");
  const rows = joinRows(
    headers,
    (old, next) => pairItems(old, next, { id }).map(({ at }) => at),
    (ours, theirs) => (ours.length + theirs.length === 2 ? [0] : pairAnywhere(ours.map(id), theirs.map(id))),
  );
  recordRows(rows, rowOf);
}

/** Pairs comments and blank lines. One that no other version has gets no row. */
function pairOtherLines(nodes: Versions<readonly Node[]>, rowOf: RowOf): void {
  for (const side of ["ours", "theirs"] as const) {
    for (const [node, old] of pairComments(nodes.base, nodes[side], (content) => rowOf.get(content)?.base)) {
      const row = Object.assign(rowOf.get(old) ?? emptyRow<Node>(), { base: old, [side]: node });
      rowOf.set(old, row).set(node, row);
    }
  }
  const unpaired = (node: Node): boolean => node.isContent || !rowOf.has(node);
  const [ours, theirs] = [nodes.ours.filter(unpaired), nodes.theirs.filter(unpaired)];
  for (const [node, twin] of pairComments(ours, theirs, (content) => rowOf.get(content)?.ours))
    link(rowOf, node, twin);
}
