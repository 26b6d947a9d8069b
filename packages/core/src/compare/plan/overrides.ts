// Two sides can reach one setting by different lines. Each line merges cleanly, and yet one side's change is lost.
import { append, isSameList } from "../../align.ts";
import { type EntryNode, isEntry, type Node, openerAt } from "../../tree/nodes.ts";
import { winner } from "../../tree/select.ts";
import { type Pairing, type RowOf, rowsOf } from "../pair/documents.ts";
import { accumulates, familyOf, grammarAt, inSourceOrder, keyOf, looseKeyOf } from "../pair/meaning.ts";
import { meaning, settingOf, treeAt } from "../pair/meaning.ts";
import { allRows, decide, decideOrder, eachVersion, groupBy, mergedOrder } from "../pair/rows.ts";
import type { Row, Versions } from "../pair/rows.ts";
import type { SectionLines } from "../pair/sections.ts";
import type { Choice } from "./plan.ts";

type Lines = Versions<Node[]>;

/** The lines of each setting in which one side's change would override the other's, under each of those lines. */
export function findOverrides(pairing: Pairing, choice: Choice): Map<Node, Lines> {
  const found = new Map<Node, Lines>();
  for (const sections of readTogether(pairing)) {
    if (sections.length === 1 && !hasWorkOfOurs(sections[0]!)) continue;
    const settings = eachVersion(pairing.blocks, (_, version) => {
      const nodes = sections.flatMap((row) => row[version]?.settings.filter(isEntry) ?? []);
      return sections.length > 1 ? inSourceOrder(nodes) : nodes;
    });
    const overridden = groupBy(settings, familyOf)
      .filter((family) => allRows(rowsOf(family, pairing.rowOf)).length > 1)
      .flatMap((family) => groupBy(family, targetOf))
      .filter((lines) => isOverridden(lines, pairing.rowOf, sections.length > 1));
    for (const lines of [...overridden, ...revivedBlocks(settings, pairing.rowOf)]) {
      if (![...lines.base, ...lines.theirs].some(choice.takes)) continue;
      for (const node of Object.values(lines).flat()) found.set(node, lines);
    }
  }
  return found;
}

/** Whether we changed a section that both sides have. If a side lacks it, the fate of the whole settles all. */
function hasWorkOfOurs({ base, ours, theirs }: Row<SectionLines>): boolean {
  const textsOf = (section: SectionLines | undefined): string[] =>
    section?.settings.map(({ text }) => text) ?? [];
  return ours !== undefined && theirs !== undefined && !isSameList(textsOf(base), textsOf(ours));
}

/** Equal for keys that write to the same place, as `ssl` and `skip-ssl` do, and for lists that one line can clear. */
function targetOf(node: Node): string {
  if (accumulates(node)) return "";
  return grammarAt(node).facts.settingOf?.(keyOf(node)!) ?? looseKeyOf(node);
}

/** The nested blocks that we removed, and that a new key of theirs would bring back. */
function revivedBlocks(settings: Lines, rowOf: RowOf): Lines[] {
  const nested = eachVersion(settings, (nodes) => nodes.filter((node) => node.nested));
  return groupBy(nested, (node) => looseKeyOf(openerAt(node)!)).filter(
    ({ base, ours, theirs }) =>
      base.length > 0 && ours.length === 0 && theirs.some((node) => !rowOf.get(node)!.base),
  );
}

/** The groups of sections within which one line can hide another. */
function readTogether({ groups }: Pairing): Row<SectionLines>[][] {
  const together = new Map<unknown, Row<SectionLines>[]>();
  for (const { sharing, rows } of groups) {
    for (const row of allRows(rows)) {
      const { blocks, name } = (row.ours ?? row.theirs ?? row.base)!;
      const { lookup, grammar } = treeAt(blocks[0]!);
      const common = lookup.sharedScope(name) ? "\n" : grammar.facts.readAs?.(name ?? "");
      append(together, sharing === "separate" ? row : (common ?? rows), row);
    }
  }
  return [...together.values()];
}

function isOverridden(lines: Lines, rowOf: RowOf, isSpread: boolean): boolean {
  const rows = rowsOf(lines, rowOf);
  const isSame = (a: keyof Lines, b: keyof Lines): boolean =>
    isSameList(rows[a], rows[b]) && isSameList(lines[a].map(meaning), lines[b].map(meaning));
  if (isSame("base", "theirs") || isSame("base", "ours") || isSame("ours", "theirs")) return false;
  if (allRows(rows).length === 1) return false;

  const sample = (lines.ours[0] ?? lines.theirs[0]) as EntryNode;
  const tree = treeAt(sample);
  const { facts } = tree.grammar;
  const resets = eachVersion(lines, (nodes) => nodes.filter((node) => node.raw === "").length);
  const hasNewReset = Math.max(resets.ours, resets.theirs) > resets.base;
  if (hasNewReset && facts.aboutKey?.(sample.key, sample.section).emptyResets) return true;
  if (isList(lines)) return false;

  const winnerOf = (nodes: Node[]): Node | undefined => winner(tree, nodes as EntryNode[]);
  const idOf = (node: Node | undefined): string | undefined => node && settingOf(node);
  const winners = eachVersion(lines, (nodes) => idOf(winnerOf(nodes)));
  const side = decide(winners);
  if (!side) return true;
  const merged = mergedOrder(rows, decideOrder(rows) ?? "ours").flatMap(
    (row) => row[decide(eachVersion(row, idOf)) ?? "ours"] ?? [],
  );
  // Where a new line will stand among those of other sections is not known yet, so any of them may win.
  const isUncertain = isSpread && merged.some((node) => !rowOf.get(node)!.base);
  const candidates = isUncertain ? merged : [winnerOf(merged)];
  return candidates.some((node) => idOf(node) !== winners[side]);
}

/** Where the reader's rule is not known, a key is taken for a list if the base or both sides repeat it. */
function isList({ base, ours, theirs }: Lines): boolean {
  const isRepeated = base.length > 1 || (ours.length > 1 && theirs.length > 1);
  const mayAddUp = (node: Node): boolean =>
    isEntry(node) && grammarAt(node).facts.repeats(node.key, node.section) !== "shadows";
  return [...base, ...ours, ...theirs].some((node) => accumulates(node) || (isRepeated && mayAddUp(node)));
}
