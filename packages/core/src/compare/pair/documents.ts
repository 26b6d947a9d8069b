// The first step of every comparison: which line of one version stands for which line of another.
import { pairAnywhere, pairItems } from "../../align.ts";
import { isEntry, type Node, type SectionNode } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import { aroundBarriers } from "./barriers.ts";
import { changedBlocks } from "./changed-blocks.ts";
import { pairComments } from "./comments.ts";
import { accumulates, exactKeyOf, familyOf, looseKeyOf, OCCURRENCES } from "./meaning.ts";
import { allRows, eachVersion, emptyRow, groupByName, joinItems, joinRows, pairOnly } from "./rows.ts";
import type { Row, Rows, Versions } from "./rows.ts";
import {
  addedSettings,
  contentOf,
  directivesOf,
  exactNameOf,
  joinSections,
  looseNameOf,
} from "./sections.ts";
import { NO_SECTION, readSection, type SectionLines, type Sharing, sharingOf } from "./sections.ts";

/** The row of each line that was compared. */
export type RowOf = Map<Node, Row<Node>>;

/** The sections of one name. */
export interface SectionGroup {
  readonly sharing: Sharing;
  readonly rows: Rows<SectionLines>;
}

export interface Pairing {
  /** The blocks that were compared. The others are equal in every version. */
  readonly blocks: Versions<SectionNode[]>;
  readonly groups: readonly SectionGroup[];
  /** For each section, the occurrences of each key. The unreadable lines count as one more key. */
  readonly keys: ReadonlyMap<Row<SectionLines>, Rows<Node>[]>;
  readonly directives: Rows<Node>[];
  readonly aroundBarriers: Versions<Node[]>;
  readonly rowOf: RowOf;
}

/** Pairs the sections of each side with those of the base, then their headers and keys, then their comments. */
export function pairDocuments(trees: Versions<Tree | undefined>, hasComments: boolean): Pairing {
  const blocks = changedBlocks(trees);
  const named = groupByName(blocks, looseNameOf, exactNameOf).map((group) => {
    const sharing = sharingOf(group);
    const split = (list: SectionNode[]) =>
      sharing === "merged" && list[0] ? [list] : list.map((one) => [one]);
    return { sharing, sections: eachVersion(group, (list) => split(list).map(readSection)) };
  });
  if (trees.ours && !trees.ours.grammar.nesting?.isRelative)
    followRenames(named.map(({ sections }) => sections));
  const groups = named.map(({ sharing, sections }) => ({ sharing, rows: joinSections(sections, sharing) }));

  const rowOf: RowOf = new Map();
  const directives = pairKeys(eachVersion(blocks, directivesOf), rowOf);
  const keys = new Map<Row<SectionLines>, Rows<Node>[]>();
  for (const row of groups.flatMap((group) => allRows(group.rows))) {
    const sections = eachVersion(row, (section) => section ?? NO_SECTION);
    pairHeaders(
      eachVersion(sections, (section) => section.blocks.filter((block) => !block.isCloser)),
      rowOf,
    );
    keys.set(
      row,
      pairKeys(
        eachVersion(sections, (section) => section.settings),
        rowOf,
      ),
    );
    if (hasComments)
      pairOtherLines(
        eachVersion(sections, (section) => section.nodes),
        rowOf,
      );
  }
  return { blocks, groups, keys, directives, aroundBarriers: eachVersion(blocks, aroundBarriers), rowOf };
}

/** Pairs the occurrences of each key. */
export function pairKeys(settings: Versions<readonly Node[]>, rowOf: RowOf): Rows<Node>[] {
  return groupByName(settings, looseKeyOf, exactKeyOf).map((lists) => {
    const { base, ours, theirs } = lists;
    const isSingle = base.length < 2 && ours.length < 2 && theirs.length < 2;
    // If both sides bring the first item of a list, these are two items.
    const isOneLine = isSingle && (base.length > 0 || !accumulates((ours[0] ?? theirs[0])!));
    return enter(isOneLine ? joinRows(lists, pairOnly, pairOnly) : joinItems(lists, OCCURRENCES), rowOf);
  });
}

/** Puts a line into the row of a line of another version. */
export function join(
  rowOf: RowOf,
  version: keyof Row<Node>,
  node: Node,
  other: Node,
  its: keyof Row<Node>,
): void {
  const row = rowOf.get(other) ?? emptyRow();
  row[its] = other;
  row[version] = node;
  rowOf.set(other, row).set(node, row);
}

function enter(rows: Rows<Node>, rowOf: RowOf): Rows<Node> {
  for (const row of rows.base) rowOf.set(row.base!, row);
  for (const row of rows.ours) rowOf.set(row.ours!, row);
  for (const row of rows.theirs) rowOf.set(row.theirs!, row);
  return rows;
}

/** The blocks of one section are known by their first key. */
function pairHeaders(headers: Versions<readonly Node[]>, rowOf: RowOf): void {
  const id = ({ nextContent }: Node): string => (isEntry(nextContent) ? familyOf(nextContent) : "");
  const rows = joinRows(
    headers,
    (old, next) => pairItems(old, next, { id }).map(({ at }) => at),
    (ours, theirs) => (ours.length + theirs.length === 2 ? [0] : pairAnywhere(ours.map(id), theirs.map(id))),
  );
  enter(rows, rowOf);
}

/** Pairs comments and blank lines. One that no other version has gets no row. */
function pairOtherLines(nodes: Versions<readonly Node[]>, rowOf: RowOf): void {
  for (const side of ["ours", "theirs"] as const) {
    for (const [node, old] of pairComments(nodes.base, nodes[side], (content) => rowOf.get(content)?.base))
      join(rowOf, side, node, old, "base");
  }
  const unpaired = (node: Node): boolean => node.isContent || !rowOf.has(node);
  const [ours, theirs] = [nodes.ours.filter(unpaired), nodes.theirs.filter(unpaired)];
  for (const [node, twin] of pairComments(ours, theirs, (content) => rowOf.get(content)?.ours))
    join(rowOf, "theirs", node, twin, "ours");
}

/**
 * Files a section that we only renamed under its old name, so that it gets their comments and removals. A value that they
 * set may not be meant for the new name, so then it stays a removal and an addition.
 */
function followRenames(groups: readonly Versions<SectionLines[]>[]): void {
  const having = (counts: string) =>
    groups.filter(({ base, ours, theirs }) => [base.length, ours.length, theirs.length].join() === counts);
  const added = having("0,1,0").filter(({ ours }) => ours[0]!.settings.length > 0);
  const removed = having("1,0,1").filter(
    ({ base, theirs }) => addedSettings(base[0]!, theirs[0]!).length === 0,
  );
  const partners = pairAnywhere(
    added.map(({ ours }) => contentOf(ours[0]!)),
    removed.map(({ base }) => contentOf(base[0]!)),
  );
  removed.forEach((group, at) => (group.ours = added[partners[at]!]?.ours.splice(0) ?? []));
}
