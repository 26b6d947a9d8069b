import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";

/** A list item, with the range of its text in the raw value. */
export interface RawItem {
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** A list format in which each item is quoted separately, as in `a, "b, c"`. */
interface ListFormat {
  /** Returns `undefined` if the entry's value is not a list of this format. */
  split(entry: Statement): RawItem[] | undefined;
  spell(item: string): string;
  /** The separator between items, for a list that does not show one yet. */
  readonly joint: string;
  /** The raw value of a list that has one item or none. */
  short(item: string | undefined): string;
}

/** Builds a dialect's `ownList`. When it writes, existing items keep their quoting and the list keeps its separator. */
export function ownList({ split, spell, joint, short }: ListFormat): NonNullable<Grammar["ownList"]> {
  return {
    read: (entry) => split(entry)?.map(({ value }) => value),
    write(items, entry) {
      const { raw } = entry;
      const old = split(entry) ?? [];
      const known = new Map(old.map(({ value, start, end }) => [value, raw.slice(start, end)]));
      const spelled = items.map((item) => known.get(item) ?? spell(item));
      if (spelled.length < 2) return short(spelled[0]);
      return spelled.join(old[1] ? raw.slice(old[0]!.end, old[1].start) : joint);
    },
  };
}
