// Two sides can reach one setting by different lines. Each line merges cleanly, and yet one side's change is lost.
import { append, isSameList } from "../../align.ts";
import { keyRules, winner } from "../../meaning/keys.ts";
import { laterWins } from "../../meaning/rivals.ts";
import { SectionIndex, type SectionRules, sectionRules, TOP } from "../../meaning/sections.ts";
import { type EntryNode, isEntry, type Node, openerAt } from "../../tree/nodes.ts";
import { type Pairing, type RowOf, rowsOf } from "../pair/documents.ts";
import { accumulates, familyOf, grammarAt, inSourceOrder, keyOf, looseKeyOf } from "../pair/meaning.ts";
import { meaning, settingOf, treeAt } from "../pair/meaning.ts";
import { allRows, decide, decideOrder, eachVersion, groupBy, mergedOrder } from "../pair/rows.ts";
import type { Row, Side, Versions } from "../pair/rows.ts";
import type { SectionLines } from "../pair/sections.ts";
import type { ChangeFilter } from "./plan.ts";

type Lines = Versions<Node[]>;
type SectionRow = Row<SectionLines>;

/** The lines of each setting in which one side's change would override the other's, under each of those lines. */
export function findOverrides(pairing: Pairing, choice: ChangeFilter): Map<Node, Lines> {
  const found = new Map<Node, Lines>();
  const note = (lines: Lines): void => {
    if (![...lines.base, ...lines.theirs].some(choice.takes)) return;
    for (const node of Object.values(lines).flat()) found.set(node, lines);
  };
  const { joined, shared } = readTogether(pairing);
  for (const [own, read] of shared) hiddenByShared(own, read).forEach(note);
  for (const sections of joined) {
    if (sections.length === 1 && !hasWorkOfOurs(sections[0]!)) continue;
    const settings = eachVersion(pairing.blocks, (_, version) => {
      const nodes = sections.flatMap((row) => row[version]?.settings.filter(isEntry) ?? []);
      return sections.length > 1 ? inSourceOrder(nodes) : nodes;
    });
    const overridden = groupBy(settings, familyOf)
      .filter((family) => allRows(rowsOf(family, pairing.rowOf)).length > 1)
      .flatMap((family) => groupBy(family, targetOf))
      .filter((lines) => isOverridden(lines, pairing.rowOf, sections.length > 1));
    [...overridden, ...revivedBlocks(settings, pairing.rowOf)].forEach(note);
  }
  return found;
}

/** Whether we changed a section that both sides have. If a side lacks it, the fate of the whole settles all. */
function hasWorkOfOurs({ base, ours, theirs }: SectionRow): boolean {
  const textsOf = (section: SectionLines | undefined): string[] =>
    section?.settings.map(({ text }) => text) ?? [];
  return ours !== undefined && theirs !== undefined && !isSameList(textsOf(base), textsOf(ours));
}

/** Equal for keys that write to the same place, as `ssl` and `skip-ssl` do, and for lists that one line can clear. */
function targetOf(node: Node): string {
  if (accumulates(node)) return "";
  return keyRules(grammarAt(node)).looseSettingOf(keyOf(node)!, node.block.nameOrNull);
}

/** The nested blocks that we removed, and that a new key of theirs would bring back. */
function revivedBlocks(settings: Lines, rowOf: RowOf): Lines[] {
  const nested = eachVersion(settings, (nodes) => nodes.filter((node) => node.nested));
  return groupBy(nested, (node) => looseKeyOf(openerAt(node)!)).filter(
    ({ base, ours, theirs }) =>
      base.length > 0 && ours.length === 0 && theirs.some((node) => !rowOf.get(node)!.base),
  );
}

/**
 * Sorts the sections by how their lines can hide each other. `joined` holds groups that the program reads as one.
 * `shared` holds pairs of which only the first reads the second, as `Host a.org` reads `Host *.org`.
 */
