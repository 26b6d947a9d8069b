import type { Conventions } from "@verbatini/core/internal";
import { Mismatch } from "../errors.ts";
import { readInteger } from "./numbers.ts";
import { type Context, type ValueType, wantsText } from "./type.ts";

type Pair = readonly [yes: string, no: string];

/** The pair of words that a text is one of, in the text's own case. */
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

/** The words of the value itself, else of the other boolean fields, else of the file, else of the dialect. */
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
    // An undeclared `1` is as likely a number.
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
