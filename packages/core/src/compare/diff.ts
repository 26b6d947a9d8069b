import type { Document } from "../document.ts";
import { VerbatiniError } from "../errors.ts";
import { commentText } from "../syntax/values.ts";
import { isEntry, isHeader, type Node, type SectionNode } from "../tree/nodes.ts";
import type { Tree } from "../tree/tree.ts";
import { movedBarriers, placedLines } from "./match/barriers.ts";
import {
  familyOf,
  grammarAt,
  groupBy,
  groupKeys,
  keyOf,
  meaning,
  occurrence,
  OCCURRENCES,
  wholeLine,
} from "./match/meaning.ts";
import { commentOf, commentsOn, pairNotes, remarksOf } from "./match/notes.ts";
import { isReordered, isSameList, pairItems } from "./match/pairing.ts";
import {
  directivesOf,
  groupSections,
  isSameText,
  NO_PART,
  type Namesakes,
  pairSections,
  type Part,
} from "./match/sections.ts";
import { checkedDocument, snapshot } from "./snapshot.ts";
import type { Change, DiffOptions, Occurrence } from "./types.ts";

/** The documents that a change is between, and the nodes that it concerns. */
interface Source {
  readonly old: Tree;
  readonly next: Tree;
  readonly nodes: readonly Node[];
}

const sources = new WeakMap<Change, Source>();

type Sides = readonly [old: readonly Node[], next: readonly Node[]];

/** A change before it is recorded. */
interface Found {
  readonly kind: Change["kind"];
  /** The section that it is in. */
  readonly block: SectionNode;
  readonly key?: string | null;
  readonly sides: Sides;
  readonly isMoved?: boolean;
  readonly record?: (node: Node) => Occurrence | Occurrence[];
  /** The comments that go along with it, where those are no changes of their own. */
  readonly riders?: readonly Node[];
}

class Comparison {
  readonly changes: Change[] = [];
  /** From the new document's content to the old one's. */
  private readonly partners = new Map<Node, Node>();
  private readonly old: Tree;
  private readonly next: Tree;
  private readonly hasComments: boolean;
  private readonly placed: readonly Node[];

  constructor(old: Tree, next: Tree, hasComments: boolean) {
    this.old = old;
    this.next = next;
    this.hasComments = hasComments;
    this.placed = placedLines(next);
    this.keys(next.top, [directivesOf(old), directivesOf(next)]);
    for (const namesakes of groupSections([old, next])) this.sections(namesakes);
    for (const node of movedBarriers(placedLines(old), this.placed, (each) => this.partners.get(each))) {
      const kind = isHeader(node) ? "section" : isEntry(node) ? "key" : "line";
      const sides = [[this.partners.get(node)!], [node]] as const;
      this.add({
        kind,
        block: kind === "line" ? next.top : node.block,
        key: keyOf(node),
        sides,
        isMoved: true,
      });
    }
  }

  private add({
    kind,
    block,
    key = null,
    sides,
    isMoved,
    record = isMoved ? wholeLine : occurrence,
    riders = [],
  }: Found): void {
    const [old, next] = [sides[0].flatMap(record), sides[1].flatMap(record)];
    const type = isMoved ? "moved" : old.length === 0 ? "added" : next.length === 0 ? "removed" : "changed";
    const section = block.nameOrNull;
    const change: Change = {
      type,
      kind,
      section,
      header: section === null ? null : occurrence(block),
      key,
      old,
      new: next,
    };
    sources.set(change, {
      old: this.old,
      next: this.next,
      nodes: sides[0].concat(sides[1], this.hasComments ? [] : riders),
    });
    this.changes.push(change);
  }

  private sections({ sharing, versions }: Namesakes): void {
    const [old, next] = versions as [Part[], Part[]];
    const partners = pairSections(old, next, sharing);
    const paired = new Set(partners);
    old.forEach((part, at) => paired.has(at) || this.section(part, NO_PART));
    next.forEach((part, at) => this.section(old[partners[at]!] ?? NO_PART, part));
    if (
      sharing === "repeated" &&
      isReordered(
        [...old.keys()],
        partners.filter((partner) => partner >= 0),
      )
    ) {
      const sides = [old.map((part) => part.blocks[0]!), next.map((part) => part.blocks[0]!)] as const;
      this.add({ kind: "section", block: sides[1][0]!, sides, isMoved: true });
    }
  }