function readTogether({ groups }: Pairing): { joined: SectionRow[][]; shared: [SectionRow, SectionRow][] } {
  const apart: SectionRow[][] = [];
  const byId = new Map<string, SectionRow[]>();
  let rules: SectionRules | undefined;
  for (const { relation, rows } of groups) {
    let id: string | undefined;
    for (const row of allRows(rows)) {
      const { blocks, name } = (row.ours ?? row.theirs ?? row.base)!;
      const { lookup, grammar } = treeAt(blocks[0]!);
      rules = sectionRules(grammar);
      id ??= lookup.sharedScope(name) || name === null ? TOP : grammar.foldSection(name);
      if (relation === "separate") apart.push([row]);
      else append(byId, id, row);
    }
  }
  const index = rules && new SectionIndex(rules, byId.keys());
  const joined = new Map<string, SectionRow[]>();
  const shared: [SectionRow, SectionRow][] = [];
  for (const [id, rows] of byId) {
    const others = index!.readWith(id);
    const mutual = others.filter((other) => rules!.reads(other, id));
    for (const row of rows) append(joined, [id, ...mutual].sort()[0]!, row);
    for (const other of others.filter((each) => !mutual.includes(each)))
      for (const row of rows) for (const read of byId.get(other)!) shared.push([row, read]);
  }
  return { joined: [...apart, ...joined.values()], shared };
}

/** The lines of each setting that one side changed in a section, and the other in a shared section that wins over it. */
function hiddenByShared(own: SectionRow, shared: SectionRow): Lines[] {
  const both = [own.ours && shared.ours && "ours", own.theirs && shared.theirs && "theirs"] as const;
  // If no side has both sections, the merge puts the specific one where it wins.
  const version = both.find((side) => side !== undefined);
  if (!version) return [];
  const [ownHeader, sharedHeader] = [own[version]!.blocks[0]!, shared[version]!.blocks[0]!];
  const grammar = grammarAt(ownHeader);
  const settingsOf = (row: SectionRow): Lines =>
    eachVersion(row, (lines) => lines?.settings.filter(isEntry) ?? []);
  const [ownLines, sharedLines] = [settingsOf(own), settingsOf(shared)];
  const all = eachVersion(ownLines, (nodes, each) => [...nodes, ...sharedLines[each]]);
  const inShared = new Set(Object.values(sharedLines).flat());
  return groupBy(all, targetOf).filter((lines) => {
    const { key } = Object.values(lines).flat()[0] as EntryNode;
    const isOwnAbove = ownHeader.line < sharedHeader.line;
    const upper = (isOwnAbove ? ownHeader : sharedHeader).nameOrNull;
    if (isList(lines) || laterWins(grammar, key, upper) !== isOwnAbove) return false;
    const winnersIn = (isShared: boolean): Versions<string | undefined> =>
      eachVersion(lines, (nodes) => winningSetting(nodes.filter((node) => inShared.has(node) === isShared)));
    const [specific, general] = [winnersIn(false), winnersIn(true)];
    const loses = (side: Side, other: Side): boolean =>
      specific[side] !== undefined &&
      specific[side] !== specific.base &&
      general[other] !== undefined &&
      ![general.base, general[side], specific[side]].includes(general[other]);
    return loses("ours", "theirs") || loses("theirs", "ours");
  });
}

/** The key and value of the line that wins among some. */
function winningSetting(nodes: readonly Node[]): string | undefined {
  return nodes[0] && settingOf(winner(grammarAt(nodes[0]), nodes as EntryNode[])!);
}

function isOverridden(lines: Lines, rowOf: RowOf, isSpread: boolean): boolean {
  const rows = rowsOf(lines, rowOf);
  const isSame = (a: keyof Lines, b: keyof Lines): boolean =>
    isSameList(rows[a], rows[b]) && isSameList(lines[a].map(meaning), lines[b].map(meaning));
  if (isSame("base", "theirs") || isSame("base", "ours") || isSame("ours", "theirs")) return false;
  if (allRows(rows).length === 1) return false;

  const sample = (lines.ours[0] ?? lines.theirs[0]) as EntryNode;
  const grammar = grammarAt(sample);
  const resets = eachVersion(lines, (nodes) => nodes.filter((node) => node.raw === "").length);
  const hasNewReset = Math.max(resets.ours, resets.theirs) > resets.base;
  if (hasNewReset && keyRules(grammar).emptyResets(sample.key, sample.section)) return true;
  if (isList(lines)) return false;

  const winnerOf = (nodes: Node[]): Node | undefined => winner(grammar, nodes as EntryNode[]);
  const idOf = (node: Node | undefined): string | undefined => node && settingOf(node);
  const winners = eachVersion(lines, winningSetting);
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
    isEntry(node) && keyRules(grammarAt(node)).repeats(node.key, node.section) !== "shadows";
  return [...base, ...ours, ...theirs].some((node) => accumulates(node) || (isRepeated && mayAddUp(node)));
}
