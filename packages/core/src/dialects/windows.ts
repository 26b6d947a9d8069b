import type { Grammar } from "../syntax/grammar.ts";
import { base, lowerCase, plainOrQuoted, unquoted } from "./base.ts";

/** Files for `GetPrivateProfileString`, from its documentation. */
export const windows: Grammar = {
  ...base,
  name: "windows",
  files: /(?:(?:^|\/)(?:desktop|win|system|boot)\.ini|\.(?:inf|url))$/i,
  commentMarkers: [";"],
  bareKeys: true,
  topKeys: "warning",
  decodeSection: (raw) => raw.trim(),
  foldSection: lowerCase,
  foldKey: lowerCase,
  decode: unquoted,
  spellValue: plainOrQuoted,
  limits: "line breaks or NUL",
  winner: "first",
  repeatedSection: {
    code: "duplicate-section",
    severity: "warning",
    message: "Windows reads only the first section of this name; merge the two",
  },
  style: { indent: "", separator: "=", lineEnding: "\r\n" },
  falseComment: /[ \t];/,
  tripsOnBom: (first) => first.kind === "section",
  knowsCtrlZ: true,
};
