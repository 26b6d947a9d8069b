import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { base, isOverBytes, lastBracket, lowerCase } from "./base.ts";

const MAX_VALUE_BYTES = 4096;
/** Text that the C library trims or reads as a comment, while the npm package keeps it. */
const DISPUTED = /^[\v\f]|[\v\f]$|[\t-\r ][#;]/;

/** `.editorconfig` files. The C and npm readers differ in places, so we write only what both read alike. */
export const editorconfig: Grammar = {
  ...base,
  name: "editorconfig",
  isSpace: () => false,
  findHeaderEnd: lastBracket,
  topKeys: true,
  foldKey: lowerCase,
  spellValue: (value) => (DISPUTED.test(value) || isOverBytes(value, MAX_VALUE_BYTES) ? [] : [value]),
  spellKey: (key) => (DISPUTED.test(key) || key.includes(":") ? [] : [key]),
  spellSection: (name) => (DISPUTED.test(name) ? [] : [name]),
  limits: `${base.limits}, "#" or ";" after whitespace, or over ${MAX_VALUE_BYTES} bytes`,
  facts: {
    ...base.facts,
    orderedSections: true,
  },
  falseComment: /(?<=.)[ \t][#;]|[ \t][#;] /,
  charset: "utf-8",
  inspect({ kind, rawComment, commentStart }) {
    if (kind !== "section" || rawComment === "") return;
    return warning(
      "text-after-header",
      "some readers stop at a comment after a header; move it above",
      commentStart,
    );
  },
};
