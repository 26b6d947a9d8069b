// Writes the additions of `merge` and `patch`. Each goes next to the lines that are its neighbours in their version.
import { hangingLines } from "../../comments/hanging.ts";
import { aboveSection, lastEntry } from "../../edit/placement.ts";
import { checkNewKey } from "../../edit/rules.ts";
import { quoted } from "../../errors.ts";
import { sectionRules } from "../../meaning/sections.ts";
import { startsWithPath } from "../../syntax/nesting.ts";
import { withComment } from "../../tree/comments.ts";
import { lastBlockOf } from "../../tree/nesting.ts";
import {
  type EntryNode,
  isEntry,
  isHeader,
  type Node,
  openerAt,
  type SectionNode,
} from "../../tree/nodes.ts";
import type { Position } from "../../types.ts";
import { link, type Pairing } from "../pair/documents.ts";
import { familyOf } from "../pair/meaning.ts";
import { NO_SECTION, type SectionLines } from "../pair/sections.ts";
import { type Plan, presentLine } from "../plan/plan.ts";
import type { Copier } from "./copier.ts";

export class Inserter {
  private readonly copier: Copier;
  private readonly plan: Plan;
  /** Our blocks of the section that is being written. */
  private blocks = new Set<SectionNode>();
  /** If that section has several blocks, an occurrence of each key. New occurrences go into the same block. */
  private occurrenceOfKey: Map<string, Node> | undefined = undefined;
  /** The node below which the next line goes. */
  private after: Node;

  constructor(copier: Copier, plan: Plan) {
    this.copier = copier;
    this.plan = plan;
    this.after = copier.tree.top;
  }

  /** Copies all additions, section by section in their order. */
  run({ blocks, groups }: Pairing): void {
    const { copier, plan } = this;
    const { tree } = copier;
    const sections = new Map(
      groups.flatMap(({ rows }) => rows.theirs.map((row) => [row.theirs!.blocks[0], row])),
    );
    const lastShared = blocks.theirs.findLastIndex((block) => this.oursOf(block));
    // For each depth, our header for the section that came last at that depth in their version.
    const previous = [tree.top];
    blocks.theirs.forEach((block, at) => {
      const { ours, theirs = NO_SECTION } = sections.get(block) ?? {};
      const depth = this.depthOf(block);
      const position = (): Position<SectionNode> => {
        const last = tree.end.prevSection;
        if (depth > 1 || at <= lastShared) return this.positionAfter(previous, block);
        // A last section that only we have may be one that has to stay last, as `Host *` does.
        return last === tree.top || this.isOurAddition(last) ? {} : { after: last };
      };
      if (ours) {
        this.section(theirs, ours);
      } else if (plan.additions.delete(block)) {
        const header = copier.header(block, position(), plan.spellings.get(block)?.block);
        link(this.plan.rowOf, block, header);
        this.section(theirs, { ...NO_SECTION, blocks: [header] });
      } else {
        // A directive is no part of the section that it stands in.
        for (const node of theirs.nodes.filter((each) => plan.additions.has(each))) {
          const below = position().before ?? tree.end;
          link(
            this.plan.rowOf,
            node,
            copier.line(node, { after: aboveSection(tree, below), block: below.prevSection }),
          );
        }
      }
      const header = this.oursOf(block)?.block;
      if (header) previous.splice(depth, Infinity, header);
    });
  }

  /**
   * The nesting depth of a header. Headers that give their whole path can stand anywhere, so they all count as depth 1.
   */
  private depthOf({ path }: SectionNode): number {
    return this.copier.grammar.nesting?.isRelative ? path.length : Math.min(path.length, 1);
  }

  /**
   * The position for a new section: below the one that it follows in their version, and below those that we added
   * there.
   */
  private positionAfter(previous: readonly SectionNode[], source: SectionNode): Position<SectionNode> {
    const { tree, grammar } = this.copier;
    const depth = this.depthOf(source);
    const isSibling = (header: SectionNode | undefined): header is SectionNode =>
      header !== undefined &&
      !header.isCloser &&
      this.depthOf(header) === depth &&
      startsWithPath(header.path, source.path.slice(0, depth - 1));
    const below = (header: SectionNode) =>
      (grammar.nesting?.isRelative ? lastBlockOf(header) : header).nextSection;
    let after = previous[depth];
    let before = after ? below(after) : (previous[depth - 1] ?? tree.top).nextSection;
    const rank = ({ name }: SectionNode): number => sectionRules(grammar).rank(name);
    while (
      isSibling(before) &&
      this.isOurAddition(before) &&
      rank(before) <= rank(source) &&
      !sectionRules(grammar).covers(before.name, source.name)
    )
      before = below((after = before));
    return isSibling(before) ? { before } : isSibling(after) ? { after } : {};
  }

