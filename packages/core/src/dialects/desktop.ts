import { BAD_HEADER, error, TEXT_AFTER_HEADER, unknownEscape, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import {
  always,
  base,
  beforeNul,
  escaped,
  HASH_NOTE,
  NOT_A_COMMENT,
  TIGHT_STYLE,
  unescaped,
} from "./base.ts";

const ESCAPES = { s: " ", n: "\n", t: "\t", r: "\r", "\\": "\\" };

/** GLib's key files, such as `.desktop` entries. */
export const desktop: Grammar = {
  ...base,
  name: "desktop",
  isSpace: (code) => code === 12 || code === 13,
  crEndsLine: false,
  commentMarkers: ["#"],
  keepsTrailingSpace: always,
  reject(statement) {
    if (statement.kind === "section") {
      if (/[^ \t]/.test(statement.source.slice(statement.keyEnd, statement.eolStart)))
        return TEXT_AFTER_HEADER;
      return /^$|[[\0-\x1f\x7f]/.test(statement.rawName) ? BAD_HEADER : undefined;
    }
    if (!/^[^[\]]*[^[\] ](?:\[[\p{L}\p{N}_.@-]*\])?$/u.test(statement.rawKey)) {
      return error("bad-key", "brackets in a key are for a language, as in Name[de]");
    }
  },

  decode: (raw) => unescaped(beforeNul(raw), ESCAPES),
  spellValue: (value) => [escaped(value, /^ |[\\\n\t\r]/g)],
  limits: "NUL, a form feed at the start, or an Encoding other than UTF-8",
  evaluates: (raw) => (raw.includes("\\;") ? raw : undefined),
  facts: {
    ...base.facts,
    listSeparator: ";",
  },
  listItems: {
    decode: (raw) => unescaped(raw, { ...ESCAPES, ";": ";" }),
    encode: (item) => escaped(item, /^ |[\\\n\t\r;]/g),
  },

  style: TIGHT_STYLE,
  falseComment: HASH_NOTE,
  tripsOnBom: always,
  charset: "utf-8",
  inspect({ kind, rawKey, raw, valueStart }) {
    if (kind !== "entry") return;
    if (rawKey === "Encoding" && raw.toUpperCase() !== "UTF-8")
      return error("bad-value", "GLib takes only Encoding=UTF-8", valueStart);
    for (const escape of raw.matchAll(/\\([^]?)/g)) {
      if (!/[sntr\\;]/.test(escape[1]!)) return unknownEscape(valueStart + escape.index);
    }
    if (/^(?:Type|Icon|TryExec|Path)$/.test(rawKey) && /[ \t]$/.test(raw)) {
      return warning(
        "trailing-space",
        "this whitespace is part of the value; remove it",
        valueStart + raw.trimEnd().length,
      );
    }
    return rawKey[0] === ";" ? NOT_A_COMMENT : undefined;
  },
};
