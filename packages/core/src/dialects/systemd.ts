import { masked, STRINGS } from "../diagnostics/masks.ts";
import { BOM, trimmed } from "../syntax/characters.ts";
import { byBackslash } from "../syntax/continuations.ts";
import {
  BAD_HEADER,
  error,
  type Finding,
  TEXT_AFTER_HEADER,
  unclosedQuote,
  warning,
} from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { ANY_NOTE, base, beforeNul, isOverBytes, lastBracket, TIGHT_STYLE } from "./base.ts";

const MAX_LINE_BYTES = 2 ** 20 - 1;

/** Checks a setting that systemd splits into words, such as `ExecStart=`. These also remove quotes and expand `%`. */
function inspectWords(key: string, raw: string, valueStart: number): Finding | undefined {
  const text = masked(raw, /\n[ \t]*[#;].*/g, " ");
  const specifier = masked(text, /%%/g).search(/%[eFkKOQxXzZ\d]/);
  if (specifier >= 0)
    return warning("bad-escape", "unknown specifier; write a percent sign as %%", valueStart + specifier);
  const escape = key === "Environment" ? masked(text, /\\\\/g).search(/\\[^abfnrtvsxuU0-7"'\s]/) : -1;
  if (escape >= 0)
    return warning(
      "bad-escape",
      "systemd drops the rest of the line at this backslash; write it as \\\\",
      valueStart + escape,
    );
  const words = masked(masked(masked(text, /\\(?!\S| )/g, " "), /\\./g), STRINGS, "=");
  const quote = words.search(/["']/);
  if (quote >= 0) return { ...unclosedQuote(valueStart + quote), severity: "warning" };
  const loose = key === "Environment" ? words.search(/(?<!\S)[^\s=#;]+(?!\S)/) : -1;
  if (loose >= 0 && !/[#;]/.test(words))
    return warning("value-cut", "this word is no NAME=value; quote the whole assignment", valueStart + loose);
}

/** systemd's unit and network files. Quotes are kept in the value, because each setting has its own rules for them. */
export const systemd: Grammar = {
  ...base,
  name: "systemd",
  isSpace: () => false,
  findHeaderEnd: lastBracket,
  bareKeys: "warning",
  topKeys: "warning",
  continuation: byBackslash,
  reject(statement) {
    if (statement.kind !== "section") return;
    if (statement.raw + statement.rawComment !== "") return TEXT_AFTER_HEADER;
    return /["'\\\0-\x1f\x7f]/.test(statement.rawName) ? BAD_HEADER : undefined;
  },

  decodeKey(raw) {
    if (!raw.includes("\\")) return raw;
    return trimmed(this, raw.replace(/[\r\n][ \t]*[#;].*/g, "").replace(/\\[\r\n]+/g, " "));
  },
  // The reader skips a byte-order mark at the start of any one line.
  spellKey: (key) => (key.startsWith(BOM) ? [] : [key]),

  decode: beforeNul,
  // A final backslash is data only while a space follows it.
  spellValue: (value) => [value, `${value} `],
  forbidden: /[\0\ufdd0-\ufdef\ufffe\uffff]/,

  facts: { ...base.facts, listSeparator: " " },
  style: TIGHT_STYLE,
  falseComment: ANY_NOTE,
  charset: "utf-8",
  inspect(statement) {
    const { source, end, rawKey, raw, valueStart, valueEnd } = statement;
    if (isOverBytes(statement.text, MAX_LINE_BYTES)) {
      return error("line-too-long", "systemd takes no line over 1 MiB; shorten it");
    }
    if (statement.gap !== "" && raw.endsWith("\\") && /[ \t]/.test(source.charAt(end))) {
      return warning("trailing-space", "whitespace after the backslash ends the value; remove it", valueEnd);
    }
    return /^(?:Exec[A-Z]\w+|Environment)$/.test(rawKey) ? inspectWords(rawKey, raw, valueStart) : undefined;
  },
};
