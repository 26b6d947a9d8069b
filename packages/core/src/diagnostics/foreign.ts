// For a file whose reader is unknown: lines that read here as one thing, and that look written to mean another.
import { contentRange } from "../syntax/characters.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Report } from "./report.ts";

const foreign = (message: string): Finding => warning("foreign-syntax", message);

const SPACE = foreign(
  'this looks like "Key value", and is read as one key; name the dialect, such as ssh, or derive one with a space in `delimiters`',
);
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
const INDENT = 'derive a dialect whose `continuation` is "indent" or "none", or align the two lines';
const INDENTED = warning(
  "ambiguous-indent",
  `some readers take this line for part of the value above; ${INDENT}`,
);
const ABOVE_INDENTED = warning(
  "ambiguous-indent",
  `some readers take the indented line below for part of this value; ${INDENT}`,
);

/** How many entries show what kind of file it is. */
const SAMPLE = 200;

const hasWords = ({ rawKey }: Scanner): boolean => /^[a-z][\w.-]*[ \t]/i.test(rawKey);

/** Whether keys and values are mostly separated by a space. A few such lines are prose, or a list of phrases. */
function isSpaceSeparated({ source, grammar }: Scanner): boolean {
  const scanner = new Scanner(source, grammar).seek(...contentRange(source));
  let votes = 0;
  for (let left = SAMPLE; left > 0 && scanner.nextContent(); left--) {
    if (scanner.kind !== "entry" || scanner.isBare !== hasWords(scanner)) continue;
    votes += scanner.isBare ? 1 : -1;
  }
  return votes > 0;
}

/** Makes the check of a statement. It has to see each one that the scanner stops on. */
export function foreignChecker(line: Scanner, report: Report): () => void {
  const { source, grammar, limit } = line;
  let ahead: Scanner | undefined;
  let isSpaced: boolean | undefined;
  let indentedStart = -1;

  /** The entry that follows the current one, if no header comes first. */
  function nextEntry(): Scanner | undefined {
    (ahead ??= new Scanner(source, grammar)).seek(line.end, limit);
    return ahead.nextContent() && ahead.kind === "entry" ? ahead : undefined;
  }

  /** `C:\dir\` above another setting is a path. */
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
    if (text.includes("\\") && continuesByBackslash(text)) return BACKSLASH;
    return isSpaced !== false && hasWords(line) && (isSpaced ??= isSpaceSeparated(line)) ? SPACE : undefined;
  }

  /** Whether the next entry is deeper, and so continues this one for most readers that continue by indent. */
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
    const finding = inspectEntry();
    const isAbove = !finding && isAboveIndented();
    report(finding ?? (isIndented ? INDENTED : isAbove ? ABOVE_INDENTED : undefined), line.bodyStart);
  };
}
