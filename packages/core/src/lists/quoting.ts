// How one item is quoted and escaped, for a key whose program is known.
import type { KeyFacts } from "../syntax/facts.ts";

/** The letters that systemd and Unreal read after a backslash. */
const C_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", s: " " };

/** The characters that a backslash has to precede inside double quotes. */
const ESCAPED_IN_QUOTES = { c: /["\\\n\r]/g, shell: /["\\]/g, desktop: /["\\$`]/g };

function decodeCEscape(escape: string): string {
  if (escape.length > 2) return String.fromCharCode(parseInt(escape.slice(2), 16));
  return C_ESCAPES[escape[1]!] ?? (/["'\\ ;]/.test(escape[1]!) ? escape[1]! : escape);
}

/** Reads a word as its program does: `a"b c"\"` is `ab c"`. Quotes may open anywhere in it. */
export function unquoteWord(word: string, { itemQuotes = "", itemEscapes }: KeyFacts): string {
  const isDoubled = itemEscapes === "doubled";
  const pieces = isDoubled ? /""|''|["']/g : itemEscapes ? /\\x[\da-f]{2}|\\[^]|["']/gi : /["']/g;
  let open = "";
  return word.replace(pieces, (piece) => {
    const first = piece[0]!;
    if (first === "\\") {
      if (itemEscapes === "c") return decodeCEscape(piece);
      // In single quotes a shell knows no escapes, so `\'` ends them.
      if (open === "'" && piece === "\\'") return ((open = ""), "\\");
      const isEscape = open === "" || (open === '"' && /["\\$`]/.test(piece[1]!));
      return isEscape ? piece.slice(1) : piece;
    }
    if (!itemQuotes.includes(first) || (open !== "" && open !== first)) return piece;
    if (piece.length === 2) return open === "" ? "" : first;
    open = open === "" ? first : "";
    return "";
  });
}

/** The ways to put a text in quotes, best first. */
export function quotedForms(text: string, { itemQuotes = "", itemEscapes }: KeyFacts): string[] {
  const quotes = [...itemQuotes];
  if (itemEscapes === "doubled")
    return quotes.map((quote) => quote + text.replaceAll(quote, quote + quote) + quote);
  // The desktop specification knows only double quotes, and in single ones readers disagree about backslashes.
  const isPlain = (quote: string): boolean =>
    !text.includes(quote) && !(itemEscapes && (itemEscapes === "desktop" || /[\\\n\r]/.test(text)));
  const plain = quotes.filter(isPlain).map((quote) => quote + text + quote);
  if (!itemEscapes) return plain;
  const escape = (character: string): string => `\\${"nr"["\n\r".indexOf(character)] ?? character}`;
  return [...plain, `"${text.replace(ESCAPED_IN_QUOTES[itemEscapes], escape)}"`];
}

/** Whether a text means something else to the program unless it is in quotes. */
export function needsQuotes(text: string, known: KeyFacts): boolean {
  return known.needsQuotes?.test(text) === true;
}

/** Splits an item of the form `NAME="a b"` after its `=`. Such an item is read and written with its quotes. */
export function quotedAssignment(item: string, known: KeyFacts): [name: string, value: string] | undefined {
  const [name, quote] = /^[^"'\\=\s]+ *= *(?=(["']))/.exec(item) ?? [];
  if (!name || !known.itemQuotes?.includes(quote!)) return undefined;
  const value = item.slice(name.length);
  const escapes = known.itemEscapes === "doubled" ? /""|''/g : /\\[^]/g;
  const inner = known.itemEscapes ? value.slice(1, -1).replace(escapes, "") : value.slice(1, -1);
  return value.length > 1 && value.endsWith(quote!) && !inner.includes(quote!) ? [name, value] : undefined;
}

/** One text for the items that the program reads alike, such as `A=x y` and `A="x y"`. */
export function canonicalItem(item: string, known: KeyFacts | undefined): string {
  const parts = known?.itemQuotes ? quotedAssignment(item, known) : undefined;
  return parts ? parts[0] + unquoteWord(parts[1], known!) : item;
}

/** Where only the value of an assignment can be quoted, this turns `A=x y` into `A="x y"`. */
export function withQuotedValue(item: string, known: KeyFacts | undefined): string {
  if (!known?.quotesOnlyValues || quotedAssignment(item, known)) return item;
  const [name] = /^[^=]*= */.exec(item) ?? [];
  const value = item.slice(name?.length);
  return name && needsQuotes(value, known) ? name + (quotedForms(value, known)[0] ?? value) : item;
}
