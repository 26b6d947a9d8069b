// Planning decides all of a merge and changes nothing.
import type { Editor } from "../../edit/editor.ts";
import { redraft } from "../../edit/values.ts";
import { type EntryNode, isEntry, type Node, openerAt, type SectionNode } from "../../tree/nodes.ts";
import {
  familyOf,
  groupBy,
  groupKeys,
  keyOf,
  meaning,
  occurrence,
  settingOf,
  valueMeaning,
  wholeLine,
} from "../match/meaning.ts";
import { remarksOf } from "../match/notes.ts";
import { pairAdditions, pairAnywhere, pairItems, type Traits, unpaired } from "../match/pairing.ts";
import {
  decide,
  decideOrder,
  eachVersion,
  joinRows,
  mergedOrder,
  type Row,
  type Side,
  three,
  type Three,
} from "../match/rows.ts";
import { isSameText, NO_PART, type Part } from "../match/sections.ts";
import type { Conflict } from "../types.ts";
import { joinKey } from "./keys.ts";
import { planNotes } from "./notes.ts";
import { mergeValueLines } from "./value-lines.ts";

/** Which of their changes to take, by a node of theirs or, for a removal, of the base. */
export interface Choice {
  takes(node: Node): boolean;
  takesOrder(node: Node): boolean;
}

/** A header or entry that both sides have, and what it gets from theirs. */
export interface Update {
  readonly ours: Node;
  readonly theirs: Node;
  readonly takesValue: boolean;
  readonly takesRemark: boolean;
  /** The entry with the lines of both sides. */
  readonly text: string | undefined;
}

/** The blocks of one section are known by their first key. */
const HEADERS: Traits<Node> = {
  id: ({ nextContent }) => (isEntry(nextContent) ? familyOf(nextContent) : ""),
};

const isOpener = (node: Node): node is EntryNode => isEntry(node) && node.opensBlock;

/** The settings that a section has, or has more often, than its old version. */
function addedSettings(old: Part, next: Part): Node[] {
  const partners = pairAnywhere(
    unpaired(next.settings),
    old.settings.map(settingOf),
    next.settings.map(settingOf),
  );
  return next.settings.filter((_, at) => partners[at]! < 0);
}

export class Plan {
  /** From their nodes to ours. Copies join as they are made. */
  readonly links = new Map<Node, Node>();
  /** From our nodes and theirs to those of the base. */
  readonly origins = new Map<Node, Node>();
  /** Our nodes that go, each section's in source order. */
  readonly removals: Node[] = [];
  /** Their nodes that come. */
  readonly additions = new Set<Node>();
  /** For a header or key of theirs, one of ours with that name, whose spelling a copy takes. */
  readonly namesakes = new Map<Node, Node>();
  readonly updates: Update[] = [];
  /** Our headers and openers that go if nothing is left below them. */
  readonly husks: Node[] = [];
  /** Rows that have to end up in this order. */
  readonly orders: Row<Node>[][] = [];
  /** Each with the nodes of ours that may show where it is. */
  readonly conflicts: [Omit<Conflict, "line">, (Node | undefined)[]][] = [];
  readonly prefer: Side;
  readonly choice: Choice;
  private readonly editor: Editor;

  /** Whether the place of every setting counts, also in the sections that they left alone. */
  private readonly hasBarriers: boolean;

  constructor(editor: Editor, prefer: Side, choice: Choice, hasBarriers: boolean) {
    this.hasBarriers = hasBarriers;
    this.editor = editor;
    this.prefer = prefer;
    this.choice = choice;
  }

  directives(lists: Three<Node[]>): void {
    if (lists.base.length + lists.theirs.length === 0) return;
    const gone = new Set<Node>();
    this.settings(lists, null, undefined, gone);
    for (const node of gone) this.removals.push(node);
  }

  /** Plans one section, and returns whether the result has it. */
  section(row: Row<Part>): boolean {
    const { base, ours, theirs } = row;
    const parts = eachVersion(row, (part) => part ?? NO_PART);
    const takes = (node: Node): boolean => this.choice.takes(node);
    if (!base && !theirs) return true;
    if (!ours && !theirs?.nodes.some(takes)) return false;
    if (!base || (ours && (theirs || !takes(base.blocks[0]!)))) {
      this.content(parts);
      return true;
    }
    // One side removed it. That stands, unless the other side put something into it.
    const isDisputed = addedSettings(base, (ours ?? theirs)!).some(
      (node) => ours !== undefined || takes(node),
    );
    if (isDisputed)
      this.report(
        "section",
        base.name,
        null,
        eachVersion(parts, ({ settings }) => settings),
        ours?.blocks[0],
      );
    if (isDisputed && this.prefer === "ours") return ours !== undefined;
    if (ours) this.drop(isDisputed ? ours : base, ours);
    else if (isDisputed) this.content({ ...parts, base: NO_PART });
    return !ours && isDisputed;
  }

