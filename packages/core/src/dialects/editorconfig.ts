import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { base, lastBracket, lowerCase } from "./base.ts";

const MAX_VALUE_LENGTH = 4000;

/** `.editorconfig`. Its C and npm readers disagree in places, and only what both take is written. */
export const editorconfig: Grammar = {
  ...base,
  name: "editorconfig",
  files: /(?:^|\/)\.editorconfig$/,
  findHeaderEnd: lastBracket,
  topKeys: true,
  foldKey: lowerCase,
  spellValue: (value) => (/^[#;]|\s[#;]/.test(value) || value.length > MAX_VALUE_LENGTH ? [] : [value]),
  spellKey: (key) => (/:|\s[#;]/.test(key) ? [] : [key]),
  limits: `line breaks, NUL, whitespace at either end, "#" or ";" after whitespace, or over ${MAX_VALUE_LENGTH} characters`,
  orderedSections: true,
  falseComment: /[ \t][#;]/,
  needsUtf8: true,
  inspect({ kind, rawComment, commentStart }) {
    if (kind !== "section" || rawComment === "") return;
    return warning(
      "text-after-header",
      "some readers stop at a comment after a header; move it above",
      commentStart,
    );
  },
};
