import { STRAY, utf8WithStrays } from "./encoding/codecs.ts";
import type { Decoded } from "./encoding/decode.ts";
import { quoted } from "./errors.ts";
import { contentRange, countLines, lineStart } from "./syntax/characters.ts";
import { warning } from "./syntax/findings.ts";
import type { Finding, Grammar } from "./syntax/grammar.ts";
import { isDangling, Scanner, scanFirst } from "./syntax/scanner.ts";
import { decodeValue, valueLines } from "./syntax/values.ts";
import type { Diagnostic } from "./types.ts";

type Report = (finding: Finding | undefined, at: number) => void;

/** What the file's reader would reject or misread in a text, in source order. */
export function diagnose(text: string, grammar: Grammar, decoded: Decoded): Diagnostic[] {
  const findings: (Finding & { at: number })[] = [];
  const report: Report = (finding, at) => finding && findings.push({ ...finding, at: finding.at ?? at });
  const [from, to] = contentRange(text);
  checkCharacters(text, grammar, decoded, report);
  const checkRepeats = repeatChecker(grammar, report);
  let hasHeader = false;
  for (const scanner = new Scanner(text, grammar).seek(from, to); scanner.next();) {
    const { kind, bodyStart } = scanner;
    if (from > 0 && scanner.start === from && grammar.tripsOnBom?.(scanner)) {
      report(
        warning(
          "byte-order-mark",
          `the ${grammar.name} reader trips on a byte-order mark; save the file without one`,
        ),
        from,
      );
    }
    if (!scanner.isContent) continue;
    report(scanner.fault ?? grammar.inspect?.(scanner), bodyStart);
    if (kind === "section") {
      hasHeader = true;
      checkHeader(scanner, report);
    } else if (kind === "entry") {
      if (!hasHeader && grammar.topKeys !== true) {
        report(
          {
            code: "missing-section",
            severity: grammar.topKeys,
            message: "this key has no section; put a [header] above it",
          },
          bodyStart,
        );
        hasHeader = true;
      }
      checkValue(scanner, report);
    }
    checkRepeats(scanner);
  }

  let line = 1;
  let counted = from;
  let start = from;
  return findings
    .sort((a, b) => a.at - b.at)
    .map(({ code, severity, message, at }) => {
      const passed = countLines(grammar, text, counted, at);
      if (passed > 0) start = lineStart(grammar, text, counted, at);
      line += passed;
      counted = at;
      return { code, severity, message, line, column: at - start + 1 };
    });
}

function checkCharacters(
  text: string,
  grammar: Grammar,
  { codec, isGuess, oddByte }: Decoded,
  report: Report,
): void {
  const first = (pattern: RegExp, code: string, message: string): void => {
    const at = text.search(pattern);
    if (at >= 0) report(warning(code, message), Math.max(at, contentRange(text)[0]));
  };
  const needs = grammar.needsUtf8 ? `, and the ${grammar.name} reader takes only UTF-8` : "";
  if (isGuess)
    first(
      /[^\0-\x7f]/,
      "guessed-encoding",
      `this is not UTF-8${needs}; it is read as ${codec.name}, so name the encoding if that is wrong`,
    );
  else if (codec === utf8WithStrays)
    first(STRAY, "stray-byte", `this byte is not UTF-8${needs}; it is kept as it is`);
  else if (codec.name.startsWith("utf-16") && !grammar.knowsCtrlZ)
    first(/^/, "wrong-encoding", `the ${grammar.name} reader does not take UTF-16; save the file as UTF-8`);
  if (oddByte !== undefined)
    report(
      warning("stray-byte", "the file ends in half a UTF-16 character; it is kept as it is"),
      text.length,
    );
  if (!grammar.crEndsLine)
    first(
      /\r(?!\r*\n)/,
      "lone-cr",
      `a CR alone does not end a line in the ${grammar.name} dialect; save the file with LF or CRLF`,
    );
  if (!grammar.knowsCtrlZ)
    first(/\x1a$/, "ctrl-z", `the ${grammar.name} reader takes a final Ctrl-Z for text; remove it`);
  first(/\0/, "nul", "a NUL cuts the line short for many readers; remove it, or name the file's encoding");
}

