// python-dotenv, for the files that it alone reads. Unlike npm's dotenv it decodes escapes, and knows no backticks.
import { base, escaped, unescaped } from "../../dialects/base.ts";
import { envValues, inspectSpacedValue } from "../../dialects/env-values.ts";
import { lastLineEnd, matchEnd, stringEnd } from "../../dialects/lexical.ts";
import { unclosedQuote } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";

const IN_SINGLE = { "\\": "\\", "'": "'" };
const IN_DOUBLE = { ...IN_SINGLE, '"': '"', a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const SPACES = /\s*/y;
/** It expands `${NAME}` whatever the quotes. */
const EXPANDED = /\$\{[^}:]*(?::-[^}]*)?\}/;
/** Older versions, such as 0.21, also take a final `\\` for an escape of the closing quote. */
const MISREAD_IN_QUOTES = /\$\{[^}:]*(?::-[^}]*)?\}|\\$/;

const isQuote = (character: string | undefined): boolean => character === '"' || character === "'";

/** The offset of the quote that closes the one at `open`, or -1. */
const closingQuote = (text: string, open: number): number =>
  isQuote(text[open]) ? Math.max(stringEnd(text, open, text.length) - 1, -1) : -1;

export const PYTHON_DOTENV: Partial<Grammar> = {
  ...envValues({
    quoted: (value) => [
      `"${escaped(value, /["\\]/g).replaceAll("\r", "\\r")}"`,
      `'${escaped(value, /'|\\(?=['\\]|$)/g)}'`,
    ],
    readers: { "python-dotenv": { bare: EXPANDED, "'": MISREAD_IN_QUOTES, '"': MISREAD_IN_QUOTES } },
  }),
  mayKeepQuotes: false,
  delimiters: ["="],
  isDirective: undefined,
  findComment(text, from, to) {
    const close = closingQuote(text, from);
    const afterQuotes = close < 0 ? to : matchEnd(SPACES, text, close + 1);
    if (afterQuotes < to && text[afterQuotes] === "#") return afterQuotes;
    return base.findComment.call(this, text, close < 0 ? from : Math.min(close, to), to);
  },
  continuation: {
    reach: (cursor) =>
      cursor.isBare ? cursor.eolStart : lastLineEnd(cursor, closingQuote(cursor.source, cursor.valueStart)),
    isUnsettled: ({ raw }) => isQuote(raw[0]) && closingQuote(raw, 0) < 0,
  },
  decode(raw) {
    if (closingQuote(raw, 0) !== raw.length - 1 || raw === "") return raw;
    return unescaped(raw.slice(1, -1).replace(/\r\n?/g, "\n"), raw[0] === '"' ? IN_DOUBLE : IN_SINGLE);
  },
  evaluates: (raw) => raw.match(new RegExp(EXPANDED, "g"))?.join("\n"),
  inspect(statement) {
    const { kind, raw, valueStart } = statement;
    if (kind !== "entry") return undefined;
    const isMisquoted = isQuote(raw[0]) && closingQuote(raw, 0) !== raw.length - 1;
    return isMisquoted ? unclosedQuote(valueStart) : inspectSpacedValue(statement);
  },
  limits: "NUL",
};
