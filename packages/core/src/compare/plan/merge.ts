// Plans a three-way merge. For each row, the side that changed it wins. If both did, that is a conflict, and the
// preferred side wins.
import { isSameList } from "../../align.ts";
import type { Editor } from "../../edit/editor.ts";
import { readReplacement } from "../../edit/values.ts";
import { type EntryNode, isEntry, type Node, openerAt } from "../../tree/nodes.ts";
import { movedBarriers, orderedGroups } from "../pair/order.ts";
import { inlineMeaning } from "../pair/comments.ts";
import { link, type Pairing, rowsOf, type SectionGroup } from "../pair/documents.ts";
import {
  familyOf,
  keyOf,
  looseKeyOf,
  meaning,
  occurrence,
  valueMeaning,
  wholeLine,
} from "../pair/meaning.ts";
import { allRows, decide, decideOrder, eachVersion, groupBy, itemsOf, mergedOrder } from "../pair/rows.ts";
import type { Row, Rows, Side, Versions } from "../pair/rows.ts";
import { linesOf, NO_SECTION, type SectionLines } from "../pair/sections.ts";
import type { Conflict } from "../types.ts";
import { planComments } from "./comments.ts";
import { definitionsFirst, removedDefinitions } from "./definitions.ts";
import { findOverrides } from "./overrides.ts";
import { type ChangeFilter, emptyPlan, type Plan } from "./plan.ts";
import { type SectionConflict, findSectionConflicts } from "./removed-sections.ts";
import { type EntryRow, mergeValueLines } from "./value-lines.ts";

/** A conflict whose line number is not known yet. The first of `places` that is in the result will supply it. */
export type PlannedConflict = Omit<Conflict, "line"> & { readonly places: (Node | undefined)[] };

type Lines = Versions<readonly Node[]>;
type Section = Row<SectionLines>;

const isOpener = (node: Node): node is EntryNode => isEntry(node) && node.opensBlock;

export class MergePlanner {
  readonly plan: Plan;
  readonly conflicts: PlannedConflict[] = [];
  private readonly editor: Editor;
  private readonly prefer: Side;
  private readonly choice: ChangeFilter;
  private readonly overrides: Map<Node, Lines>;
  private readonly reported = new Set<Lines>();

  constructor(editor: Editor, pairing: Pairing, prefer: Side, choice: ChangeFilter) {
    this.plan = emptyPlan(pairing.rowOf);
    this.editor = editor;
    this.prefer = prefer;
    this.choice = choice;
    this.overrides = new Map([...removedDefinitions(pairing, choice), ...findOverrides(pairing, choice)]);
    const sectionConflicts = findSectionConflicts(pairing, choice);
    for (const rows of pairing.directives) {
      this.key(rows, NO_SECTION);
      this.planOrder(rows, NO_SECTION);
    }
    for (const group of pairing.groups) {
      for (const row of mergedOrder(group.rows, "ours")) {
        if (row.theirs && pairing.renamed.has(row.theirs))
          for (const header of row.ours!.blocks) this.plan.renames.push([header, row.theirs.blocks[0]!]);
        if (this.planSection(row, sectionConflicts.get(row))) this.planContent(row, pairing.keys.get(row)!);
      }
      this.planHeaders(group);
    }
    this.planBarriers(pairing.aroundBarriers);
  }

  /** Decides whether a section is added, removed or kept. Returns whether its lines still have to be planned. */
  private planSection(row: Section, conflict: SectionConflict | undefined): boolean {
    const { base, ours, theirs } = row;
    if (conflict) {
      if (conflict !== "within") this.report("section", base!.name, null, conflict, [ours?.blocks[0]]);
      if (ours && this.prefer === "theirs") this.planRemoval(ours, () => true);
      return theirs !== undefined && this.prefer === "theirs";
    }
    if (!ours) return !base && theirs!.nodes.some(this.choice.takes);
    if (!base || theirs || !this.choice.takes(base.blocks[0]!)) return Boolean(base ?? theirs);
    const known = new Set(base.nodes.filter(({ kind }) => kind === "comment").map(meaning));
    this.planRemoval(ours, (comment) => known.has(meaning(comment)));
    return false;
  }

  /** Plans to remove our section. Its directives stay, and so do the comments that `takesComment` rejects. */
  private planRemoval({ nodes }: SectionLines, takesComment: (comment: Node) => boolean): void {
    for (const node of nodes) {
      if (node.kind === "comment" ? takesComment(node) : node.kind !== "directive")
        this.plan.removals.add(node);
    }
  }