  private section(old: Part, next: Part): void {
    if (this.placed.length === 0 && isSameText(old, next)) return;
    const block = (next.blocks[0] ?? old.blocks[0])!;
    if (old === NO_PART || next === NO_PART) {
      const riders = next.nodes.filter((node) => !node.isContent);
      this.add({ kind: "section", block, sides: [old.blocks.slice(0, 1), next.blocks.slice(0, 1)], riders });
    }
    next.blocks.forEach((header, at) => old.blocks[at] && this.partners.set(header, old.blocks[at]));
    this.keys(block, [old.settings, next.settings]);
    if (this.old.grammar.facts.keyFamily || this.old.grammar.looseKey)
      this.families(block, [old.settings, next.settings]);
    if (this.hasComments) this.comments(block, [old.nodes, next.nodes]);
  }

  private keys(block: SectionNode, sides: Sides): void {
    for (const [old, next] of groupKeys(sides) as [Node[], Node[]][]) {
      const partners = pairItems(old, next, OCCURRENCES);
      next.forEach((node, at) => partners[at]! >= 0 && this.partners.set(node, old[partners[at]!]!));
      if (isSameList(old.map(meaning), next.map(meaning))) continue;
      const key = keyOf((next[0] ?? old[0])!);
      const riders = old.length > 0 && next.length > 0 ? [] : old.concat(next).flatMap(commentOf);
      this.add({ kind: key === null ? "line" : "key", block, key, sides: [old, next], riders });
    }
  }

  /** Finds different keys that act on one setting and changed places. */
  private families(block: SectionNode, sides: Sides): void {
    const spelling = (node: Node): string => grammarAt(node).foldKey(keyOf(node) ?? "");
    for (const [old, next] of groupBy(sides, familyOf) as [Node[], Node[]][]) {
      if (old.length < 2 || next.length < 2) continue;
      const after = next.flatMap((node) => this.partners.get(node) ?? []);
      const staying = new Set(after);
      if (!isSameList(old.filter((node) => staying.has(node)).map(spelling), after.map(spelling)))
        this.add({ kind: "key", block, key: keyOf(next[0]!), sides: [old, next], isMoved: true });
    }
  }

  private comments(block: SectionNode, sides: Sides): void {
    const pairs = pairNotes(...sides, (node) => this.partners.get(node));
    const staying = new Set(pairs.values());
    // Lines are grouped by the content below them, so that a reworded comment is one change.
    const groups = new Map<Node | undefined, { key: string | null; sides: [Node[], Node[]] }>();
    sides.forEach((nodes, side) => {
      let below: Node | undefined;
      let key: string | null = null;
      for (const node of nodes.toReversed()) {
        if (node.isContent) below = this.partners.get(node) ?? node;
        if (node.kind !== "comment") key = keyOf(node);
        if (node.kind !== "comment" || pairs.has(node) || staying.has(node)) continue;
        if (!groups.has(below)) groups.set(below, { key, sides: [[], []] });
        groups.get(below)!.sides[side]!.push(node);
      }
    });
    for (const {
      key,
      sides: [old, next],
    } of [...groups.values()].reverse())
      this.add({ kind: "comment", block, key, sides: [old.reverse(), next.reverse()] });
    for (const node of sides[1]) {
      const partner = this.partners.get(node);
      if (partner && remarksOf(partner) !== remarksOf(node))
        this.add({ kind: "comment", block, key: keyOf(node), sides: [[partner], [node]], record: remarks });
    }
  }
}

function remarks(node: Node): Occurrence[] {
  const line = node.block.tree.lineOf(node);
  return commentsOn(node).map((raw) => ({ value: commentText(raw, grammarAt(node)), raw, line }));
}

/**
 * What differs in meaning between two documents, both read in the dialect of `old`. Layout and quoting
 * do not count, nor does order unless it matters to the file's reader.
 */
export function diff(old: Document, next: Document, { comments = false }: DiffOptions = {}): Change[] {
  const before = snapshot(checkedDocument(old, "the old document"));
  return new Comparison(before.tree, snapshot(checkedDocument(next, "the new document"), old).tree, comments)
    .changes;
}

/** The documents that changes are between, and the nodes whose content and order they concern. */
export function sourceOf(changes: readonly Change[]) {
  const all = Array.isArray(changes) ? changes.map((change) => sources.get(change)) : [undefined];
  const [first] = all;
  if (all.some((source) => !source || source.old !== first!.old))
    throw new VerbatiniError(
      "invalid-argument",
      "patch takes the changes that one call of diff gave, and no copies; merge the documents instead",
    );
  const nodesOf = (isWanted: (change: Change) => boolean): Set<Node> =>
    new Set(all.flatMap((source, at) => (isWanted(changes[at]!) ? source!.nodes : [])));
  return (
    first && {
      old: first.old,
      next: first.next,
      content: nodesOf(({ type }) => type !== "moved"),
      order: nodesOf(({ kind, type }) => type === "moved" || kind !== "comment"),
    }
  );
}
