import { base, inspectLoneQuote } from "../../dialects/base.ts";
import { indexWithin } from "../../syntax/characters.ts";
import { warning } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";

const CONTINUED = warning(
  "foreign-syntax",
  "this backslash continues the line, and the next is read here as a line of its own; join the two",
);

const isOneString = (raw: string): boolean => /^"(?:[^"]|"")*"$/.test(raw);

/** Setup files, where a value is fields between commas. Only a value of one field loses its quotes. */
export const INF: Partial<Grammar> = {
  inlineMarkers: [";"],
  findComment(text, from, to) {
    for (let at = from; at < to; at++) {
      if (text[at] === ";") return at;
      if (text[at] === '"') at = Math.max(at, indexWithin(text, '"', at + 1, to));
    }
    return to;
  },
  findHeaderEnd: base.findHeaderEnd,
  decode: (raw) => (isOneString(raw) ? raw.slice(1, -1).replaceAll('""', '"') : raw),
  spellValue(value, previousRaw) {
    const double = `"${value.replaceAll('"', '""')}"`;
    // A final backslash would continue the line.
    return isOneString(previousRaw) || value.endsWith("\\") ? [double] : [value, double];
  },
  falseComment: undefined,
  tripsOnBom: undefined,
  inspect: (statement) =>
    statement.kind === "entry" && (statement.raw || statement.rawKey).endsWith("\\")
      ? CONTINUED
      : inspectLoneQuote(statement),
};
