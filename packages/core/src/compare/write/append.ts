// Writes the additions of `apply`. Each goes where `set` would put it.
import { createEntry } from "../../edit/create.ts";
import { openerFor } from "../../edit/entries.ts";
import { besideEntry, endOfSections, type Place, placeFor } from "../../edit/placement.ts";
import { reconcile } from "../../edit/reconcile.ts";
import { checkNewKey, checkNewSection } from "../../edit/rules.ts";
import { enableDefault } from "../../edit/toggle.ts";
import { writeValue } from "../../edit/values.ts";
import { quoted } from "../../errors.ts";
import { type EntryNode, isEntry, type Node, type SectionNode } from "../../tree/nodes.ts";
import type { Scope } from "../../tree/scope.ts";
import { commentOf } from "../pair/comments.ts";
import { link } from "../pair/documents.ts";
import { marksOf, meaning } from "../pair/meaning.ts";
import { linkedByExpansion } from "../pair/order.ts";
import type { OverlaySection } from "../pair/overlay.ts";
import { itemsOf, type Rows } from "../pair/rows.ts";
import type { Plan } from "../plan/plan.ts";
import type { Copier } from "./copier.ts";

export class Appender {
  private readonly copier: Copier;
  private readonly plan: Plan;
  /** The overlay's lines that were copied. */
  private readonly copied: Node[] = [];
  /** The last entry that was added. It saves searching for the end of a nested block for each new key. */
  private lastAdded: EntryNode | undefined = undefined;
  /**
   * Whether to write values without regard to the overlay's spelling. JSON has no spelling of its own, so where quotes
   * are the author's choice, only the file decides.
   */
  private readonly ignoresSpelling: boolean;
  /** Whether a new line takes the place of the key's commented-out default. */
  private readonly uncomments: boolean;

  constructor(copier: Copier, plan: Plan, isJson: boolean, uncomments: boolean) {
    const { facts, hasNoSections } = copier.grammar;
    this.ignoresSpelling = isJson && Boolean(facts.isReaderUnknown ?? hasNoSections);
    this.copier = copier;
    this.plan = plan;
    this.uncomments = uncomments;
  }

  run(sections: readonly OverlaySection[]): void {
    const { additions, lists } = this.plan;
    // An overlay that never says `export` leaves that to the file, as `set` does.
    const inheritsMarks =
      this.copier.grammar.keyMarks !== undefined &&
      !sections.some(({ theirs }) => theirs.settings.some((node) => isEntry(node) && marksOf(node) !== ""));
    // New keys go first. Only they need the indexes, and inserting a line in the middle of a list invalidates those.
    for (const { theirs, scopeForNewKeys, keys } of sections) {
      const scope = additions.has(theirs.blocks[0]!) ? this.section(theirs.blocks[0]!) : scopeForNewKeys!;
      const expanders = this.nextExpanders(theirs.settings);
      for (const rows of keys) {
        if (rows.base.length > 0 || !lists.has(rows)) continue;
        const source = rows.theirs[0]!.theirs as EntryNode;
        // A default may stand below a line that expands its key, where the value would come too late.
        const isEnabled = !expanders.get(source) && this.enable(source, scope);
        if (isEnabled) continue;
        const place = this.placeOf(source, scope, expanders.get(source));
        this.lastAdded = this.create(source, place, inheritsMarks ? null : source);
      }
    }
    for (const rows of lists) this.list(rows);
    for (const node of additions) if (node.kind === "directive") this.directive(node);
    for (const source of this.copied) this.comment(source);
  }

  private section(source: SectionNode): Scope {
    const { tree } = this.copier;
    checkNewSection(tree, source.name, source.path);
    const header = this.copier.header(source, {}, this.plan.spellings.get(source)?.block);
    return tree.lookup.scope(this.record(source, header))!;
  }

  /**
   * For each key that later lines may expand, the next such line that the document has. `A=1` has to go above `B=$A`.
   */
  private nextExpanders(settings: readonly Node[]): Map<Node, EntryNode | undefined> {
    const expanders = new Map<Node, EntryNode | undefined>();
    let below: EntryNode | undefined;
    for (const node of linkedByExpansion(settings).reverse())
      expanders.set(node, (below = (this.plan.rowOf.get(node)!.base as EntryNode | undefined) ?? below));
    return expanders;
  }

