import type { Grammar } from "../syntax/grammar.ts";
import type { Value } from "../types.ts";
import { joinList } from "./text.ts";

/** @deprecated Use `joinList`. */
export function joinItems(values: readonly Value[], old: string, grammar: Grammar): string | undefined {
  if (values.includes(null)) return undefined;
  return joinList(
    values.map((value) => (typeof value === "bigint" ? String(value) : value!)),
    old,
    grammar,
  );
}
