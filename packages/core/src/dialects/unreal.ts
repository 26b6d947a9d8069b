import type { Grammar } from "../syntax/grammar.ts";
import { base, escaped, inspectLoneQuote, lowerCase, unescaped } from "./base.ts";
import { windows } from "./windows.ts";

const ESCAPES = { "\\": "\\", '"': '"', n: "\n", r: "\r" };

function isOneString(raw: string): boolean {
  return raw.length > 1 && raw[0] === '"' && raw.replace(/\\[^]/g, "..").indexOf('"', 1) === raw.length - 1;
}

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
    const isRisky = /\/\/|[|{}]|\\$/.test(value.replace(/"(?:[^"\\]|\\[^])*"/g, '""'));
    return isRisky || isOneString(previousRaw) ? [double] : [value, double];
  },
  limits: windows.limits,

  style: windows.style,
  inspect: inspectLoneQuote,
  knowsCtrlZ: true,
};
