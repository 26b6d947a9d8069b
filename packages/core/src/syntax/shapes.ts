// What a line looks like before any dialect has been chosen. `form.ts` draws the conclusion for the whole file.

/**
 * - `assignment`: `key = value`; `colon`: `key: value`; `spaced`: `key value`; `word`: one word alone.
 * - `item`: YAML's `- a` or `---`; `row`: a row of a table; `command`: what only a shell script has.
 * - `unclear`: it fits several forms, as `log level=1` does; `text`: anything else, such as a sentence or code.
 */
export type Shape =
  | "header"
  | "assignment"
  | "colon"
  | "spaced"
  | "word"
  | "item"
  | "brace"
  | "tag"
  | "row"
  | "command"
  | "unclear"
  | "text";

export interface SampledLine {
  readonly shape: Shape;
  /** The line without its indent and, if it is commented out, its marker. */
  readonly text: string;
  readonly indent: number;
  readonly number: number;
}

// Only the start of a file is sampled, so that the cost does not grow with the file.
const MOST_CHARACTERS = 128 * 1024;
const MOST_LINES = 300;
const LONGEST_LINE = 200;

/** Starts with a name such as `max_size` or `SocksPort`, which is no word of a sentence. */
const IDENTIFIER_FIRST = /^[A-Za-z](?:[a-zA-Z\d]*[_-]\w|[a-z\d]+[A-Z])[\w.-]*\s/;

/** The first that matches decides. */
const SHAPES: readonly (readonly [Shape, RegExp])[] = [
  ["header", /^\[(?!\s+[-!"$]|["{]).*\](?:\s*[#;].*)?$/],
  ["command", /^(?:(?:if|for|while)\s.*;\s*(?:then|do)$|(?:then|esac|set -[eux]+)$|export\s+\w+=)/],
  ["tag", /^<[/?!]?[a-z-]/i],
  ["brace", /^(?:\}|\{\s*(?:"|$)|\[\s*(?:["{]|$))|\s\{$|^\w+=?\{$/],
  // These rows would pass for settings: those of fstab, sudoers, PAM and limits.conf, and fields between colons.
  ["row", /^[A-Z]*(?:UUID|LABEL)=\S+\s+\S+\s+\S+\s+\S|^\S+\s+ALL\s*=\s*[(A-Z/]|^[\w-]+(?::[^:=\s]*){3,}$/],
  ["row", /^\S+\s+(?:requi(?:red|site)|sufficient|optional|\[\w+=.*\]|soft|hard)\s+[\w/]/],
  ["assignment", /^[^\s=]+\s*[:+?]?=/],
  ["item", /^(?:-(?:\s|$)|---$)/],
  ["colon", /^[\w"'][^\s:]*\s*:(?:\s|$)|^[a-z][\w.-]*:(?!:|\/\/)/i],
  ["assignment", /^[a-z][\w.-]*(?: [\w.-]+){1,4}\s+=(?:\s|$)/i],
  ["unclear", /^[%@!]?include(?:_?dir)?\b|^\.[a-z]|^[a-z][\w.-]*(?: [\w.-]+){1,4}(?:=|:(?:\s|$))/i],
  ["word", /^\S+(?:\s+[#;].*)?$/],
  ["text", /^[a-z]+,?(?: [a-z']+,?){4}|[;,]$/i],
  // Columns, unless the first is plainly the name of a setting.
  ["spaced", IDENTIFIER_FIRST],
  ["row", /^\S+(?:(?:\t|\s\s)\s*[^\s#]+(?: [^\s#]+)*){2}/],
  ["spaced", /^(?:\$|--?)?[a-z_][\w.-]*\s/i],
  ["row", /^[\w*@/:%+-][^\s(]*\s/],
];

const shapeOf = (text: string): Shape => SHAPES.find(([, pattern]) => pattern.test(text))?.[0] ?? "text";

/** A key with one value that is plainly no word of a sentence. */
const KEY_AND_LITERAL =
  /^(?!copyright|version|see|rfc)\S+\s+(?:\d[\w.:]*|[/~]\S*|"[^"]*"|yes|no|on|off|true|false)$/i;

/** Whether the text of a comment is more likely a line that was commented out than prose. */
function isCommentedOut(text: string, shape: Shape, isPadded: boolean): boolean {
  if (shape === "assignment") return /^[\w.-]+\s*=(?!=)/.test(text);
  if (shape === "header" || shape === "command") return true;
  if (/[a-z][.:,]$/.test(text)) return false;
  if (shape === "text") return IDENTIFIER_FIRST.test(text) && /^\S+\s+\S+;$/.test(text);
  if (shape === "row") return !isPadded && /^[\w*@/]/.test(text) && /\t|\s\s/.test(text);
  if (shape !== "spaced") return false;
  const isShort = text.split(/\s+/).length <= (isPadded ? 2 : 4);
  return (
    (IDENTIFIER_FIRST.test(text) && isShort) ||
    (KEY_AND_LITERAL.test(text) && !(isPadded && /^[A-Z]/.test(text)))
  );
}

/** The first lines of a text that are live, or else those that are commented out. */
export function* sampleLines(source: string, which: "live" | "commented-out"): Iterable<SampledLine> {
  const start = source.slice(0, MOST_CHARACTERS);
  const lines = /[^\r\n]*(?:\r\n?|\n|$)/y;
  for (let number = 1, count = 0; lines.lastIndex < start.length && count < MOST_LINES; number++) {
    const from = lines.lastIndex;
    lines.test(start);
    // Most lines of a stock file are comments at the margin.
    if (start[from] === "\n" || (which === "live" && (start[from] === "#" || start[from] === ";"))) continue;
    const line = start.slice(from, Math.min(lines.lastIndex, from + LONGEST_LINE)).trimEnd();
    const body = line.trimStart();
    const marker = /^(?:[#;]+|\/\/)/.exec(body)?.[0];
    if (body === "" || (marker === undefined) !== (which === "live")) continue;
    const text = marker ? body.slice(marker.length).trimStart() : body;
    const shape = shapeOf(text);
    if (marker && !isCommentedOut(text, shape, marker.length + text.length < body.length)) continue;
    count++;
    yield { shape, text, indent: line.search(/[^ \t]/), number };
  }
}
