import { indexWithin } from "../syntax/characters.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { base, inspectLoneQuote, lastBracket, lowerCase, plainOrQuoted, unquoted } from "./base.ts";

const COMMENT_IN_NAME = warning(
  "text-after-header",
  "the name runs to the last ], so this comment is part of it; move the comment to its own line",
);

/** Files for `GetPrivateProfileString`, checked against Wine's. */
export const windows: Grammar = {
  ...base,
  name: "windows",
  isSpace: (code) => (code >= 11 && code <= 13) || code === 0x1a,
  commentMarkers: [";"],
  findHeaderEnd: (text, open, to) => Math.max(lastBracket(text, open, to), indexWithin(text, "]", open, to)),
  bareKeys: true,
  topKeys: "warning",
  decodeSection: (raw) => raw.replace(/^[\t-\r \x1a]+|(?<![\t-\r \x1a])[\t-\r \x1a]+$/g, ""),
  foldSection: lowerCase,
  foldKey: lowerCase,
  decode: unquoted,
  spellValue: plainOrQuoted,
  limits: "line breaks or NUL",
  facts: {
    ...base.facts,
    winner: "first",
    readsFirstBlockOnly: true,
    repeatedSection: warning(
      "duplicate-section",
      "Windows reads only the first section of this name; merge the two",
    ),
  },
  style: { indent: "", separator: "=", lineEnding: "\r\n" },
  inspect: (line) =>
    line.kind === "section" && /\][ \t]*;/.test(line.rawName) ? COMMENT_IN_NAME : inspectLoneQuote(line),
  falseComment: /[ \t];./,
  tripsOnBom: (first) => first.kind === "section",
  charset: "ansi",
  knowsCtrlZ: true,
};
