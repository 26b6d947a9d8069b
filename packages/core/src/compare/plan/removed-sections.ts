// Finds the conflicts over sections that one side removed. The removal wins, unless it would lose a change of the other
// side.
import { append } from "../../align.ts";
import type { Node } from "../../tree/nodes.ts";
import type { Pairing } from "../pair/documents.ts";
import { inSourceOrder, isSetting, settingOf, treeAt } from "../pair/meaning.ts";
import { eachVersion, type Row, type Side, type Versions } from "../pair/rows.ts";
import { addedSettings, isMostlyIn, type SectionLines } from "../pair/sections.ts";
import type { ChangeFilter } from "./plan.ts";

type Section = Row<SectionLines>;

/** The lines to show for a conflict over a section, or `"within"` for a section that is nested in a conflicting one. */
export type SectionConflict = Versions<Node[]> | "within";

/** The sections that one side removed and the other changed. */
export function findSectionConflicts(pairing: Pairing, choice: ChangeFilter): Map<Section, SectionConflict> {
  return new Map([
    ...conflictsOverRemovals("ours", pairing, choice),
    ...conflictsOverRemovals("theirs", pairing, choice),
  ]);
}

function* conflictsOverRemovals(
  remover: Side,
  { groups, rowOf }: Pairing,
  choice: ChangeFilter,
): Iterable<[Section, SectionConflict]> {
  const keeper = remover === "ours" ? "theirs" : "ours";
  const newNames = groups.flatMap(({ rows }) => (rows.base.length === 0 ? rows[remover] : []));
  const underNewNames = new Set(newNames.flatMap((row) => row[remover]!.settings.map(settingOf)));
  // Our new comments stay in any case.
  const isTheirComment = (node: Node) => keeper === "theirs" && node.kind === "comment" && !rowOf.has(node);

  /**
   * The changes that the keeping side made in a section. If the other side only renamed it, its lines live on under the
   * new name, so removed keys and new comments count as changes too.
   */
  function changesIn(row: Section): Node[] {
    const [base, kept] = [row.base, row[keeper]!];
    if (!base) return [kept.blocks[0]!, ...kept.settings];
    const isRenamed = newNames.length > 0 && isMostlyIn(base, underNewNames);
    const more = isRenamed ? [...addedSettings(kept, base), ...kept.nodes.filter(isTheirComment)] : [];
    return [...addedSettings(base, kept), ...more];
  }

  const lacking = groups.flatMap(({ rows }) => rows[keeper].filter((row) => !row[remover]));
  for (const [removed, members] of byRemovedSection(lacking, keeper)) {
    const changes = members.flatMap(changesIn).filter((node) => keeper === "ours" || choice.takes(node));
    if (changes.length === 0 || (keeper === "ours" && !choice.takes(removed.base!.blocks[0]!))) continue;
    const shown = eachVersion(removed, (_, version) =>
      members.flatMap((row) => row[version]?.settings ?? []),
    );
    shown[keeper] = inSourceOrder(shown[keeper].concat(changes.filter((node) => !isSetting(node))));
    for (const row of members) yield [row, row === removed ? shown : "within"];
  }
}

/** Groups the sections that only `keeper` has by the outermost removed section that they are, or are nested in. */
function byRemovedSection(lacking: readonly Section[], keeper: Side): Map<Section, Section[]> {
  const removed = new Map(
    lacking.flatMap((row) => (row.base ? row[keeper]!.blocks.map((block) => [block, row]) : [])),
  );
  const found = new Map<Section, Section[]>();
  for (const row of lacking) {
    let header = row[keeper]!.blocks[0]!;
    let outermost = removed.get(header);
    const tree = treeAt(header);
    while (tree.grammar.nesting?.isRelative && header !== tree.top) {
      header = tree.parentOf(header);
      outermost = removed.get(header) ?? outermost;
    }
    if (outermost) append(found, outermost, row);
  }
  return found;
}
