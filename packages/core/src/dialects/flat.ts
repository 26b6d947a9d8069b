import type { Grammar } from "../syntax/grammar.ts";
import { base, TIGHT_STYLE } from "./base.ts";

/** The defaults of a format without sections. */
export const flat: Omit<Grammar, "name"> = {
  ...base,
  hasNoSections: true,
  topKeys: true,
  commentMarkers: ["#"],
  style: TIGHT_STYLE,
};

const EXPORT = /^export[ \t]+/;

/** For files of environment variables: `export K` is the key `K`, and a key is exported if its model is. */
export const exportedKeys: Pick<Grammar, "decodeKey" | "spellKey" | "keyMarks"> = {
  decodeKey: (raw) => raw.replace(EXPORT, ""),
  keyMarks: (raw) => (EXPORT.test(raw) ? "export" : ""),
  spellKey: (key, model = "") => [(EXPORT.exec(model)?.[0] ?? "") + key],
};

/** Text that a shell takes as it stands. */
export const NEEDS_NO_QUOTES = /^[\w,:@%+=/.-]*$/;
