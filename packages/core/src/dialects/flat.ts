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

/**
 * Key handling for files of environment variables. `export K` is the key `K`. A new key gets `export` if the key that
 * it is modelled on has it.
 */
export const exportedKeys: Pick<Grammar, "decodeKey" | "spellKey" | "keyMarks"> = {
  decodeKey: (raw) => raw.replace(EXPORT, ""),
  keyMarks: (raw) => (EXPORT.test(raw) ? "export" : ""),
  spellKey: (key, model = "") => [(EXPORT.exec(model)?.[0] ?? "") + key],
};

/** Matches text that a shell reads literally without quotes. */
export const NEEDS_NO_QUOTES = /^[\w,:@%+=/.-]*$/;
