// What they added goes next to the lines that it stands next to in their version.
import { lastEntry } from "../../edit/placement.ts";
import { aboveSection } from "../../edit/sections.ts";
import { quoted } from "../../errors.ts";
import { withComment } from "../../tree/comments.ts";
import {
  type EntryNode,
  isEntry,
  isHeader,
  type Node,
  openerAt,
  type SectionNode,
} from "../../tree/nodes.ts";
import { familyOf } from "../match/meaning.ts";
import type { Row } from "../match/rows.ts";
import type { Part } from "../match/sections.ts";
import type { Copier } from "../write/copier.ts";
import type { Plan } from "./plan.ts";

/** A section of theirs, and whether the result has it. */
export type Planned = readonly [row: Row<Part>, isKept: boolean];

export class Inserter {
  private readonly copier: Copier;
  private readonly plan: Plan;
  /** Our nodes that they have too. */
  private readonly shared: Set<Node>;
  /** Our blocks of the section at hand. */
  private blocks = new Set<SectionNode>();
  /** Where that has several blocks: an occurrence of each key, which the others join. */
  private homes: Map<string, Node> | undefined = undefined;
  private after: Node;

  constructor(copier: Copier, plan: Plan) {
    this.copier = copier;
    this.plan = plan;
    this.shared = new Set(plan.links.values());
    this.after = copier.tree.top;
  }

  /** Copies all additions. `sections` has each section of theirs under its first block. */
  run(theirBlocks: readonly SectionNode[], sections: ReadonlyMap<SectionNode, Planned>): void {
    const { copier, plan } = this;
    const { tree } = copier;
    const lastShared = theirBlocks.findLastIndex((block) => plan.links.has(block));
    let previous = tree.top;
    theirBlocks.forEach((block, at) => {
      const [row, isKept] = sections.get(block) ?? [];
      const following = (): SectionNode => {
        if (at > lastShared) return tree.end;
        while (previous.nextSection !== tree.end && this.isOwn(previous.nextSection))
          previous = previous.nextSection;
        return previous.nextSection;
      };
      if (row?.ours) {
        this.section(row.theirs!, row.ours);
      } else if (row && isKept) {
        const header = copier.header(block, following(), plan.namesakes.get(block));
        this.link(block, header);
        this.section(row.theirs!, { name: header.name, blocks: [header], nodes: [], settings: [] });
      } else {
        // A directive is no part of the section that it stands in.
        for (const node of row?.theirs!.nodes.filter((each) => plan.additions.has(each)) ?? []) {
          const below = following();
          this.link(node, copier.line(node, { after: aboveSection(tree, below), block: below.prevSection }));
        }
      }
      previous = (plan.links.get(block) as SectionNode | undefined) ?? previous;
    });
  }

  private section(theirs: Part, ours: Part): void {
    const { tree } = this.copier;
    const { additions, links } = this.plan;
    if (!theirs.nodes.some((node) => additions.has(node))) return;
    this.blocks = new Set(ours.blocks);
    this.homes =
      ours.blocks.length > 1
        ? new Map(ours.settings.filter((node) => node.linked).map((node) => [familyOf(node), node]))
        : undefined;
    this.after = ours.blocks[0]!;
    let run: Node[] = [];
    let isPastOwn = false;
    for (const node of theirs.nodes) {
      const partner = links.get(node);
      if (additions.has(node)) {
        run.push(node);
      } else if (
        partner?.linked &&
        (partner.kind !== "directive" || this.blocks.has(this.blockAt(partner)))
      ) {
        // A comment belongs to what is below it, wherever we have that.
        const start =
          run.at(-1)?.next === node && node.kind !== "blank"
            ? run.findLastIndex(({ kind }) => kind !== "comment") + 1
            : run.length;
        const comment = run.splice(start);
        this.insert(run);
        this.notes(comment, tree.before(partner), [node, partner]);
        [run, this.after, isPastOwn] = [[], partner, false];
      } else if (!isPastOwn && node.kind !== "blank") {
        // We removed this line, so what we added here stands in its place, as an enabled default does.
        isPastOwn = true;
        if (this.lastOwnLine() === this.after) continue;
        this.insert(run.splice(0));
        this.after = this.lastOwnLine();
      }
    }
    this.insert(run);
  }