  /** Lists a conflict over order, if there is one, and returns the side to follow. */
  order(rows: Three<Row<Node>[]>, section: string | null, key: string | null, isQuiet = false): Side {
    const lead = decideOrder(rows);
    if (lead === "ours" || !rows.theirs.some((row) => this.choice.takesOrder(row.theirs!))) return "ours";
    if (!lead && !isQuiet) {
      const nodes = (version: keyof Row<Node>): Node[] => rows[version].map((row) => row[version]!);
      this.report("order", section, key, {
        base: nodes("base"),
        ours: nodes("ours"),
        theirs: nodes("theirs"),
      });
    }
    return lead ?? this.prefer;
  }

  report(
    kind: Conflict["kind"],
    section: string | null,
    key: string | null,
    nodes: Three<readonly Node[]>,
    header?: Node,
  ): void {
    const versions = eachVersion(nodes, (list) => list.map(kind === "key" ? occurrence : wholeLine));
    this.conflicts.push([
      { kind, section, key, ...versions },
      kind === "section" ? [header] : [nodes.ours[0], nodes.theirs[0], header],
    ]);
  }

  /** Removes our section, but for its directives and the comments that `base` lacks. */
  private drop(base: Part, ours: Part): void {
    const known = new Set(base.nodes.filter((node) => node.kind === "comment").map(meaning));
    for (const node of ours.nodes)
      if (node.kind === "comment" ? known.has(meaning(node)) : node.kind !== "directive")
        this.removals.push(node);
  }

  private content(parts: Three<Part>): void {
    const { ours, theirs } = parts;
    this.headers(eachVersion(parts, ({ blocks }) => blocks));
    if (!this.hasBarriers && isSameText(parts.base, theirs)) return;
    const gone = new Set<Node>();
    const name = (ours === NO_PART ? theirs : ours).name;
    const rows = this.settings(
      eachVersion(parts, ({ settings }) => settings),
      name,
      ours.blocks[0],
      gone,
    );
    if (this.editor.grammar.subkeys) this.openers(parts, gone);
    planNotes(this, parts, rows, gone);
    for (const node of ours.nodes) if (gone.has(node)) this.removals.push(node);
  }

  /** Plans entries or other lines, and returns their rows. */
  private settings(
    lists: Three<readonly Node[]>,
    section: string | null,
    header: Node | undefined,
    gone: Set<Node>,
  ): Row<Node>[] {
    const rowOf = new Map<Node, Row<Node>>();
    const all: Row<Node>[] = [];
    const clashes = new Set<string>();
    for (const group of groupKeys([lists.base, lists.ours, lists.theirs])) {
      const versions = three(group);
      const { rows, isClash } = joinKey(versions);
      const sample = (versions.theirs[0] ?? versions.base[0] ?? versions.ours[0])!;
      const isTaken = this.choice.takes(sample);
      let hasConflict = isClash && isTaken;
      for (const row of rows.ours.concat(
        rows.theirs.filter((each) => !each.ours),
        rows.base.filter((each) => !each.ours && !each.theirs),
      )) {
        const side = !isTaken
          ? "ours"
          : isClash
            ? this.prefer
            : decide(eachVersion(row, (node) => node && meaning(node)));
        if (!this.row(row, side, gone)) hasConflict = true;
        for (const node of [row.base, row.ours, row.theirs]) if (node) rowOf.set(node, row);
        all.push(row);
      }
      if (hasConflict)
        this.report(
          isEntry(sample) ? "key" : "line",
          section,
          keyOf(versions.ours[0] ?? sample),
          versions,
          header,
        );
      for (const node of versions.theirs)
        if (versions.ours[0] && this.additions.has(node)) this.namesakes.set(node, versions.ours[0]);
      if (isClash && isTaken) clashes.add(familyOf(sample));
    }
    for (const family of groupBy([lists.base, lists.ours, lists.theirs], familyOf)) {
      const versions = three(family);
      if (versions.theirs.length === 0 || (versions.ours.length < 2 && versions.theirs.length < 2)) continue;
      const rows = eachVersion(versions, (nodes) => nodes.map((node) => rowOf.get(node)!));
      const sample = versions.theirs[0]!;
      const lead = clashes.has(familyOf(sample)) ? this.prefer : this.order(rows, section, keyOf(sample));
      if (lead === "theirs" || versions.theirs.some((node) => this.additions.has(node)))
        this.orders.push(mergedOrder(rows, lead));
    }
    return all;
  }

