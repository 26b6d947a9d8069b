import { findDelimiterBeforeComment } from "../../dialects/lexical.ts";
import { indexWithin } from "../../syntax/characters.ts";
import { warning } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import { directives } from "./parts.ts";

/** A value runs from one double quote to the next, or else to the first space. */
export const RETROARCH: Partial<Grammar> = {
  crEndsLine: false,
  commentMarkers: ["#"],
  inlineMarkers: ["#"],
  findComment(text, from, to) {
    const close = text[from] === '"' ? indexWithin(text, '"', from + 1, to) : -1;
    const marker = indexWithin(text, "#", Math.max(close, from), to);
    return marker < 0 ? to : marker;
  },
  ...directives(/#(?:include|reference) /y),
  findDelimiter: findDelimiterBeforeComment,
  hasNoSections: true,
  bareKeys: "warning",
  topKeys: true,
  decode: (raw) => /^"([^"]*)/.exec(raw)?.[1] ?? /^[!-~]*/.exec(raw)![0],
  spellValue: (value) => [`"${value}"`],
  spellKey: (key) => (/^[!-~]+$/.test(key) ? [key] : []),
  limits: "line breaks, NUL, or a double quote",
  inspect({ kind, raw, valueStart }) {
    const cut = kind === "entry" && raw[0] !== '"' ? raw.search(/[^!-~]/) : -1;
    return cut < 0
      ? undefined
      : warning("value-cut", "the value ends here; put it in double quotes", valueStart + cut);
  },
};
