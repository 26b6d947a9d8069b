import { warning } from "../syntax/findings.ts";
import type { Scanner } from "../syntax/scanner.ts";
import type { Report } from "./report.ts";

const IGNORED_TEXT = warning("text-after-header", "text after a header is ignored; move it to its own line");
const SPACES_IN_NAME = warning(
  "spaces-in-header",
  "the spaces inside the brackets are part of the name; remove them",
);

export function checkHeader(header: Scanner, name: string, report: Report): void {
  const { grammar, raw, bodyStart } = header;
  const { badSections } = grammar.facts;
  const isSuffix = grammar.afterHeader instanceof RegExp && grammar.afterHeader.test(raw);
  if (raw !== "" && !isSuffix) report(IGNORED_TEXT, header.valueStart);
  else if (grammar.foldSection(name) !== grammar.foldSection(name.trim()) && !header.rawName.endsWith('"'))
    report(SPACES_IN_NAME, bodyStart);
  else if (badSections?.names.test(name)) report(badSections.finding, bodyStart);
}
