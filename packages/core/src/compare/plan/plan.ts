import type { Node, SectionNode } from "../../tree/nodes.ts";
import type { RowOf } from "../pair/documents.ts";
import type { Row, Rows } from "../pair/rows.ts";

/**
 * Everything that is to be done to our document. Making a plan changes nothing, and executing it decides only the
 * layout.
 */
export interface Plan {
  /** Which of our lines corresponds to which of theirs. Each copy is added to its row when it is made. */
  readonly rowOf: RowOf;
  /** Our headers that get the name of one of theirs. */
  readonly renames: [ours: SectionNode, theirs: SectionNode][];
  readonly updates: Update[];
  /** The keys whose whole list of occurrences is replaced by theirs. */
  readonly lists: Set<Rows<Node>>;
  /** Our lines to remove. */
  readonly removals: Set<Node>;
  /** Our headers and openers to remove if the rest of the plan leaves them empty. */
  readonly removalsIfEmpty: Node[];
  /** Their lines to copy. */
  readonly additions: Set<Node>;
  /** For a header or a key to copy, one of ours with the same name, whose spelling the copy takes. */
  readonly spellings: Map<Node, Node>;
  /** Lists of rows that have to end up in this order. */
  readonly orders: Row<Node>[][];
  /** Their barriers and settings in order, if each of our settings has to end up on the same side of each barrier. */
  aroundBarriers: readonly Node[];
}

/** A header or entry that both sides have, and what it gets from theirs. */
export interface Update {
  readonly ours: Node;
  readonly theirs: Node;
  readonly takesValue?: boolean;
  readonly takesInlineComment?: boolean;
  /** The new text of the whole entry, if its value was merged line by line. */
  readonly text?: string;
}

/** Which of their changes to take. A change is identified by their line or, for a removal, by the line of the base. */
export interface ChangeFilter {
  takes(node: Node): boolean;
  takesOrder(node: Node): boolean;
}

export function emptyPlan(rowOf: RowOf): Plan {
  const [removals, additions] = [new Set<Node>(), new Set<Node>()];
  return {
    rowOf,
    renames: [],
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

/** Our line of a row, if it is in the document at present. */
export const presentLine = (row: Row<Node> | undefined): Node | undefined =>
  row?.ours?.linked ? row.ours : undefined;
