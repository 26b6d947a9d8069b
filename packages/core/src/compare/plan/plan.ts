import type { Node } from "../../tree/nodes.ts";
import type { RowOf } from "../pair/documents.ts";
import type { Row, Rows } from "../pair/rows.ts";

/** All that is to be done to our document. Making a plan changes nothing, and carrying it out decides only layout. */
export interface Plan {
  /** Which of our lines stands for which of theirs. Copies join their rows as they are made. */
  readonly rowOf: RowOf;
  readonly updates: Update[];
  /** The keys whose occurrences become theirs, as a whole list. */
  readonly lists: Set<Rows<Node>>;
  /** Our lines that go. */
  readonly removals: Set<Node>;
  /** Our headers and openers that go if the rest of the plan empties them. */
  readonly removalsIfEmpty: Node[];
  /** Their lines that come. */
  readonly additions: Set<Node>;
  /** For a header or key that comes, one of ours with that name, whose spelling the copy takes. */
  readonly spellings: Map<Node, Node>;
  /** Lists of rows that have to end up in this order. */
  readonly orders: Row<Node>[][];
  /** Their barriers and settings, if ours have to end up on the same sides of each other. */
  aroundBarriers: readonly Node[];
}

/** A header or entry that both sides have, and what it gets from theirs. */
export interface Update {
  readonly ours: Node;
  readonly theirs: Node;
  readonly takesValue?: boolean;
  readonly takesInlineComment?: boolean;
  /** The whole entry, with the lines of both sides' values. */
  readonly text?: string;
}

/** Which of their changes to take, by a line of theirs or, for a removal, of the base. */
export interface Choice {
  takes(node: Node): boolean;
  takesOrder(node: Node): boolean;
}

export function emptyPlan(rowOf: RowOf): Plan {
  const [removals, additions] = [new Set<Node>(), new Set<Node>()];
  return {
    rowOf,
    updates: [],
    lists: new Set(),
    removals,
    removalsIfEmpty: [],
    additions,
    spellings: new Map(),
    orders: [],
    aroundBarriers: [],
  };
}

/** Our line of a row, if the document has it just now. */
export const presentLine = (row: Row<Node> | undefined): Node | undefined =>
  row?.ours?.linked ? row.ours : undefined;