  /** Where a new key goes. If it belongs in a nested block that is missing, the opener is created. */
  private placeOf(source: EntryNode, scope: Scope, expander: EntryNode | undefined): Place {
    const { tree } = this.copier;
    if (expander) return besideEntry(tree, expander, true);
    checkNewKey(tree, scope.blocks[0]!, source.key);
    if (!source.opener) {
      const [rival] = tree.grammar.subkeys ? scope.find(source.key) : [];
      if (!rival?.opensBlock) return placeFor(tree, scope, source.key, source.value);
      throw tree.error("unwritable", `${quoted(rival.key)} heads a nested block; set a key inside it`, rival);
    }
    const existing = scope.find(source.opener.key).at(-1);
    const opener = openerFor(this.copier.editor, scope, source.opener.key);
    if (!opener)
      throw tree.error(
        "unwritable",
        `${quoted(source.opener.key)} has a value, so nothing can nest in it; remove it first`,
        existing,
      );
    if (!existing) this.record(source.opener, opener);
    const after = this.lastAdded?.opener === opener ? this.lastAdded : opener.lastNested;
    return { block: opener.block, after, opener };
  }

  /**
   * Replaces the occurrences of a key with those of the overlay. They are put in order later, from the plan's `orders`.
   */
  private list(rows: Rows<Node>): void {
    const { copier } = this;
    const { base, theirs } = itemsOf(rows as Rows<EntryNode>);
    const old = base.length > 0 ? base : [rows.theirs[0]!.ours as EntryNode];
    const places = new Map<Node | undefined, number>(old.map((line, at) => [line, at]));
    const partners = rows.theirs.map((row) => ({
      at: places.get(row.base ?? row.ours) ?? -1,
      hasMoved: false,
    }));
    const lines = reconcile(copier.editor, old, partners, {
      update: (line, at) => this.update(line, theirs[at]!),
      create: (place, at, model) =>
        this.enable(theirs[at]!, copier.tree.lookup.scopeOf(place.block)) ??
        this.create(theirs[at]!, place, model),
    });
    rows.theirs.forEach((row, at) => (row.ours = lines[at]));
  }

  /** Enables the commented-out line that is to take the value of `source`, if there is one. */
  private enable(source: EntryNode, scope: Scope): EntryNode | undefined {
    if (!this.uncomments) return undefined;
    const { editor, tree } = this.copier;
    const { version } = tree;
    // A name also reaches the other blocks that the program reads with these. Where blocks stand apart, it must not.
    const [block] = scope.blocks;
    const isWhole = tree.lookup.scope(block!.path)?.blocks.length === scope.blocks.length;
    const line = enableDefault(
      editor,
      isWhole ? block!.nameOrNull : tree.show(block!),
      source.key,
      source.value,
      {},
    );
    return line && tree.version !== version ? this.record(source, line) : undefined;
  }

  private create(source: EntryNode, place: Place, model: EntryNode | null): EntryNode {
    const { copier, ignoresSpelling } = this;
    const value = { value: source.value, raw: false };
    return this.record(
      source,
      ignoresSpelling
        ? createEntry(copier.editor, place, (model ?? source).key, value)
        : copier.entry(source, place, model),
    );
  }

  private update(line: EntryNode, source: EntryNode): EntryNode {
    const { copier, ignoresSpelling } = this;
    copier.editor.markTouched(line);
    if (!ignoresSpelling) return copier.value(line, source, true);
    writeValue(copier.editor, line, { value: source.value, raw: false });
    return line;
  }

  /**
   * Adds a directive at the end of the file, or at the start if it is the first line of the overlay and others follow.
   */
  private directive(source: Node): void {
    const { tree } = this.copier;
    const overlay = source.block.tree;
    const isFirst = source.prevContent === overlay.top && source.nextContent !== overlay.end;
    const place = isFirst
      ? { after: tree.top, block: tree.top }
      : { after: endOfSections(tree), block: tree.end.prevSection };
    this.record(source, this.copier.line(source, place));
  }

  /** Copies the comment above a copied line, unless that comment is there already. */
  private comment(source: Node): void {
    const { copier } = this;
    const copy = this.plan.rowOf.get(source)!.ours!;
    const lines = commentOf(source);
    const there = new Set(lines.length > 0 ? commentOf(copy).map(meaning) : []);
    if (lines.every((line) => there.has(meaning(line)))) return;
    for (const line of lines) copier.comment(line, copier.tree.before(copy), [source, copy]);
  }

  /** Notes that a line has been copied. */
  private record<Copy extends Node>(source: Node, copy: Copy): Copy {
    link(this.plan.rowOf, source, copy);
    this.copied.push(source);
    return copy;
  }
}