  /** Plans one occurrence, and returns whether that settles it. Without a `side`, both changed it. */
  private row(row: Row<Node>, side: Side | undefined, gone: Set<Node>): boolean {
    const { base, ours, theirs } = row;
    for (const node of [ours, theirs]) if (node && base) this.origins.set(node, base);
    const takesTheirs = (side ?? this.prefer) === "theirs";
    if (ours && theirs && isEntry(ours)) return this.update({ base, ours, theirs }, side);
    if (ours && takesTheirs) gone.add(ours);
    else if (ours && theirs) this.links.set(theirs, ours);
    if (theirs && takesTheirs) this.additions.add(theirs);
    return side !== undefined;
  }

  /** Plans a header or entry that both sides have, and returns whether that settles it. */
  private update(row: Row<Node> & Record<Side, Node>, side: Side | undefined): boolean {
    const { ours, theirs } = row;
    this.links.set(theirs, ours);
    const remarks = eachVersion(row, (node) => (node ? remarksOf(node) : ""));
    const hasNewRemarks = decide(remarks) !== "ours" && this.choice.takes(theirs);
    if (side === "ours" && !hasNewRemarks) return true;
    const lines = isEntry(ours)
      ? this.lines(row as Row<EntryNode> & Record<Side, EntryNode>, side)
      : undefined;
    this.updates.push({
      ours,
      theirs,
      text: lines?.text,
      takesValue: !lines && (side ?? this.prefer) === "theirs",
      takesRemark: !lines && hasNewRemarks && decide(remarks) === "theirs",
    });
    return side !== undefined || lines?.hasConflict === false;
  }

  /** Merges the lines of a value, if it has several and the result reads as it should. */
  private lines(
    row: Row<EntryNode> & Record<Side, EntryNode>,
    side: Side | undefined,
  ): ReturnType<typeof mergeValueLines> {
    const { base, ours, theirs } = row;
    const { grammar } = this.editor;
    const isList = base?.continued || (ours.continued && theirs.continued);
    if (side ? !grammar.continuation?.followsIndent || !theirs.continued : !isList) return undefined;
    const merged = mergeValueLines(row, this.prefer);
    const draft = merged && redraft(this.editor, ours, merged.text);
    return draft && (!side || valueMeaning(draft.entry, grammar) === valueMeaning(row[side], grammar))
      ? merged
      : undefined;
  }

  private headers(blocks: Three<readonly SectionNode[]>): void {
    const rows = joinRows<Node>(
      blocks,
      (old, next) => pairItems(old, next, HEADERS),
      (ours, theirs) =>
        ours.length === 1 && theirs.length === 1 ? [0] : pairAdditions(ours, theirs, HEADERS),
    );
    for (const { base, theirs } of rows.theirs) if (base) this.origins.set(theirs!, base);
    for (const { base, ours, theirs } of rows.ours) {
      if (base) this.origins.set(ours!, base);
      if (theirs) this.update({ base, ours: ours!, theirs }, "ours");
      else if (base && blocks.theirs.length > 0 && rows.ours.some((row) => row.theirs))
        this.husks.push(ours!);
    }
  }

  /** The opener of a nested block is there as long as the block has a line. */
  private openers({ ours, theirs }: Three<Part>, gone: ReadonlySet<Node>): void {
    const staying = new Map(
      ours.nodes.filter(isEntry).flatMap((node) => (gone.has(node) ? [] : [[familyOf(node), node] as const])),
    );
    for (const node of ours.nodes) if (isOpener(node)) this.husks.push(node);
    for (const node of theirs.nodes) {
      const opener = isOpener(node)
        ? node
        : node.nested && this.additions.has(node)
          ? openerAt(node)
          : undefined;
      const partner = opener && staying.get(familyOf(opener));
      if (partner?.value === "") this.links.set(opener!, partner);
      else if (opener && opener !== node) this.additions.add(opener);
    }
  }
}
