import { append } from "@verbatini/core/internal";
import { decodeField, meaningOf } from "../convert.ts";
import { type ItemMismatch, Mismatch, misuse, orMismatch } from "../errors.ts";
import { Field } from "../field.ts";
import { itemsOf } from "./items.ts";
import { checkedString } from "./text.ts";
import type { Context, ValueType } from "./type.ts";

/** The extra options of `field.list`. */
export interface ListFieldOptions {
  /**
   * The text between items. The default is the format's own separator if it has one, and otherwise a comma or a
   * line break.
   */
  separator?: string | undefined;
  /** Stores each item on a line of its own, by repeating the key. */
  repeated?: boolean | undefined;
}

/** Converts every item, and gathers all that fail. */
function mapItems(items: readonly unknown[], convert: (item: unknown) => unknown): unknown[] {
  const failures: ItemMismatch[] = [];
  const results = Array.from(items, (found, index) => {
    const result = orMismatch(() => convert(found));
    if (result instanceof Mismatch) failures.push({ index, found, reason: result.reason });
    return result;
  });
  if (failures.length > 0) throw new Mismatch(undefined, failures);
  return results;
}

export function listType(item: Field<unknown>, options: ListFieldOptions): Omit<ValueType, "name"> {
  const { separator, repeated = false } = options;
  if (!(item instanceof Field))
    throw misuse("field.list takes the field of its items, as in field.list(field.int())");
  if (item.type.list) throw misuse("a list cannot hold lists; use field.json");
  if (separator === "") throw misuse("the separator of field.list is empty; give one, or leave it out");

  /** The stored items, and the context in which they stand. */
  const open = (stored: unknown, outer: Context): [readonly unknown[], Context] => {
    // The file is looked up only once, because that takes as long as reading the whole list.
    let found: [string | undefined] | undefined;
    const context = { ...outer, file: () => (found ??= [outer.file()])[0] };
    return Array.isArray(stored)
      ? [stored, context]
      : [itemsOf(checkedString(stored), context.grammar, { separator }), { ...context, isText: true }];
  };

  return {
    expected: `a list, each item ${item.type.expected}`,
    list: { item: item.type, isSecret: item.options.secret, separator, repeated },
    decode(stored, outer) {
      const [items, context] = open(stored, outer);
      return mapItems(items, (each) => decodeField(item, each, context));
    },
    encode(value, outer, previous) {
      if (!Array.isArray(value)) throw new Mismatch();
      const isList = Array.isArray(previous) || typeof previous === "string";
      const [old, context] = isList ? open(previous, outer) : [[], outer];
      const meaning = (stored: unknown): string => JSON.stringify(meaningOf(item, stored, context));
      // An unchanged item keeps its original text, so that its line is not rewritten.
      const spellings = new Map<string, unknown[]>();
      for (const stored of old.toReversed()) append(spellings, meaning(stored), stored);
      return mapItems(value, (each) => {
        const stored = item.type.encode(each, context, old.at(-1));
        return (old.length > 0 ? spellings.get(meaning(stored))?.pop() : undefined) ?? stored;
      });
    },
    seal: Object.freeze,
  };
}