  /** Copies the additions of one section. Each run of new lines goes below our version of the line above it. */
  private section(theirs: SectionLines, ours: SectionLines): void {
    const { tree } = this.copier;
    const { additions } = this.plan;
    if (!theirs.nodes.some((node) => additions.has(node))) return;
    this.blocks = new Set(ours.blocks);
    this.occurrenceOfKey =
      ours.blocks.length > 1
        ? new Map(ours.settings.filter((node) => node.linked).map((node) => [familyOf(node), node]))
        : undefined;
    this.after = ours.blocks[0]!;
    let run: Node[] = [];
    let isPastOurAdditions = false;
    for (const node of theirs.nodes) {
      const partner = this.oursOf(node);
      if (additions.has(node)) {
        run.push(node);
      } else if (partner && (partner.kind !== "directive" || this.blocks.has(this.blockAt(partner)))) {
        // A comment belongs to what is below it, wherever we have that.
        const start =
          run.at(-1)?.next === node && node.kind !== "blank"
            ? run.findLastIndex(({ kind }) => kind !== "comment") + 1
            : run.length;
        const comment = run.splice(start);
        this.insert(run);
        this.comments(comment, tree.before(partner), [node, partner]);
        [run, this.after, isPastOurAdditions] = [[], partner, false];
      } else if (!isPastOurAdditions && node.kind !== "blank") {
        // We removed this line, so what we added here stands in its place, as an enabled default does.
        isPastOurAdditions = true;
        if (this.lastOfOurAdditions() === this.after) continue;
        this.insert(run.splice(0));
        this.after = this.lastOfOurAdditions();
      }
    }
    this.insert(run);
  }

  /** Copies a run of consecutive lines. Blank lines are copied only where they separate other lines. */
  private insert(run: readonly Node[]): void {
    const { tree } = this.copier;
    const last = run.findLast((node) => node.kind !== "blank");
    if (!last) return;
    if (run.some((node) => node.isContent)) this.after = this.lastOfOurAdditions();
    let comments: Node[] = [];
    for (const node of run) {
      if (!node.isContent) {
        comments.push(node);
        continue;
      }
      const copy = this.content(node);
      link(this.plan.rowOf, node, copy);
      this.comments(comments, tree.before(copy), [node, copy]);
      [comments, this.after] = [[], copy];
    }
    const below = tree.after(this.after);
    // We keep our own blank lines above a header, except below the keys at the top of the file.
    const { nextContent, block } = this.after;
    const endsBlock =
      last.isContent &&
      block !== tree.top &&
      isHeader(nextContent) &&
      withComment(tree, nextContent) === below;
    if (below === tree.end || below.kind === "blank" || endsBlock)
      comments.length = comments.findLastIndex(({ kind }) => kind !== "blank") + 1;
    this.after = this.comments(comments, this.after);
  }

  private comments(lines: readonly Node[], after: Node, owner?: readonly [Node, Node]): Node {
    const { copier } = this;
    const isSetOff = after.kind === "blank" || after === copier.tree.top;
    const start = isSetOff ? lines.findIndex(({ kind }) => kind !== "blank") : 0;
    for (const line of start < 0 ? [] : lines.slice(start))
      link(this.plan.rowOf, line, (after = copier.comment(line, after, owner)));
    return after;
  }

  /** Copies an entry, a directive or an unreadable line. It goes below `this.after` if that is in the right block. */
  private content(source: Node): Node {
    const { copier, occurrenceOfKey, plan } = this;
    const { tree } = copier;
    let { after } = this;
    if (source.kind === "directive") return copier.line(source, { after, block: after.block });
    if (!this.blocks.has(this.blockAt(after))) after = lastEntry(tree, this.blocks.values().next().value!);
    const occurrence = occurrenceOfKey?.get(familyOf(source));
    if (occurrence && occurrence.block !== this.blockAt(after)) after = occurrence;
    after = hangingLines(after).at(-1) ?? after;

    const opener = source.nested ? (this.oursOf(openerAt(source)!) as EntryNode) : undefined;
    const above = tree.contentAt(after);
    if (opener && openerAt(above) !== opener) after = opener.lastNested;
    if (!opener && tree.contentAfter(above).nested) after = openerAt(above)!.lastNested;
    if (isEntry(source) && source.opensBlock) this.checkOpener(source, after);
    const place = { after, opener, block: this.blockAt(after) };
    if (isEntry(source) && tree.grammar.nesting) checkNewKey(tree, place.block, source.key);
    const copy = isEntry(source)
      ? copier.entry(source, place, plan.spellings.get(source))
      : copier.line(source, place);
    occurrenceOfKey?.set(familyOf(source), copy);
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

  /**
   * The last of the lines that only we added below `this.after`. Their additions go below ours, and below the comment
   * at the top of the file.
   */
  private lastOfOurAdditions(): Node {
    const { tree } = this.copier;
    let last = this.after;
    for (let node = tree.after(last); !isHeader(node); node = node.next) {
      if (last === tree.top && node.kind === "blank" && node.prev.kind === "comment") last = node;
      else if (!this.isOurAddition(node)) break;
      else if (node.isContent) last = node;
    }
    return last;
  }

  /** Whether we added a line, and they did not. */
  private isOurAddition(node: Node): boolean {
    const { base, theirs } = this.plan.rowOf.get(node) ?? {};
    return !base && !theirs;
  }

  /** Our line that corresponds to a line of theirs, if we have one. */
  private oursOf(source: Node): Node | undefined {
    return presentLine(this.plan.rowOf.get(source));
  }

  private blockAt(node: Node): SectionNode {
    let content = this.copier.tree.contentAt(node);
    while (content.kind === "directive") content = content.prevContent;
    return content.block;
  }
}
