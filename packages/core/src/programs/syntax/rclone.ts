import { ANY_NOTE, lastBracket } from "../../dialects/base.ts";
import { go } from "../../dialects/go.ts";
import { error, TEXT_AFTER_HEADER, unclosedQuote } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";

/** The mark that opens a raw value, if any. The value runs to the last such mark. */
function quoteOf(raw: string): string {
  if (raw.length >= 2 && raw.startsWith("`")) return "`";
  return raw.length >= 6 && raw.startsWith('"""') ? '"""' : "";
}

/** The goconfig package, which rclone reads its file with. */
export const RCLONE: Partial<Grammar> = {
  isSpace: go.isSpace,
  crEndsLine: false,
  findHeaderEnd: lastBracket,
  delimiters: ["=", ":"],
  topKeys: "warning",
  reject({ kind, raw, rawComment, rawKey, valueStart }) {
    if (kind === "section") return raw + rawComment === "" ? undefined : TEXT_AFTER_HEADER;
    if (/^["`]/.test(rawKey)) return error("bad-key", "rclone has no key that needs quotes; remove them");
    const quote = quoteOf(raw);
    return quote && raw.lastIndexOf(quote) < quote.length ? unclosedQuote(valueStart) : undefined;
  },
  decodeSection: (raw) => raw.trim(),
  decode(raw) {
    const quote = quoteOf(raw);
    return quote ? raw.slice(quote.length, raw.lastIndexOf(quote)) : raw;
  },
  spellValue: (value) => [value, `\`${value}\``],
  limits: "line breaks or NUL",
  falseComment: ANY_NOTE,
};