function checkHeader(header: Scanner, report: Report): void {
  const name = header.grammar.decodeSection(header.rawName);
  if (header.raw !== "") {
    report(
      warning("text-after-header", "text after a header is ignored; move it to its own line"),
      header.valueStart,
    );
  } else if (
    name !== name.trim() &&
    header.grammar.foldSection(name) !== header.grammar.foldSection(name.trim()) &&
    !header.rawName.endsWith('"')
  ) {
    report(
      warning(
        "spaces-in-header",
        `the spaces inside the brackets are part of the name, ${quoted(name)}; remove them`,
      ),
      header.bodyStart,
    );
  }
}

function checkValue(entry: Scanner, report: Report): void {
  const { grammar, valueStart } = entry;
  if (grammar.falseComment && /[#;]/.test(entry.raw)) {
    let offset = entry.start;
    for (const { lead, text, gap, comment, lineEnding } of valueLines(entry, grammar)) {
      // A marker inside quotes was put there on purpose.
      const at = (
        lead.slice(-1) + text.replace(/"[^"]*"|'[^']*'/g, (string) => "x".repeat(string.length))
      ).search(grammar.falseComment);
      if (at >= 0)
        report(
          warning(
            "comment-in-value",
            "this is read as part of the value, not as a comment; move it to its own line",
          ),
          offset + lead.length + at,
        );
      offset += lead.length + text.length + gap.length + comment.length + lineEnding.length;
    }
  }
  if (grammar.continuation?.trigger === undefined || !entry.raw.includes("\\")) return;
  const lines = entry.source.slice(valueStart, entry.eolStart).split("\n");
  let offset = valueStart;
  for (const [index, line] of lines.entries()) {
    const next = lines[index + 1];
    const isLast = next === undefined;
    if (
      isLast
        ? isDangling(entry.text + (entry.lineEnding ? "" : "\n"), grammar)
        : looksLikeStatement(next, entry)
    ) {
      const message = `this backslash swallows ${isLast ? "any line added after it" : "the next line"}; remove it, or put a blank line below`;
      return report(warning("swallowed-line", message), offset + Math.max(line.lastIndexOf("\\"), 0));
    }
    offset += line.length + 1;
  }
}

/** Whether a continuation line looks like a header or a setting of its own. */
function looksLikeStatement(line: string, entry: Scanner): boolean {
  const read = scanFirst(line, entry.grammar);
  if (read.indentWidth > entry.indentWidth) return false;
  return (
    read.kind === "section" || (read.kind === "entry" && !read.isBare && /^[a-z][\w .-]*$/i.test(read.rawKey))
  );
}

/** Makes the check for repeated sections and keys, which has to see every statement in order. */
function repeatChecker(grammar: Grammar, report: Report): (statement: Scanner) => void {
  type Keys = Map<string, string | null>;
  const sections = new Map<string, Keys>();
  let section: string | null = null;
  let keys: Keys = new Map();
  return (statement) => {
    const { kind, bodyStart } = statement;
    if (kind === "section") {
      section = grammar.decodeSection(statement.rawName);
      const known = sections.get(grammar.foldSection(section));
      if (known) report(grammar.repeatedSection, bodyStart);
      sections.set(grammar.foldSection(section), (keys = (!grammar.orderedSections && known) || new Map()));
    } else if (kind === "entry" && !statement.nested) {
      const key = grammar.decodeKey(statement.rawKey, statement);
      const value = decodeValue(statement, grammar);
      const earlier = keys.get(grammar.foldKey(key));
      keys.set(grammar.foldKey(key), value);
      if (earlier === undefined) return;
      if (grammar.refusesRepeats) {
        report(
          {
            code: "duplicate-key",
            severity: grammar.refusesRepeats,
            message: `the ${grammar.name} reader refuses a second ${quoted(key)}; keep one`,
          },
          bodyStart,
        );
      } else if (
        earlier !== value &&
        grammar.repeats(key, section) === "shadows" &&
        !(grammar.emptyResets && earlier === "")
      ) {
        const effect = grammar.winner === "first" ? "is hidden by" : "hides";
        report(
          warning(
            "shadowed-key",
            `this ${quoted(key)} ${effect} an earlier one with another value; keep one`,
          ),
          bodyStart,
        );
      }
    }
  };
}
