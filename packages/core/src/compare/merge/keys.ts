import { isEntry, type Node } from "../../tree/nodes.ts";
import { grammarAt, meaning, OCCURRENCES } from "../match/meaning.ts";
import { isSameList } from "../match/pairing.ts";
import { decide, eachVersion, joinItems, joinRows, type Row, type Three } from "../match/rows.ts";

/** The occurrences of one key in three versions. */
interface KeyRows {
  readonly rows: Three<Row<Node>[]>;
  /** Whether the two sides' changes cannot be combined, even where they concern different occurrences. */
  readonly isClash: boolean;
}

const withFirst = (old: readonly Node[], next: readonly Node[]): number[] => next.map(() => old.length - 1);

/** Whether a second occurrence would add to the first, so that both sides can bring one. */
function accumulates(node: Node): boolean {
  if (!isEntry(node)) return true;
  const grammar = grammarAt(node);
  const repeats = grammar.facts.repeats(node.key, node.section);
  return grammar.facts.accumulates?.(node.key, node.section) ?? (repeats === "list" || repeats === "choices");
}

/** Whether a side's change to a list would hide the other side's. */
function hidesOtherSide(lists: Three<readonly Node[]>, sample: Node): boolean {
  if (!isEntry(sample)) return false;
  const grammar = grammarAt(sample);
  const meanings = eachVersion(lists, (list) => list.map(meaning));
  const { base, ours, theirs } = meanings;
  if (isSameList(base, ours) || isSameList(base, theirs) || isSameList(ours, theirs)) return false;
  if (grammar.facts.emptyResets) {
    const resets = eachVersion(lists, (list) => list.filter((node) => node.raw === "").length);
    if (resets.ours > resets.base || resets.theirs > resets.base) return true;
  }
  const isShadowing = (node: Node): boolean =>
    isEntry(node) && grammar.facts.repeats(node.key, node.section) === "shadows";
  const winners = eachVersion(meanings, (list) => list.at(grammar.facts.winner === "first" ? 0 : -1));
  return !decide(winners) && Object.values(lists).every((list) => list.every(isShadowing));
}

export function joinKey(lists: Three<readonly Node[]>): KeyRows {
  const { base, ours, theirs } = lists;
  const sample = (base[0] ?? ours[0] ?? theirs[0])!;
  const isSingle = base.length < 2 && ours.length < 2 && theirs.length < 2;
  if (isSingle && (base.length > 0 || !accumulates(sample)))
    return { rows: joinRows(lists, withFirst, withFirst), isClash: false };
  return { rows: joinItems(lists, OCCURRENCES), isClash: hidesOtherSide(lists, sample) };
}