  /** Plans the headers, the keys and the comments of a section that is added or kept. */
  private planContent(row: Section, keys: readonly Rows<Node>[]): void {
    const { plan, editor } = this;
    const { ours, theirs } = eachVersion(row, (section) => section ?? NO_SECTION);
    const section = row.ours ?? { ...theirs, blocks: [] };
    if (!row.ours) plan.additions.add(theirs.blocks[0]!);
    const headers = ours.blocks.flatMap((header) => plan.rowOf.get(header) ?? []);
    const hasSharedHeader = headers.some((header) => header.theirs);
    for (const header of headers) {
      if (header.theirs) this.planUpdate(header, "ours");
      else if (header.base && hasSharedHeader) plan.removalsIfEmpty.push(header.ours!);
    }

    for (const rows of keys) this.key(rows, section, row.base && !row.ours ? "theirs" : undefined);
    for (const lines of orderedGroups(linesOf(row, "settings")))
      this.planOrder(rowsOf(lines, plan.rowOf), section);
    if (editor.grammar.subkeys) this.planOpeners(ours, theirs);
    planComments(plan, row, this.choice);
  }

  /**
   * Plans the occurrences of one key, or a list of lines that are not entries. `forced` is a side that has already won
   * them all.
   */
  private key(rows: Rows<Node>, { name, blocks }: SectionLines, forced?: Side): void {
    const lines = itemsOf(rows);
    const sample = (lines.theirs[0] ?? lines.base[0] ?? lines.ours[0])!;
    const override = this.overrides.get(sample);
    const settled = override ? this.prefer : this.choice.takes(sample) ? forced : "ours";
    let hasConflict = false;
    for (const row of allRows(rows)) {
      if (!this.planOccurrence(row, settled ?? decide(eachVersion(row, (node) => node && meaning(node)))))
        hasConflict = true;
      if (row.theirs && lines.ours[0] && this.plan.additions.has(row.theirs))
        this.plan.spellings.set(row.theirs, lines.ours[0]);
    }
    if (override ? this.reported.has(override) : !hasConflict) return;
    const shown = override ?? lines;
    this.reported.add(shown);
    const places = [shown.ours[0], shown.theirs[0], blocks[0]];
    this.report(isEntry(sample) ? "key" : "line", name, keyOf(lines.ours[0] ?? sample), shown, places);
  }

  /**
   * Plans one occurrence, and returns `false` if it is a conflict. `side` is the winner, or `undefined` if both changed
   * it.
   */
  private planOccurrence(row: Row<Node>, side: Side | undefined): boolean {
    const { ours, theirs } = row;
    if (ours && theirs && isEntry(ours)) return this.planUpdate(row, side);
    if ((side ?? this.prefer) === "theirs") {
      if (ours) this.plan.removals.add(ours);
      if (theirs) this.plan.additions.add(theirs);
    }
    return side !== undefined;
  }

  /** Plans a header or an entry that both sides have, and returns `false` if it is a conflict. */
  private planUpdate(row: Row<Node>, side: Side | undefined): boolean {
    const [ours, theirs] = [row.ours!, row.theirs!];
    const commentSide = this.choice.takes(theirs) ? decide(eachVersion(row, inlineMeaning)) : "ours";
    if (side === "ours" && commentSide === "ours") return true;
    const merged = isEntry(ours) ? this.valueLines(row as EntryRow, side) : undefined;
    const takesValue = (side ?? this.prefer) === "theirs";
    this.plan.updates.push(
      merged
        ? { ours, theirs, text: merged.text }
        : { ours, theirs, takesValue, takesInlineComment: commentSide === "theirs" },
    );
    return side !== undefined || merged?.hasConflict === false;
  }

  /** Merges a value line by line, if it has several lines and the result reads back correctly. */
  private valueLines(row: EntryRow, side: Side | undefined): ReturnType<typeof mergeValueLines> {
    const { base, ours, theirs } = row;
    const { grammar } = this.editor;
    const isList = base?.continued || (ours.continued && theirs.continued);
    if (side ? !grammar.continuation?.followsIndent || !theirs.continued : !isList) return undefined;
    const merged = mergeValueLines(row, this.prefer);
    const draft = merged && readReplacement(this.editor, ours, merged.text);
    const isRight =
      draft && (!side || valueMeaning(draft.entry, grammar) === valueMeaning(row[side], grammar));
    return isRight ? merged : undefined;
  }

