import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";

/** An item, and where it is spelled in a raw value. */
export interface RawItem {
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** A format that quotes each item of a list by itself. */
interface ListFormat {
  /** No result means that this entry is no such list. */
  split(entry: Statement): RawItem[] | undefined;
  spell(item: string): string;
  readonly joint: string;
  /** The text of a list that is too short to show a joint. */
  short(item: string | undefined): string;
}

/** Reads and writes such lists. Items that stay keep their spelling, and so does the joint between them. */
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
