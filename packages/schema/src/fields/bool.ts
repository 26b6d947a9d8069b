import type { Conventions } from "@verbatini/core/internal";
import { Mismatch } from "../errors.ts";
import { readInteger } from "./numbers.ts";
import { type Context, type ValueType, wantsText } from "./type.ts";

type Pair = readonly [yes: string, no: string];

/** Returns the pair of words, such as `Yes` and `No`, that `text` belongs to, in the same case as `text`. */
function pairLike(text: unknown, { booleans, lowerCaseOnly }: Conventions): Pair | undefined {
  if (typeof text !== "string") return undefined;
  const lower = text.toLowerCase();
  const pair = booleans.find((words) => words.some((word) => word.toLowerCase() === lower));
  const cased = (word: string): string => {
    if (text === lower || lowerCaseOnly) return word.toLowerCase();
    return text === text.toUpperCase()
      ? word.toUpperCase()
      : word[0]!.toUpperCase() + word.slice(1).toLowerCase();
  };
  return pair && [cased(pair[0]), cased(pair[1])];
}

/**
 * Chooses the words to write: those of the old value, else of the other boolean fields, else of the file, else
 * the dialect's.
 */
function pairFor(previous: unknown, context: Context): Pair {
  const { conventions } = context;
  const own = pairLike(previous, conventions);
  if (own) return own;
  for (const text of context.peers()) {
    const pair = pairLike(text, conventions);
    if (pair) return pair;
  }
  for (const text of context.neighbours()) {
    const pair = pairLike(text, conventions);
    // Skip `1` and `0`: in a key that no field declares, they may just be numbers.
    if (pair && pair[0].length > 1) return pair;
  }
  return conventions.booleans[0]!;
}

export const BOOL: Omit<ValueType, "name"> = {
  expected: "a boolean",
  decode(stored, { conventions, isText }) {
    if (typeof stored === "boolean") return stored;
    if (stored === null && isText) return true;
    if (typeof stored !== "string" && typeof stored !== "number") throw new Mismatch();
    const word = String(stored).trim().toLowerCase();
    const pair = pairLike(word, conventions);
    if (pair) return pair[0] === word;
    if (conventions.alsoFalse?.includes(word)) return false;
    const integer = conventions.integersAreBooleans ? readInteger(word, conventions) : undefined;
    if (integer) return integer.value !== 0;
    throw new Mismatch(`use ${conventions.booleans.map((words) => words.join("/")).join(", ")}`);
  },
  encode(value, context, previous) {
    if (typeof value !== "boolean") throw new Mismatch();
    if (wantsText(context, previous)) return pairFor(previous, context)[value ? 0 : 1];
    return typeof previous === "number" ? Number(value) : value;
  },
};
