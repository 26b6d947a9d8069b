// One side removed a section. That stands, unless it would lose work of the other side.
import { append } from "../../align.ts";
import type { Node } from "../../tree/nodes.ts";
import type { Pairing } from "../pair/documents.ts";
import { inSourceOrder, settingOf, treeAt } from "../pair/meaning.ts";
import { allRows, eachVersion, type Row, type Side, type Versions } from "../pair/rows.ts";
import { addedSettings, isMostlyIn, NO_SECTION, type SectionLines } from "../pair/sections.ts";
import type { Choice } from "./plan.ts";

type Section = Row<SectionLines>;

/** The lines to show for a conflict over a section; none for a section that only lies within such a one. */
export type Dispute = Versions<Node[]> | "within";

/** The sections that one side has and the other does not, where the preferred side has to decide. */
export function findDisputes({ groups, rowOf }: Pairing, choice: Choice): Map<Section, Dispute> {
  const disputes = new Map<Section, Dispute>();
  const sections = groups.flatMap(({ rows }) => allRows(rows));
  for (const [remover, keeper] of [
    ["ours", "theirs"],
    ["theirs", "ours"],
  ] as const) {
    const newNames = groups.flatMap(({ rows }) => (rows.base.length === 0 ? rows[remover] : []));
    const underNewNames = new Set(newNames.flatMap((row) => row[remover]!.settings.map(settingOf)));

    /** The keeper's work in a section. One that was renamed lives on, so there a removal or a comment counts too. */
    const workIn = ({ base, [keeper]: kept = NO_SECTION }: Section): Node[] => {
      if (!base) return [kept.blocks[0]!, ...kept.settings];
      if (newNames.length === 0 || !isMostlyIn(base, underNewNames)) return addedSettings(base, kept);
      // Our comments stay in any case.
      const comments = kept.nodes.filter(
        (node) => keeper === "theirs" && node.kind === "comment" && !rowOf.has(node),
      );
      return [...addedSettings(base, kept), ...addedSettings(kept, base), ...comments];
    };

    for (const [removed, members] of removedSections(sections, remover, keeper)) {
      const work = members.flatMap(workIn).filter((node) => keeper === "ours" || choice.takes(node));
      if (work.length === 0 || (keeper === "ours" && !choice.takes(removed.base!.blocks[0]!))) continue;
      const lines = eachVersion(removed, (_, version) =>
        members.flatMap((row) => row[version]?.settings ?? []),
      );
      const others = work.filter((node) => node.kind === "comment" || node.kind === "section");
      for (const row of members) disputes.set(row, "within");
      disputes.set(removed, { ...lines, [keeper]: inSourceOrder([...lines[keeper], ...others]) });
    }
  }
  return disputes;
}

/** Each section that only one side removed, with all of the other side's that cannot be without it, itself included. */
function removedSections(sections: readonly Section[], remover: Side, keeper: Side): Map<Section, Section[]> {
  const lacking = new Map(
    sections.flatMap((row) => (row[remover] ? [] : (row[keeper]?.blocks ?? []).map((block) => [block, row]))),
  );
  const found = new Map<Section, Section[]>();
  for (const row of new Set(lacking.values())) {
    let removed = row.base && row;
    const tree = treeAt(row[keeper]!.blocks[0]!);
    for (
      let header = row[keeper]!.blocks[0]!;
      tree.grammar.nesting?.isRelative && header !== tree.top;
      header = tree.parentOf(header)
    )
      if (lacking.get(header)?.base) removed = lacking.get(header);
    if (removed) append(found, removed, row);
  }
  return found;
}
