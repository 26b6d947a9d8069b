import type { Document } from "../../document.ts";
import { commit, redraft } from "../../edit/values.ts";
import { type EntryNode, isEntry, isHeader, type Node, type SectionNode } from "../../tree/nodes.ts";
import type { Tree } from "../../tree/tree.ts";
import { movedBarriers, placedLines } from "../match/barriers.ts";
import { eachVersion, joinRows, mergedOrder, type Row, type Side, three, type Three } from "../match/rows.ts";
import {
  directivesOf,
  groupSections,
  pairAddedSections,
  pairSections,
  type Part,
} from "../match/sections.ts";
import type { Conflict } from "../types.ts";
import { arrangeAroundBarriers, putInOrder } from "../write/arrange.ts";
import { Copier } from "../write/copier.ts";
import { Inserter, type Planned } from "./insert.ts";
import { type Choice, Plan } from "./plan.ts";

function planSections(plan: Plan, { base, ours, theirs }: Three<Tree>): Map<SectionNode, Planned> {
  const sections = new Map<SectionNode, Planned>();
  for (const { sharing, versions } of groupSections([base, ours, theirs])) {
    const rows = joinRows(
      three(versions),
      (old, next) => pairSections(old, next, sharing),
      (our, their) => (their.length === 0 ? [] : pairAddedSections(our, their, sharing)),
    );
    for (const row of mergedOrder(rows, "ours")) {
      const isKept = plan.section(row);
      const [header, namesake] = [row.theirs?.blocks[0], rows.ours[0]?.ours!.blocks[0]];
      if (header) sections.set(header, [row, isKept]);
      if (header && namesake && !row.ours) plan.namesakes.set(header, namesake);
    }
    if (sharing === "merged" || sharing === "ordered" || rows.theirs.length < 2) continue;
    const headers = new Map<Row<Part>, Row<Node>>();
    const headerRow = (row: Row<Part>): Row<Node> =>
      headers.get(row) ??
      headers
        .set(
          row,
          eachVersion(row, (part) => part?.blocks[0]),
        )
        .get(row)!;
    const headerRows = eachVersion(rows, (list) => list.map(headerRow));
    const lead = plan.order(headerRows, rows.theirs[0]!.theirs!.name, null, sharing === "separate");
    plan.orders.push(mergedOrder(headerRows, lead));
  }
  return sections;
}

/** Their lines, if the result has to have those on the same sides of the barriers as they do. */
function planBarriers(plan: Plan, trees: Three<Tree>, theirs: Node[]): Node[] {
  if (theirs.length === 0) return theirs;
  const [base, ours] = [placedLines(trees.base), placedLines(trees.ours)];
  const originOf = (node: Node): Node | undefined => plan.origins.get(node);
  const theirMoves = movedBarriers(base, theirs, originOf);
  const ourMoves = movedBarriers(base, ours, originOf);
  if (theirMoves.length > 0 && !theirMoves.some((node) => plan.choice.takesOrder(node))) return [];
  if (ourMoves.length === 0) return theirs;
  const disputed = movedBarriers(ours, theirs, (node) => plan.links.get(node));
  if (disputed.length === 0) return theirs;
  if (theirMoves.length === 0) return [];
  const nodes = {
    base: disputed.map(originOf),
    ours: disputed.map((node) => plan.links.get(node)),
    theirs: disputed,
  };
  plan.report(
    "order",
    null,
    null,
    eachVersion(nodes, (list) => list.filter((node) => node !== undefined)),
  );
  return plan.prefer === "theirs" ? theirs : [];
}

function update(copier: Copier, plan: Plan): void {
  const { editor } = copier;
  for (const { ours, theirs, text, takesValue, takesRemark } of plan.updates) {
    let node = ours;
    if (isEntry(ours) && text !== undefined && text !== ours.text) {
      copier.checkEncoding(text, theirs);
      const draft = redraft(editor, ours, text);
      if (!draft)
        throw copier.tree.error(
          "unwritable",
          "the merged value would take in the line below it; align the two first",
          ours,
        );
      commit(editor, ours, draft);
    }
    if (isEntry(ours) && takesValue) plan.links.set(theirs, (node = copier.value(ours, theirs as EntryNode)));
    if (takesRemark) copier.remark(node, theirs);
  }
}

function isEmptyHusk(node: Node): boolean {
  let below = node.nextContent;
  while (below.kind === "directive") below = below.nextContent;
  return isHeader(node) ? isHeader(below) : !below.nested;
}

function carryOut(
  copier: Copier,
  plan: Plan,
  theirs: Tree,
  sections: Map<SectionNode, Planned>,
  placed: Node[],
): void {
  const { editor, tree } = copier;
  const husks = plan.husks.filter((node) => !isEmptyHusk(node));
  const endedBlank = tree.before(tree.end).kind === "blank";
  update(copier, plan);
  for (const node of plan.removals.toReversed()) editor.remove(node);
  new Inserter(copier, plan).run(theirs.blocks(), sections);
  while (!endedBlank && tree.before(tree.end).kind === "blank") editor.remove(tree.end.prev);
  for (const node of husks.toReversed()) if (node.linked && isEmptyHusk(node)) editor.remove(node);

  const present = (nodes: (Node | undefined)[]): Node[] =>
    nodes.filter((node): node is Node => node?.linked === true);
  putInOrder(
    copier,
    plan.orders.map((rows) => present(rows.map((row) => plan.links.get(row.theirs!) ?? row.ours))),
  );
  const model = present(placed.map((node) => plan.links.get(node)));
  if (model.length > 0 && movedBarriers(placedLines(tree), model, (node) => node).length > 0)
    arrangeAroundBarriers(copier, model);
}

/** Merges into `ours`, wholly or not at all. `base` and `theirs` are read in its dialect, and stay as they are. */
export function runMerge(ours: Document, base: Tree, theirs: Tree, prefer: Side, choice: Choice): Conflict[] {
  const { editor, tree } = ours;
  const trees = { base, ours: tree, theirs };
  const theirLines = placedLines(theirs);
  const plan = new Plan(editor, prefer, choice, theirLines.length > 0);
  plan.directives(eachVersion(trees, directivesOf));
  const sections = planSections(plan, trees);
  const placed = planBarriers(plan, trees, theirLines);
  // Nothing here looks a name up, and an index would have to follow every line that comes or goes.
  tree.lookup.forget();
  editor.transact(() => carryOut(new Copier(ours), plan, theirs, sections, placed));
  return plan.conflicts.map(([{ kind, section, key, ...versions }, places]) => {
    const node = places
      .map((each) => plan.links.get(each!) ?? each)
      .find((each) => each?.linked && each.block.tree === tree && each !== tree.top);
    return { kind, section, key, line: node && tree.lineOf(node), ...versions };
  });
}
