// Finds where the secrets of a text are. Lines that the dialect cannot read are searched too, since `check` prints
// exactly those.
import { contentRange, type Grammar, Scanner, type Statement } from "@verbatini/core/internal";
import { looksSecret } from "./secret-names.ts";

/** The offsets at which a secret starts and ends. It never holds a line ending. */
export type Span = readonly [from: number, to: number];

/** Each captures a secret that its surroundings give away. The repeats are bounded, to keep the search linear. */
const IN_CONTEXT = [
  // The password of a URL. It may hold an unescaped `@` or `/`, but `host:8080/` is none.
  /:\/\/[^\s:/]{0,200}:(?!\d{1,5}[/?#])((?:(?!:\/\/)\S){1,2000})@/g,
  // A token in the place of a URL's user.
  /:\/\/([\w.~%-]{20,2000})(?::x-oauth-basic|:)?@/g,
  // An address in the form of Go's drivers, `user:password@tcp(host)`.
  /\w:([^\s:]{1,200})@(?:tcp|unix)\(/g,
  /\b(?:authorization|bearer)\b["']?:? (?:(?:bearer|basic|token) )?([\w+/.~=-]{12,})/gi,
];

/** A name inside a value, as in `Environment=TOKEN=x`, `?token=x`, `--password x` or `"token": "x"`. */
const FIELD =
  /(["']?)(?<![\w.-])(?:([\w.-]{1,100})(?:["']?[ \t]?=|["']:|: )[ \t]*|(--[\w-]{1,100})[ \t]+(?!-))/g;
const FIELD_VALUE =
  /"(?:\\.|[^"\\\r\n])*"?|'[^'\r\n]*'?|\{[^}\r\n]*\}|\S+?(?=[;&,][\w .-]{1,100}=|["')]{0,8}(?:\s|$))/y;

const MARKERS = /^(?:[\s#;!*]|\/\/(?!\S*:_))*/;
/** The start of a line that assigns a value, in any dialect: with a delimiter, or with only a space. */
const ASSIGNMENT = /^([^=:]{1,200})[=:]>?[ \t]*/;
const TWO_WORDS = /^([\w.-]{1,200})[ \t]+/;
const ONE_VALUE = /^(?:"[^"]*"|'[^']*'|\S+)\s*(?:[#;].*)?$/;
const QUOTES = /^(?:"""|'''|["'`])/;

function* linesIn(text: string, from: number, to: number): Iterable<Span> {
  for (const { 0: line, index } of text.slice(from, to).matchAll(/[^\r\n]+/g))
    yield [from + index, from + index + line.length];
}

/** The quote that is open at the end of a line, given the one that is open at its start. */
function quoteAfter(line: string, open: string | undefined): string | undefined {
  for (let at = 0; at < line.length;) {
    if (open === undefined) {
      // Strings that touch are one value, as in `'it'\''s'`.
      if (line.startsWith("\\'", at)) at += 2;
      open = QUOTES.exec(line.slice(at, at + 3))?.[0];
      if (open === undefined) break;
      at += open.length;
    } else if (line.startsWith(open, at)) {
      at += open.length;
      open = undefined;
    } else at += line[at] === "\\" && open === '"' ? 2 : 1;
  }
  return open;
}

/** The quote that a value leaves open. */
const openQuoteOf = (raw: string): string | undefined => quoteAfter(raw, undefined);

/** The parts of a value to hide. Its quotes, indents and final backslashes stay, so that it is still one value. */
export function* spansOfValue(text: string, from: number, to: number): Iterable<Span> {
  const raw = text.slice(from, to).trimEnd();
  if (raw === '""' || raw === "''") return;
  const quote = QUOTES.exec(raw)?.[0] ?? "";
  const isEnclosed = raw.length >= 2 * quote.length && raw.endsWith(quote);
  const first = from + (isEnclosed || openQuoteOf(raw) ? quote.length : 0);
  const last = from + raw.length - (isEnclosed ? quote.length : 0);
  for (const [start, end] of linesIn(text, first, last)) {
    const line = text.slice(start, end);
    const secret = (end < last ? line.replace(/\\$/, "") : line).trim();
    const at = start + line.length - line.trimStart().length;
    if (secret !== "") yield [at, at + secret.length];
  }
}

/** The secrets in any text that are known by what stands directly before them. */
export function* spansInProse(text: string): Iterable<Span> {
  for (const pattern of IN_CONTEXT) {
    for (const { 0: whole, 1: secret, index } of text.matchAll(pattern)) {
      const at = index + whole.lastIndexOf(secret!);
      yield [at, at + secret!.length];
    }
  }
  let isInKey = false;
  for (const [from, to] of text.includes("PRIVATE KEY") ? linesIn(text, 0, text.length) : []) {
    const line = text.slice(from, to);
    const body = /^[\s#;]*([\w+/=]{4,})[\s\\"']*$/.exec(line)?.[1];
    const begin = /-----BEGIN [A-Z ]*PRIVATE KEY[A-Z ]*-----(.*?)(-----END|$)/.exec(line);
    const secret = begin ? begin[1]!.replace(/^[\s\\"']*$/, "") : isInKey && body;
    if (secret) yield [from + line.lastIndexOf(secret), from + line.lastIndexOf(secret) + secret.length];
    isInKey = begin ? begin[2] === "" : isInKey && !line.includes("-----END");
  }
}

/** The values of the fields with secret names between two offsets. */
export function* spansOfFields(text: string, from: number, to: number): Iterable<Span> {
  const part = text.slice(from, to);
  let searched = 0;
  for (const { 0: head, 1: quote, 2: name, 3: flag, index } of part.matchAll(FIELD)) {
    const start = index + head.length;
    if (start < searched || !looksSecret(name ?? flag!)) continue;
    FIELD_VALUE.lastIndex = start;
    const value = FIELD_VALUE.exec(part)?.[0] ?? "";
    // In `"TOKEN=a b"` the quotes are around the whole field.
    const isQuotedWhole = quote !== "" && !head.includes(quote!, 1) && !QUOTES.test(value);
    const close = isQuotedWhole ? part.indexOf(quote!, start) : -1;
    searched = Math.max(start + value.length, close);
    if (looksSecret(name ?? flag!, part.slice(start, searched)))
      yield* spansOfValue(text, from + start, from + searched);
  }
}

/** Where the value starts, if a line without its comment markers looks like the assignment of a secret. */
function secretValueIn(line: string, isSpaced: boolean): number | undefined {
  const spaced = TWO_WORDS.exec(line);
  const rest = line.slice(spaced?.[0].length);
  // In "Password for the database", the first word is no key.
  const isKey =
    spaced &&
    !/^[=:]/.test(rest) &&
    (ONE_VALUE.test(rest) || (isSpaced && !/^[A-Z][a-z]*$/.test(spaced[1]!)));
  const isSecret = (match: RegExpExecArray | null): match is RegExpExecArray =>
    match !== null && looksSecret(match[1]!, line.slice(match[0].length).trim());
  const registry = /^(\/\/\S*?:_\w+)[ \t]*=[ \t]*/.exec(line);
  return [isKey ? spaced : null, registry, ASSIGNMENT.exec(line)].find(isSecret)?.[0].length;
}

/** How a secret value may go on in the next line. */
interface OpenValue {
  /** A line that is indented deeper than this continues it. Comment markers do not count. */
  readonly indent: number;
  /** The quote that it has not closed. */
  readonly quote: string | undefined;
  readonly endsInBackslash: boolean;
}

/** Searches the lines that are no plain entries, such as comments. It has to see them in order. */
class LooseLines {
  private readonly text: string;
  private readonly grammar: Grammar;
  private open: OpenValue | undefined = undefined;

  constructor(text: string, grammar: Grammar) {
    this.text = text;
    this.grammar = grammar;
  }

  *spans(from: number, to: number): Iterable<Span> {
    const { text, open } = this;
    const whole = text.slice(from, to).trimEnd();
    const column = MARKERS.exec(whole)![0].length;
    const line = whole.slice(column);
    if (line === "") return;
    const indent = whole.slice(0, column).replace(/\S/g, "").length;
    if (open && (this.mustContinue || indent > open.indent)) {
      const endsInBackslash = line.endsWith("\\");
      const quote = open.quote && quoteAfter(line, open.quote);
      this.open = { indent: open.indent, quote, endsInBackslash };
      const end = whole.length - Number(endsInBackslash);
      if (end > column) yield [from + column, from + end];
      return;
    }
    this.close();
    const start = secretValueIn(line, this.grammar.delimiters.includes(" "));
    if (start === undefined) return yield* spansOfFields(text, from, to);
    // One space after a comment marker is no indent.
    this.openAt(indent + 1, line.slice(start));
    yield* spansOfValue(text, from + column + start, from + whole.length);
  }

  /** Whether the next line belongs to a secret, whatever it looks like. */
  get mustContinue(): boolean {
    return this.open?.quote !== undefined || this.open?.endsInBackslash === true;
  }

  /** Notes that the line above assigned the secret `raw`. */
  openAt(indent: number, raw: string): void {
    const takesIndented = raw === "" || this.grammar.continuation?.followsIndent;
    const endsInBackslash = raw.endsWith("\\");
    this.open = { indent: takesIndented ? indent : Infinity, quote: openQuoteOf(raw), endsInBackslash };
  }

  close(): void {
    this.open = undefined;
  }
}

function* spansOfEntry(entry: Statement, grammar: Grammar, loose: LooseLines): Iterable<Span> {
  const { source, start, rawKey, raw, keyEnd, valueStart, valueEnd, commentStart, eolStart } = entry;
  const [first, ...others] = linesIn(source, start, valueEnd);
  const alone = new LooseLines(source, grammar);
  // A line of base64 can end in `=`, so the reader may take a part of the secret above for an entry.
  if (loose.mustContinue && /^=?["'\\]?$/.test(raw)) yield* loose.spans(...first!);
  else loose.close();
  // In `password: a=b`, a dialect with only `=` takes part of the secret for the key.
  if (/[:\s]/.test(rawKey)) yield* [...alone.spans(...first!)].filter(([from]) => from < keyEnd);
  alone.close();

  if (looksSecret(grammar.decodeKey(rawKey, entry), raw)) {
    // In `password = a#b`, what the reader takes for a comment was meant as the rest of the secret.
    const isCut = commentStart < eolStart && (entry.gap === "" || /^.\S/.test(entry.rawComment));
    yield* spansOfValue(source, valueStart, isCut ? eolStart : commentStart);
    if (!entry.continued) loose.openAt(entry.indentWidth, raw);
  } else {
    yield* spansOfFields(source, valueStart, commentStart);
    // An open quote or a backslash may have swallowed a line of its own.
    for (const line of others) yield* alone.spans(...line);
  }
  if (commentStart < eolStart) yield* alone.spans(commentStart, eolStart);
}

/** The secrets of a file's text. They come in no order, and may overlap. */
export function* spansOfFile(text: string, grammar: Grammar): Iterable<Span> {
  yield* spansInProse(text);
  const loose = new LooseLines(text, grammar);
  let wasComment = false;
  for (const statement = new Scanner(text, grammar).seek(...contentRange(text)); statement.next();) {
    const { kind, start, eolStart } = statement;
    // A value is either all commented out or not at all.
    if (kind === "blank" || kind === "section" || wasComment !== (kind === "comment")) loose.close();
    wasComment = kind === "comment";
    if (kind === "entry" && !statement.isBare) yield* spansOfEntry(statement, grammar, loose);
    else if (kind === "section") yield* loose.spans(statement.keyEnd, eolStart);
    else for (const line of linesIn(text, start, eolStart)) yield* loose.spans(...line);
  }
}
