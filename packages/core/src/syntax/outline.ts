import { CR, isBlank, LF } from "./characters.ts";
import type { Scanner } from "./scanner.ts";

/**
 * Calls `onHeader` with the scanner on each header, in order. It jumps from one `[` to the next, and
 * scans the lines in between only where a continued value could hold that bracket.
 */
export function findHeaders(scanner: Scanner, onHeader: () => void): void {
  const { source, grammar, limit } = scanner;
  const first = scanner.end;
  const { continuation } = grammar;
  let trigger = -1;
  if (grammar.hasNoSections) return;
  if (grammar.findBareHeader || grammar.directiveEnd) {
    while (scanner.nextContent()) if (scanner.kind === "section") onHeader();
    return;
  }

  function mayBeContinued(lineStart: number, bracket: number): boolean {
    if (!continuation) return false;
    if (continuation.followsIndent) return bracket > lineStart;
    if (continuation.trigger === undefined) return true;
    if (trigger < scanner.end) trigger = source.indexOf(continuation.trigger, scanner.end) >>> 0;
    return trigger < lineStart;
  }

  let bracket = source.indexOf("[", first);
  while (bracket >= 0 && bracket < limit) {
    // A header that shares its line leaves the scanner in the middle of that line.
    let start = bracket;
    while (start > scanner.end && !endsLine(start - 1) && isBlank(grammar, source.charCodeAt(start - 1)))
      start--;
    if (start === scanner.end || endsLine(start - 1)) {
      if (start > scanner.end && !mayBeContinued(start, bracket)) scanner.seek(start, limit);
      while (scanner.end <= bracket && scanner.next()) if (scanner.kind === "section") onHeader();
      // What shares a header's line may be a value that goes on, so it cannot be jumped over.
      while (scanner.kind === "section" && scanner.eolStart === scanner.end && scanner.next()) {
        if (scanner.kind === "section") onHeader();
      }
    }
    bracket = source.indexOf("[", Math.max(bracket + 1, scanner.end));
  }

  function endsLine(at: number): boolean {
    const code = source.charCodeAt(at);
    return code === LF || (code === CR && grammar.crEndsLine);
  }
}