  /** Plans the openers of nested blocks. An opener is needed exactly as long as its block has a line. */
  private planOpeners(ours: SectionLines, theirs: SectionLines): void {
    const { rowOf, removals, additions, removalsIfEmpty } = this.plan;
    const entries = ours.nodes.filter(isEntry).filter((entry) => !removals.has(entry));
    const staying = new Map(entries.map((entry) => [familyOf(entry), entry]));
    for (const node of ours.nodes) if (isOpener(node)) removalsIfEmpty.push(node);
    for (const node of theirs.nodes) {
      const opener = isOpener(node) ? node : node.nested && additions.has(node) ? openerAt(node) : undefined;
      const partner = opener && staying.get(familyOf(opener));
      if (partner?.value === "") link(rowOf, opener!, partner);
      else if (opener && opener !== node) additions.add(opener);
    }
  }

  /** Plans the order of a group of lines whose order matters. */
  private planOrder(rows: Rows<Node>, { name }: SectionLines): void {
    const sample = rows.theirs[0]?.theirs;
    const expands = this.editor.grammar.facts.expandsKeys;
    // A line that only one side has can use a variable that only the other defines.
    const isShort = rows.ours.length < 2 && rows.theirs.length < 2;
    if (!sample || (isShort && !(expands && allRows(rows).length > 1))) return;
    const lead = this.overrides.has(sample) ? this.prefer : this.winningOrder(rows, name, keyOf(sample));
    const merged = mergedOrder(rows, lead);
    const { order, circular } = expands
      ? definitionsFirst(merged, rows, this.plan)
      : { order: merged, circular: [] };
    if (circular.length > 0) {
      const lines = eachVersion(rows, (_, version) => circular.flatMap((row) => row[version] ?? []));
      this.report("order", name, keyOf((lines.ours[0] ?? lines.theirs[0])!), lines);
    }
    const hasAdditions = rows.theirs.some((row) => this.plan.additions.has(row.theirs!));
    if (lead === "theirs" || hasAdditions || !isSameList(order, merged)) this.plan.orders.push(order);
  }

  /** Plans the spelling and the order of the sections of one name. */
  private planHeaders({ relation, rows }: SectionGroup): void {
    const { rowOf, spellings, orders } = this.plan;
    const headers = eachVersion(itemsOf(rows), (sections) => sections.map(({ blocks }) => blocks[0]!));
    for (const header of headers.ours[0] ? headers.theirs : []) spellings.set(header, headers.ours[0]!);
    if (relation === "merged" || relation === "ordered" || rows.theirs.length < 2) return;
    const headerRows = rowsOf(headers, rowOf);
    const lead = this.winningOrder(headerRows, headers.theirs[0]!.name, null, relation === "separate");
    orders.push(mergedOrder(headerRows, lead));
  }

  /**
   * The side whose order to follow. If both changed it, that is a conflict, unless `isFree` says that the order means
   * nothing.
   */
  private winningOrder(rows: Rows<Node>, section: string | null, key: string | null, isFree = false): Side {
    const lead = decideOrder(rows);
    if (lead === "ours" || !rows.theirs.some((row) => this.choice.takesOrder(row.theirs!))) return "ours";
    if (!lead && !isFree) this.report("order", section, key, itemsOf(rows));
    return lead ?? this.prefer;
  }

  /**
   * Plans to put each setting on the same side of each barrier as in their version, unless we arranged them
   * differently.
   */
  private planBarriers(lines: Lines): void {
    const { plan } = this;
    const partnerIn = (version: "base" | "ours") => (node: Node) => plan.rowOf.get(node)?.[version];
    const theirMoves = movedBarriers(lines.base, lines.theirs, partnerIn("base"));
    if (theirMoves.length > 0 && !theirMoves.some(this.choice.takesOrder)) return;
    const haveWeMoved = movedBarriers(lines.base, lines.ours, partnerIn("base")).length > 0;
    const disputed = haveWeMoved ? movedBarriers(lines.ours, lines.theirs, partnerIn("ours")) : [];
    if (disputed.length > 0) {
      if (theirMoves.length === 0) return;
      const shown = eachVersion(lines, (_, version) =>
        disputed.flatMap((node) => plan.rowOf.get(node)![version] ?? []),
      );
      this.report("order", null, null, shown);
      if (this.prefer === "ours") return;
    }
    plan.aroundBarriers = lines.theirs;
  }

  private report(
    kind: Conflict["kind"],
    section: string | null,
    key: string | null,
    lines: Lines,
    places = [lines.ours[0], lines.theirs[0]],
  ): void {
    const isOneKey = kind === "key" && groupBy(lines, looseKeyOf).length === 1;
    const occurrences = eachVersion(lines, (list) => list.map(isOneKey ? occurrence : wholeLine));
    this.conflicts.push({ kind, section, key, ...occurrences, places });
  }
}
