// Decodes and encodes shell words. Nothing is evaluated: an expansion such as `$HOME` stays in the value as written.
import { append } from "../align.ts";
import { escaped } from "./base.ts";
import { NEEDS_NO_QUOTES } from "./flat.ts";
import { matchEnd } from "./lexical.ts";
import { pieceEnd } from "./shell-syntax.ts";

/** A part of a value: literal text or an expansion. An expansion records whether it was in double quotes. */
interface Piece {
  readonly text: string;
  readonly expands?: "quoted" | "bare";
}

const PLAIN = /[^$`~:'"\\]*/y;
const PARAMETER = /\$(?:[a-z_]\w*|[\d@*#?$!-])/iy;
/** A tilde expansion such as `~user/`, with the adjacent `:` and `/`, which must stay unquoted for it to expand. */
const TILDE = /(?:^|:)~[\w.+-]*(?:\/|(?=:|$))/y;

/** Where an expansion that starts at `at` ends, or -1 if none does. */
function expansionEnd(text: string, at: number, isQuoted: boolean): number {
  const character = text[at];
  if (character === "~" || character === ":") return isQuoted ? -1 : matchEnd(TILDE, text, at);
  if (character !== "$" && character !== "`") return -1;
  const opens = character === "`" || (isQuoted ? "({" : "({'").includes(text[at + 1] ?? " ");
  return opens ? pieceEnd(text, at, isQuoted) : matchEnd(PARAMETER, text, at);
}

/** Splits a raw word into literal text, with quotes and escapes removed, and expansions. */
export function pieces(raw: string): Piece[] {
  const found: Piece[] = [];
  let isQuoted = false;
  let literal = "";
  for (let at = 0, end; at < raw.length; at = end) {
    const character = raw[at]!;
    end = expansionEnd(raw, at, isQuoted);
    if (end >= 0) {
      found.push({ text: literal }, { text: raw.slice(at, end), expands: isQuoted ? "quoted" : "bare" });
      literal = "";
    } else if (character === '"') {
      end = at + 1;
      isQuoted = !isQuoted;
    } else if (character === "'" && !isQuoted) {
      end = raw.indexOf("'", at + 1) + 1 || raw.length + 1;
      literal += raw.slice(at + 1, end - 1);
    } else if (character === "\\" && (isQuoted ? /["\\$`\n]/ : /[^]/).test(raw.charAt(at + 1))) {
      end = at + 2;
      if (raw[at + 1] !== "\n") literal += raw[at + 1];
    } else {
      end = matchEnd(PLAIN, raw, at + 1);
      literal += raw.slice(at, end);
    }
  }
  return [...found, { text: literal }].filter(({ text }) => text !== "");
}

/** Splits a text at each of the `known` expansions, which end up at the odd indexes. `$A` does not match in `$AB`. */
function splitAtExpansions(text: string, known: readonly Piece[]): string[] {
  const parts: string[] = [];
  let from = 0;
  for (const { index } of text.matchAll(/[$`~:]/g)) {
    const match = known.find(
      (each) =>
        index >= from &&
        text.startsWith(each.text, index) &&
        expansionEnd(text, index, each.expands === "quoted") === index + each.text.length,
    );
    if (!match) continue;
    parts.push(text.slice(from, index), match.text);
    from = index + match.text.length;
  }
  return [...parts, text.slice(from)];
}

/**
 * Splits a new value into pieces. Expansions that the old value had still expand, and everything else is literal. So
 * changing `"$HOME/a"` to `$HOME/$b` keeps `$HOME` and escapes `$b`.
 */
function keepExpansions(value: string, old: readonly Piece[]): Piece[] {
  const known = [
    ...new Map(old.filter(({ expands }) => expands).map((piece) => [piece.text, piece])).values(),
  ];
  if (known.length === 0) return [{ text: value }];
  // The old value may have both `$A` and `\$A`, so their occurrences are matched in order.
  const occurrences = new Map<string, Piece[]>();
  for (const piece of old) {
    if (piece.expands) append(occurrences, piece.text, piece);
    else if (/[$`]/.test(piece.text))
      splitAtExpansions(piece.text, known).forEach(
        (text, at) => at % 2 === 1 && append(occurrences, text, { text }),
      );
  }
  return splitAtExpansions(value, known).map(
    (text, at) => (at % 2 === 1 && occurrences.get(text)!.shift()) || { text },
  );
}

const escapeForDoubleQuotes = (text: string): string => escaped(text, /["\\$`]/g);
const singleQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** Puts the whole value in double quotes, and interrupts them only where an expansion needs that. */
function doubleQuoted(parts: readonly Piece[]): string {
  const runs = [""];
  parts.forEach(({ text, expands }, at) => {
    if (expands === "bare" && /^[:~]|['"\\]/.test(text)) runs.push(text, "");
    else if (expands) runs[runs.length - 1] += text;
    // Without a break in the quotes, a letter here would become part of the variable's name.
    else if (parts[at - 1]?.expands && /\w$/.test(parts[at - 1]!.text) && /^\w/.test(text))
      runs.push("", escapeForDoubleQuotes(text));
    else runs[runs.length - 1] += escapeForDoubleQuotes(text);
  });
  return runs.map((run, at) => (at % 2 === 1 || (run === "" && runs.length > 1) ? run : `"${run}"`)).join("");
}

export function spellWord(value: string, previousRaw: string): string[] {
  const parts = keepExpansions(value, pieces(previousRaw));
  const [quote] = previousRaw;
  const isPlain = parts.every(({ text, expands }) =>
    expands ? expands === "bare" : NEEDS_NO_QUOTES.test(text),
  );
  if (isPlain && quote !== '"' && quote !== "'") return [value, doubleQuoted(parts)];
  if (parts.some(({ expands }) => expands) || quote === '"') return [doubleQuoted(parts)];
  const suitsSingle = quote === "'" || (/["\\$`!]/.test(value) && !value.includes("'"));
  return [suitsSingle ? singleQuoted(value) : doubleQuoted(parts)];
}
