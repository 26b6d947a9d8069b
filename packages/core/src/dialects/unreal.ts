import { masked } from "../diagnostics/masks.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { base, escaped, inspectLoneQuote, lowerCase, unescaped } from "./base.ts";
import { isOneString } from "./lexical.ts";
import { windows } from "./windows.ts";

const ESCAPES = { "\\": "\\", '"': '"', n: "\n", r: "\r" };

const outsideStrings = (text: string): string => masked(text, /"(?:[^"\\]|\\[^])*"/g);

/** Unreal Engine's configuration, from its documentation. A prefix such as `+` is part of the key. */
export const unreal: Grammar = {
  ...base,
  name: "unreal",
  commentMarkers: [";"],
  bareKeys: true,
  topKeys: "warning",
  decodeSection: windows.decodeSection,
  foldSection: lowerCase,
  foldKey: lowerCase,

  decode: (raw) => (isOneString(raw) ? unescaped(raw.slice(1, -1), ESCAPES) : raw),
  spellValue(value, previousRaw) {
    const double = `"${escaped(value, /[\\"]/g)}"`;
    // Outside quotes the engine cuts a line at `//` and `|`, drops braces, and continues after a final backslash.
    const isRisky = /\/\/|[|{}]|\\$/.test(outsideStrings(value));
    return isRisky || isOneString(previousRaw) ? [double] : [value, double];
  },
  limits: windows.limits,

  style: windows.style,
  inspect(statement) {
    const at = statement.kind === "entry" ? outsideStrings(statement.raw).indexOf("//") : -1;
    if (at < 0) return inspectLoneQuote(statement);
    return warning("value-cut", "the engine cuts the line at //; quote the value", statement.valueStart + at);
  },
  knowsCtrlZ: true,
};
