import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { base, inspectLoneQuote, lowerCase, plainOrQuoted, unquoted } from "./base.ts";

/** Files for `GetPrivateProfileString`, from its documentation. */
export const windows: Grammar = {
  ...base,
  name: "windows",
  files: /(?:(?:^|\/)(?:desktop|win|system|boot)\.ini|\.url)$/i,
  commentMarkers: [";"],
  bareKeys: true,
  topKeys: "warning",
  decodeSection: (raw) => raw.trim(),
  foldSection: lowerCase,
  foldKey: lowerCase,
  decode: unquoted,
  spellValue: plainOrQuoted,
  limits: "line breaks or NUL",
  facts: {
    ...base.facts,
    winner: "first",
    repeatedSection: warning(
      "duplicate-section",
      "Windows reads only the first section of this name; merge the two",
    ),
  },
  style: { indent: "", separator: "=", lineEnding: "\r\n" },
  inspect: inspectLoneQuote,
  falseComment: /[ \t];./,
  tripsOnBom: (first) => first.kind === "section",
  knowsCtrlZ: true,
};
