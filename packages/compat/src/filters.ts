import type { DecodeFilter } from "./options.ts";

/** A key and its value. */
export interface Pair {
  key: string;
  value: unknown;
}

function isPair(result: unknown): result is Pair {
  return typeof result === "object" && result !== null && "key" in result && "value" in result;
}

export function applyFilters(chain: readonly DecodeFilter[], key: string, value: unknown): Pair {
  for (const filter of chain) {
    const result = filter(key, value);
    [key, value] = isPair(result) ? [String(result.key), result.value] : [key, result];
  }
  return { key, value };
}

/** Ready-made filters for `parse`. */
export const filters = {
  decode: {
    /** Reads PHP's words for booleans, in any case: on, yes and true; off, no, false and none. */
    zendBoolean(key: string, value: unknown): { key: string; value: unknown } {
      if (typeof value !== "string") return { key, value };
      if (/^(?:on|yes|true)$/i.test(value)) return { key, value: true };
      return { key, value: /^(?:off|no|false|none)$/i.test(value) ? false : value };
    },
  },
};
