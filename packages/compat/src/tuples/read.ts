import { EDITED_KEY_COST } from "@verbatini/core/internal";
import { arrayKey, Reader, type Source } from "../reader.ts";
import { type AnyObject, snapshot } from "../members.ts";
import type { Item } from "../values.ts";

/** An object with one property: a key and its value, or a section's name and its list of tuples. */
export interface Tuple {
  [key: string]: unknown;
}

/** One header and the entries below it. The first block holds the entries above the first header. */
export interface Block {
  readonly name: string;
  readonly tuples: Tuple[];
  /** One for each entry, in source order. */
  readonly items: Item[];
}

export function readBlocks(source: Source): Block[] {
  const reader = new Reader(source, EDITED_KEY_COST);
  const { line } = reader;
  const blocks: Block[] = [{ name: "", tuples: [], items: [] }];
  const arrays = new Map<string, unknown[]>();
  while (line.nextContent()) {
    if (line.kind === "section") {
      blocks.push({ name: reader.section(), tuples: [], items: [] });
      arrays.clear();
    }
    if (line.kind !== "entry") continue;
    const { tuples, items } = blocks.at(-1)!;
    const name = reader.key();
    const value = reader.value();
    const key = arrayKey(name) ?? name;
    // A key without brackets joins its array if that is the last tuple.
    const last: AnyObject | undefined = tuples.at(-1);
    let array = key !== name || last?.[key] === arrays.get(key) ? arrays.get(key) : undefined;
    if (!array && key !== name) {
      arrays.set(key, (array = []));
      tuples.push({ [key]: array });
    }
    if (array) array.push(value);
    else tuples.push({ [key]: value });
    items.push({ name: array ? `${key}[]` : key, value: snapshot(value) });
  }
  return blocks;
}
