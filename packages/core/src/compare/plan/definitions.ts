// One side may move a variable while the other starts to use it. Each change merges cleanly, and yet `$PORT` would then
// stand above `PORT=80`, where it is empty.
import { append } from "../../align.ts";
import type { Node } from "../../tree/nodes.ts";
import type { Pairing } from "../pair/documents.ts";
import { grammarAt, keyOf, meaning } from "../pair/meaning.ts";
import { keysUsedBy } from "../pair/order.ts";
import { itemsOf, type Row, type Rows, type Side, type Versions } from "../pair/rows.ts";
import type { ChangeFilter, Plan } from "./plan.ts";

type Line = Row<Node>;

/** For each line, the lines that have to stand above it. */
type Needs = Map<Line, Line[]>;

const SIDES = ["ours", "theirs"] as const;

/**
 * Finds the variables that one side removed and the other started to use. Each is a conflict, and this gives its
 * lines, under each of those lines.
 */
export function* removedDefinitions(
  { keys, rowOf }: Pairing,
  choice: ChangeFilter,
): Iterable<[Node, Versions<Node[]>]> {
  for (const [section, occurrences] of keys) {
    const { base, ours, theirs } = section;
    if (!base || !ours || !theirs || !grammarAt(base.blocks[0]!).facts.expandsKeys) continue;
    for (const [user, remover] of [
      ["ours", "theirs"],
      ["theirs", "ours"],
    ] as const) {
      const newUses = section[user]!.settings.filter((node) => {
        const row = rowOf.get(node)!;
        const isNew = !(["base", remover] as const).some(
          (other) => row[other] && meaning(row[other]) === meaning(node),
        );
        return isNew && (user === "ours" || choice.takes(node));
      });
      const used = new Set(newUses.flatMap(keysUsedBy));
      for (const lines of used.size > 0 ? occurrences.map(itemsOf) : []) {
        const [old] = lines.base;
        const isRemoved = old && lines[remover].length === 0 && (remover === "ours" || choice.takes(old));
        if (!isRemoved || !lines[user][0] || !used.has(keyOf(old)!)) continue;
        for (const node of Object.values(lines).flat()) yield [node, lines];
      }
    }
  }
}

/**
 * Corrects a merged order so that each use of a variable sees the definition that its author saw. If no order can do
 * that, it is left as it is, and `circular` has the lines that need each other.
 */
export function definitionsFirst(
  merged: Line[],
  rows: Rows<Node>,
  plan: Plan,
): { order: Line[]; circular: Line[] } {
  const needs = findNeeds(merged, rows, plan);
  if (needs.size === 0) return { order: merged, circular: [] };
  // They are taken from the end, and have to come out in the order of the file.
  for (const needed of needs.values()) needed.reverse();
  const order = new Set<Line>();
  // This is a depth-first search with a stack of its own, since a chain of definitions can be long.
  for (const start of merged) {
    const [stack, open] = [[start], new Set([start])];
    while (stack.length > 0) {
      const needed = needs.get(stack.at(-1)!)?.pop();
      if (!needed) order.add(stack.pop()!);
      else if (order.has(needed)) continue;
      else if (open.has(needed)) return { order: merged, circular: stack.slice(stack.indexOf(needed)) };
      else {
        stack.push(needed);
        open.add(needed);
      }
    }
  }
  return { order: [...order], circular: [] };
}

/** For each line that is in the result, in order, the version that gives its value. */
function resultsOf(merged: readonly Line[], { updates, removals, additions }: Plan): Map<Line, Node> {
  const taken = new Set(updates.filter((each) => each.takesValue || each.text).map(({ theirs }) => theirs));
  const results = new Map<Line, Node>();
  for (const line of merged) {
    const { ours, theirs } = line;
    if (theirs && (additions.has(theirs) || taken.has(theirs))) results.set(line, theirs);
    else if (ours && !removals.has(ours)) results.set(line, ours);
  }
  return results;
}

function findNeeds(merged: readonly Line[], rows: Rows<Node>, plan: Plan): Needs {
  const needs: Needs = new Map();
  if (!merged.some((line) => SIDES.some((side) => line[side] && keysUsedBy(line[side]).length > 0)))
    return needs;
  const results = resultsOf(merged, plan);
  const definitions = new Map<string | null, Line[]>();
  for (const [line, node] of results) {
    // The assignments of one variable keep their order.
    const previous = definitions.get(keyOf(node))?.at(-1);
    if (previous) append(needs, line, previous);
    append(definitions, keyOf(node), line);
  }
  const [ours, theirs] = SIDES.map((side) => new Map(rows[side].map((line, at) => [line, at])));
  const places = { ours: ours!, theirs: theirs! };
  const isAuthor = (side: Side, line: Line): boolean =>
    line[side] !== undefined && meaning(line[side]) === meaning(results.get(line)!);

  for (const side of SIDES) {
    const other = side === "ours" ? "theirs" : "ours";
    /** If the other side has the same use, and the two lines the other way round, it moved them knowingly. */
    const keepOrder = (upper: Line, lower: Line, use: Line): void => {
      const isDisputed = isAuthor(other, use) && places[other].get(upper)! > places[other].get(lower)!;
      if (!isDisputed) append(needs, lower, upper);
    };
    const lines = rows[side].filter((line) => results.has(line));
    const ownKeys = new Set(lines.map((line) => keyOf(line[side]!)));
    const lastDefinition = new Map<string | null, Line>();
    const usesSince = new Map<string | null, Line[]>();
    for (const line of lines) {
      const key = keyOf(line[side]!);
      for (const used of isAuthor(side, line) ? keysUsedBy(line[side]!) : []) {
        // Where only the other side defines the variable, the use goes below its first definition.
        const definition = ownKeys.has(used) ? lastDefinition.get(used) : definitions.get(used)?.[0];
        if (definition) keepOrder(definition, line, line);
        // A later assignment has to stay below a use of the earlier one.
        if (definition && used !== key) append(usesSince, used, line);
      }
      for (const use of usesSince.get(key) ?? []) keepOrder(use, line, use);
      usesSince.delete(key);
      lastDefinition.set(key, line);
    }
  }
  return needs;
}
