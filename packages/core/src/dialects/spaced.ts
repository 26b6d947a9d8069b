import type { Grammar } from "../syntax/grammar.ts";
import { base, HASH_NOTE } from "./base.ts";
import { flat } from "./flat.ts";

/** `key value` lines. Spaces or tabs follow the key, and the rest of the line is the value, quotes and all. */
export const spaced: Grammar = {
  ...flat,
  name: "spaced",
  delimiters: [" ", "\t"],
  bareKeys: true,
  falseComment: HASH_NOTE,
  // Such files list things by repeating a key, as in `server a` and `server b`.
  facts: { listSeparator: " ", otherKeys: "likely-list", keys: [{ keys: "*", separators: "" }] },
  style: { ...base.style, separator: " " },
};
