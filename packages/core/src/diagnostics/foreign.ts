// Checks for a file whose reader is unknown. They find single lines in a syntax that its dialect lacks. What form the
// file has as a whole is for `syntax/form.ts` to say.
import { contentRange } from "../syntax/characters.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Report } from "./report.ts";

const foreign = (message: string): Finding => warning("foreign-syntax", message);

const ARROW = foreign(
  'the ">" of this arrow is read as part of the value; derive a dialect with "=>" in `delimiters`',
);
const BRACE = foreign(
  "this looks like part of a block in braces, whose lines are read as keys of the section; name the dialect, such as krb5",
);
const NESTED = foreign(
  "this looks like a nested section, and is read as one of its own; name the dialect, configobj or kde",
);
const HERE_DOCUMENT = foreign(
  "this looks like a here-document, whose lines are read as keys; edit it by hand",
);
const BACKSLASH = foreign(
  'this backslash is read as data, and continues nothing; derive a dialect whose `continuation` is "backslash" if it should',
);
const BRACKET = foreign(
  "this looks like part of a value in brackets or triple quotes, whose lines are read as keys; edit it by hand",
);
const OPERATOR = foreign(
  "the mark before this = is read as part of the key; derive a dialect with both in `delimiters`",
);
const MARKUP = foreign(
  "this looks like a tag or a block comment, and is read as a key; edit the file by hand",
);
const TERMINATOR = foreign(
  "the lines of this file end with a semicolon, which is read as part of the value; write it with each",
);
const INDENT_REMEDY = 'derive a dialect whose `continuation` is "indent" or "none", or align the two lines';
const INDENTED = warning(
  "ambiguous-indent",
  `some readers take this line for part of the value above; ${INDENT_REMEDY}`,
);
const ABOVE_INDENTED = warning(
  "ambiguous-indent",
  `some readers take the indented line below for part of this value; ${INDENT_REMEDY}`,
);

/** How many entries are sampled to tell what is usual in the file. */
const SAMPLE_SIZE = 200;
/** How many statements an edit searches for another syntax, besides those next to it. */
const MOST_SEARCHED = 1000;

/** Whether a value ends with a semicolon and has no other, as in `k = v;`. */
const isTerminated = ({ raw }: Scanner): boolean => raw.endsWith(";") && raw.indexOf(";") === raw.length - 1;

/** Whether at least half of the file's first entries end with a semicolon. */
function hasTerminatedEntries({ source, grammar }: Scanner): boolean {
  const scanner = new Scanner(source, grammar).seek(...contentRange(source));
  const votes: boolean[] = [];
  while (votes.length < SAMPLE_SIZE && scanner.nextContent())
    if (scanner.kind === "entry") votes.push(isTerminated(scanner));
  return votes.filter(Boolean).length * 2 >= votes.length;
}

/** Whether a value starts with a bracket on a line of its own, or with triple quotes, and does not close them. */
function leavesOpen(raw: string): boolean {
  const opener = /^(?:[[(](?![^\r\n])|""")/.exec(raw)?.[0];
  return opener !== undefined && !raw.includes({ "[": "]", "(": ")" }[opener] ?? opener, opener.length);
}

/** Finds the signs of another syntax that show in the key alone. */
function inspectKey({ rawKey, separator, isBare }: Scanner): Finding | undefined {
  if (/^(?:[\])]|"""|''')[,;]?$/.test(rawKey)) return BRACKET;
  if (/^(?:<\/\w+>$|\/\*(?:\s|$)|\*\/$)/.test(rawKey)) return MARKUP;
  if (isBare) return undefined;
  return separator.startsWith("=") && /^\w[\w.-]* +[:+?]$/.test(rawKey) ? OPERATOR : undefined;
}

/** The first of the statements at the start of a text that is in another syntax, if there is one. */
export function firstForeignSpan(text: string, grammar: Grammar): [from: number, to: number] | undefined {
  const scanner = new Scanner(text, grammar).seek(...contentRange(text));
  let isFound = false;
  const check = foreignChecker(scanner, (finding) => (isFound ||= finding?.code === "foreign-syntax"));
  for (let left = MOST_SEARCHED; left > 0 && scanner.nextContent(); left--) {
    check();
    if (isFound) return [scanner.start, scanner.end];
  }
}

/** Returns a function that checks the scanner's current statement. It has state, so call it for every one, in order. */
export function foreignChecker(line: Scanner, report: Report): () => void {
  const { source, grammar, limit } = line;
  let ahead: Scanner | undefined;
  let hasTerminators: boolean | undefined;
  let indentedStart = -1;

  /** The entry that follows the current one, if no header comes first. */
  function nextEntry(): Scanner | undefined {
    (ahead ??= new Scanner(source, grammar)).seek(line.end, limit);
    return ahead.nextContent() && ahead.kind === "entry" ? ahead : undefined;
  }

  /** Whether a final backslash seems meant to continue the line. That of `C:\dir\` above another setting does not. */
  function continuesByBackslash(text: string): boolean {
    if (grammar.continuation?.trigger) return false;
    if (line.continued) return /[ \t,]\\\r?\n/.test(text);
    const next = text.endsWith("\\") ? nextEntry() : undefined;
    return next?.start === line.end && (next.isBare || /[ \t,]\\$/.test(text));
  }

  function inspectEntry(): Finding | undefined {
    const text = line.isBare ? line.rawKey : line.raw;
    const [first, last] = [text.charAt(0), text.charAt(text.length - 1)];
    if (first === ">" && line.separator.endsWith("=") && /^>\s*[^\s=>]/.test(text)) return ARROW;
    if (first === "<" && /^<<[-~]?["']?\w+["']?(?:[\r\n]|$)/.test(text)) return HERE_DOCUMENT;
    if (last === "{" ? line.isBare || /(?:^|\s)\{$/.test(text) : line.isBare && first === "}") return BRACE;
    if (first === "{" && line.continued && !text.includes("}")) return BRACE;
    if (!line.isBare && leavesOpen(text)) return BRACKET;
    if (last === ";" && isTerminated(line) && (hasTerminators ??= hasTerminatedEntries(line)))
      return TERMINATOR;
    return text.includes("\\") && continuesByBackslash(text) ? BACKSLASH : undefined;
  }

  /**
   * Whether the next entry is indented deeper, so that most readers with indented continuations would join it to this.
   */
  function isAboveIndented(): boolean {
    if (line.isBare || !grammar.continuation?.followsIndent) return false;
    const start = line.skipTrivia(line.end);
    if (start >= limit || source.charCodeAt(start + line.indentWidth) > 32) return false;
    const next = nextEntry();
    if (!next || next.indentWidth <= line.indentWidth) return false;
    indentedStart = next.start;
    return true;
  }

  return () => {
    if (line.kind === "section" && /^\[.*\]$|\]\[/.test(line.rawName)) report(NESTED, line.bodyStart);
    if (line.kind !== "entry") return;
    const isIndented = line.start === indentedStart;
    const finding = inspectEntry() ?? inspectKey(line);
    const isAbove = !finding && isAboveIndented();
    report(finding ?? (isIndented ? INDENTED : isAbove ? ABOVE_INDENTED : undefined), line.bodyStart);
  };
}
