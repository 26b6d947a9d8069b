import { checkCharacters } from "./diagnostics/characters.ts";
import { repeatChecker } from "./diagnostics/repeats.ts";
import type { Report } from "./diagnostics/report.ts";
import { checkComments, checkContinuation, checkSpaces } from "./diagnostics/values.ts";
import type { Decoded } from "./encoding/decode.ts";
import { contentRange, countLines, lineStart } from "./syntax/characters.ts";
import { type Finding, warning } from "./syntax/findings.ts";
import type { Grammar } from "./syntax/grammar.ts";
import { Scanner } from "./syntax/scanner.ts";
import type { Diagnostic } from "./types.ts";

/** What the file's reader would reject or misread in a text, in source order. */
export function diagnose(text: string, grammar: Grammar, decoded: Decoded): Diagnostic[] {
  const findings: (Finding & { at: number })[] = [];
  const report: Report = (finding, at) => finding && findings.push({ ...finding, at: finding.at ?? at });
  const [from, to] = contentRange(text);
  checkCharacters(text, grammar, decoded, report);
  const scanner = new Scanner(text, grammar).seek(from, to);
  const checkRepeats = repeatChecker(scanner, report);
  // A reader either knows UTF-16LE by its mark, or takes no UTF-16 with or without one.
  const hasStrayMark = from > 0 && decoded.codec.name !== "utf-16le";
  let section: string | null = null;
  let { topKeys } = grammar;
  while (scanner.next()) {
    const { kind, bodyStart, fault } = scanner;
    if (hasStrayMark && scanner.start === from && grammar.tripsOnBom?.(scanner)) {
      report(
        warning("byte-order-mark", "the reader trips on a byte-order mark; save the file without one"),
        from,
      );
    }
    if (!scanner.isContent) continue;
    // A line that the reader would drop can hold something that it rejects.
    report(fault?.severity === "error" ? fault : (grammar.inspect?.(scanner) ?? fault), bodyStart);
    if (kind === "section") {
      section = grammar.decodeSection(scanner.rawName);
      checkHeader(scanner, section, report);
    } else if (kind === "entry") {
      if (section === null && topKeys !== true) {
        const message = "this key has no section; put a [header] above it";
        report({ code: "missing-section", severity: topKeys, message }, bodyStart);
        // One header mends them all.
        topKeys = true;
      }
      if (!(scanner.continued && grammar.facts.stripsComments?.test(section ?? "")))
        checkComments(scanner, report);
      checkContinuation(scanner, report);
      checkSpaces(scanner, report);
    }
    checkRepeats(section);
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

function checkHeader(header: Scanner, name: string, report: Report): void {
  const { grammar } = header;
  if (header.raw !== "") {
    report(
      warning("text-after-header", "text after a header is ignored; move it to its own line"),
      header.valueStart,
    );
  } else if (
    grammar.foldSection(name) !== grammar.foldSection(name.trim()) &&
    !header.rawName.endsWith('"')
  ) {
    report(
      warning("spaces-in-header", "the spaces inside the brackets are part of the name; remove them"),
      header.bodyStart,
    );
  }
}
