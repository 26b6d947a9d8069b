import { isQuote } from "../syntax/characters.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { base, inspectLoneQuote, TIGHT_STYLE } from "./base.ts";
import { escapeNpmMarkers, isQuoted, npmSyntax, readNpmText } from "./npm-syntax.ts";

function decode(grammar: Grammar, text: string, hasComment: boolean): string {
  const value = readNpmText(grammar, text, hasComment);
  return typeof value === "string" ? value : text.slice(1, -1);
}

const hasComment = (entry: Statement): boolean => entry.commentStart < entry.eolStart;
const withoutBrackets = (key: string): string =>
  key.length > 2 && key.endsWith("[]") ? key.slice(0, -2) : key;

/** Replaces the characters that `pattern` matches in a JSON text with `\u` escapes. */
export function escapedInJson(json: string, pattern: RegExp): string {
  return json.replace(pattern, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * The ways to write a name or value. `reserved` matches the characters that would end it unless they are JSON escapes.
 */
function spell(grammar: Grammar, text: string, reserved: RegExp, prefersQuotes = false): string[] {
  const json = (pattern: RegExp): string => escapedInJson(JSON.stringify(text), pattern);
  const quoted = json(reserved);
  const plain = /[\0-\b\n-\x1f]/.test(text)
    ? []
    : [text, text.replaceAll("\\", "\\\\")].map((each) => escapeNpmMarkers(grammar, each));
  // The last spelling is all ASCII, for a file whose encoding lacks one of the characters.
  return [...(prefersQuotes ? [quoted, ...plain] : [...plain, quoted]), json(/[=\]\x7f-\uffff]/g)];
}

/** npm's `ini` package. */
export const npm: Grammar = {
  ...npmSyntax,

  decodeSection(raw) {
    return decode(this, raw.trim(), false);
  },
  decodeKey(raw, entry) {
    return decode(this, raw, entry.isBare && hasComment(entry));
  },
  foldKey: withoutBrackets,
  arraySuffix: "[]",
  repeatKey: (key, last) => (last.endsWith("[]") ? last : key),

  decode(raw, entry) {
    return decode(this, raw, hasComment(entry));
  },
  spellValue(value, previousRaw) {
    const spellings = spell(
      this,
      value,
      /[\u2028\u2029]/g,
      previousRaw.startsWith('"') && !/^(?:true|false|null)$/.test(value),
    );
    return previousRaw.startsWith("'") && !isJson(value)
      ? [`'${value}'`, ...spellings]
      : spellings.filter((raw) => raw[0] !== "'" || !isQuoted(raw, 0, raw.length));
  },
  spellKey(key) {
    return withoutBrackets(key) === "__proto__" ? [] : spell(this, key, /[=\u2028\u2029]/g).filter(Boolean);
  },
  spellSection(name) {
    return name.split(".").includes("__proto__") ? [] : spell(this, name, /[\]\u2028\u2029]/g);
  },
  limits: "a character that is not text",

  facts: { ...base.facts, sectionsAreKeys: "dotted" },
  style: TIGHT_STYLE,
  tripsOnBom: (first) => first.kind === "section",
  charset: "utf-8",
  inspect(statement) {
    const { kind, rawKey, raw, valueStart } = statement;
    if (kind !== "entry") return;
    if (statement.isBare && /^\[.*\]$/.test(rawKey)) {
      return warning("not-a-header", "npm reads a header with an indent or a comment as a key; remove them");
    }
    if (hasComment(statement) && isQuote(raw.charCodeAt(0))) {
      return warning(
        "comment-undoes-quotes",
        "the comment makes the quotes part of the value; move it above",
        valueStart,
      );
    }
    if (hasComment(statement) && statement.gap === "" && raw !== "") {
      return warning(
        "value-cut",
        "the value ends here; put a backslash before the marker, or a space if it is a comment",
        statement.commentStart,
      );
    }
    if (/^"[a-z]:\\[^\\]|^\\\\\w+\\[^\\]/i.test(raw)) {
      return warning("bad-escape", "npm takes these backslashes for escapes; double each", valueStart);
    }
    return inspectLoneQuote(statement);
  },
};

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