  /** Copies lines that follow one another. Blank lines come only to set others off. */
  private insert(run: readonly Node[]): void {
    const { tree } = this.copier;
    const last = run.findLast((node) => node.kind !== "blank");
    if (!last) return;
    if (run.some((node) => node.isContent)) this.after = this.lastOwnLine();
    let notes: Node[] = [];
    for (const node of run) {
      if (!node.isContent) {
        notes.push(node);
        continue;
      }
      const copy = this.content(node);
      this.link(node, copy);
      this.notes(notes, tree.before(copy), [node, copy]);
      [notes, this.after] = [[], copy];
    }
    const below = tree.after(this.after);
    // The space above a header is ours to choose, except below the file's first keys.
    const { nextContent, block } = this.after;
    const endsBlock =
      last.isContent &&
      block !== tree.top &&
      isHeader(nextContent) &&
      withComment(tree, nextContent) === below;
    if (below === tree.end || below.kind === "blank" || endsBlock)
      notes.length = notes.findLastIndex(({ kind }) => kind !== "blank") + 1;
    this.after = this.notes(notes, this.after);
  }

  private notes(notes: readonly Node[], after: Node, owner?: readonly [Node, Node]): Node {
    const { copier } = this;
    const isSetOff = after.kind === "blank" || after === copier.tree.top;
    const start = isSetOff ? notes.findIndex(({ kind }) => kind !== "blank") : 0;
    for (const note of start < 0 ? [] : notes.slice(start))
      this.shared.add((after = copier.note(note, after, owner)));
    return after;
  }

  private content(source: Node): Node {
    const { copier, homes, plan } = this;
    const { tree } = copier;
    let { after } = this;
    if (source.kind === "directive") return copier.line(source, { after, block: after.block });
    if (!this.blocks.has(this.blockAt(after))) after = lastEntry(tree, this.blocks.values().next().value!);
    const home = homes?.get(familyOf(source));
    if (home && home.block !== this.blockAt(after)) after = home;

    const opener = source.nested ? (plan.links.get(openerAt(source)!) as EntryNode) : undefined;
    const above = tree.contentAt(after);
    if (opener && openerAt(above) !== opener) after = opener.lastNested;
    if (!opener && tree.contentAfter(above).nested) after = openerAt(above)!.lastNested;
    if (isEntry(source) && source.opensBlock) this.checkOpener(source, after);
    const place = { after, opener, block: this.blockAt(after) };
    const copy = isEntry(source)
      ? copier.entry(source, place, plan.namesakes.get(source))
      : copier.line(source, place);
    homes?.set(familyOf(source), copy);
    return copy;
  }

  private checkOpener(source: EntryNode, after: Node): void {
    const { tree } = this.copier;
    const [rival] = tree.lookup.scope(this.blockAt(after))!.find(source.key);
    if (rival && !rival.opensBlock)
      throw tree.error(
        "unwritable",
        `${quoted(rival.key)} has a value here and a nested block in theirs; remove one`,
        rival,
      );
  }

  /** Where both sides added lines at one place, ours come first. So does a banner. */
  private lastOwnLine(): Node {
    const { tree } = this.copier;
    let last = this.after;
    for (let node = tree.after(last); !isHeader(node); node = node.next) {
      if (last === tree.top && node.kind === "blank" && node.prev.kind === "comment") last = node;
      else if (!this.isOwn(node)) break;
      else if (node.isContent) last = node;
    }
    return last;
  }

  private isOwn(node: Node): boolean {
    return !this.shared.has(node) && !this.plan.origins.has(node);
  }

  private blockAt(node: Node): SectionNode {
    let content = this.copier.tree.contentAt(node);
    while (content.kind === "directive") content = content.prevContent;
    return content.block;
  }

  private link(source: Node, copy: Node): void {
    this.plan.links.set(source, copy);
    this.shared.add(copy);
  }
}
