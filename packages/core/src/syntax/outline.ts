import { CR, isBlank, LF } from "./characters.ts";
import type { Scanner } from "./scanner.ts";

/**
 * Finds the headers in source order, and calls `onHeader` while the scanner is on each. For speed it jumps from one `[`
 * to the next. It scans the lines in between only if that bracket could be inside a multi-line value.
 */
export function findHeaders(scanner: Scanner, onHeader: () => void): void {
  const { source, grammar, limit } = scanner;
  const first = scanner.end;
  const { continuation } = grammar;
  // The offset of the next character that can continue a value. `>>> 0` below turns "not found" into a huge offset.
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
    // Step back over the indent, but not behind the scanner, which is in mid-line after the first header of `[a] [b]`.
    let start = bracket;
    while (start > scanner.end && !endsLine(start - 1) && isBlank(grammar, source.charCodeAt(start - 1)))
      start--;
    if (start === scanner.end || endsLine(start - 1)) {
      if (start > scanner.end && !mayBeContinued(start, bracket)) scanner.seek(start, limit);
      while (scanner.end < start && scanner.nextContent()) if (scanner.kind === "section") onHeader();
      while (scanner.end <= bracket && scanner.next()) if (scanner.kind === "section") onHeader();
      // An entry on a header's line may continue on later lines, so it has to be scanned and not skipped.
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
