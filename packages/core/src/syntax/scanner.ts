import { needRoomForStatement } from "../limits.ts";
import {
  CR,
  EQUALS,
  hasLoneCr,
  indexWithin,
  LF,
  lineStart,
  markerLength,
  OPEN_BRACKET,
  skipBlanks,
  SPACE,
  TAB,
  trimBlanks,
} from "./characters.ts";
import { BAD_HEADER, error, type Finding } from "./findings.ts";
import type { Cursor, Grammar } from "./grammar.ts";
import { Lookahead } from "./lookahead.ts";
import { Statement, type StatementKind } from "./statement.ts";

/** A longer line skips the fast path, because only the general path checks that there is memory to decode it. */
const LONG_LINE = 16_384;

const NO_KEY = error("missing-key", "this line has a value and no key; add one, or comment the line out");
const NO_DELIMITER = "this line is no header, setting or comment; write key=value, or comment it out";

/**
 * The tokenizer of every dialect. The scanner is itself the current statement: `next()` overwrites its offsets with
 * those of the following one, so scanning allocates nothing.
 *
 * Only `nestIndent` carries meaning from one statement to the next, so scanning can start at any statement that is not
 * a subkey.
 */
export class Scanner extends Statement implements Cursor {
  readonly grammar: Grammar;
  limit: number;
  /** Why the current statement is invalid. */
  fault: Finding | undefined = undefined;
  /** The indent of the entry whose subkeys are being read, or -1. `Subkeys` in `grammar.ts` explains those. */
  nestIndent = -1;
  private readonly splitsAtLoneCr: boolean;
  /** Whether `nextPlainEntry` can be used: the dialect has no hook that changes how a `key=value` line is split. */
  private readonly hasFastPath: boolean;
  /** These find the next delimiter and the next inline comment marker without a loop over the characters. */
  private readonly delimiters: Lookahead;
  private readonly markers: Lookahead;
  /**
   * If more statements follow the current header on its line, as in git's `[a] k=1`, the end of that line; otherwise
   * -1. Remembering it keeps a line with many headers linear.
   */
  private sharedLineEnd = -1;
  /** The argument and result of the last `skipTrivia`. A continuation and then `nextContent` make the same call. */
  private triviaStart = -1;
  private triviaEnd = -1;

  constructor(source: string, grammar: Grammar) {
    super();
    this.source = source;
    this.grammar = grammar;
    this.limit = source.length;
    this.splitsAtLoneCr = grammar.crEndsLine && hasLoneCr(source);
    this.hasFastPath =
      !this.splitsAtLoneCr &&
      grammar.delimiters[0] === "=" &&
      !(
        grammar.subkeys ||
        grammar.isDirective ||
        grammar.findBareHeader ||
        grammar.quotesKeys ||
        grammar.keepsTrailingSpace
      );
    this.delimiters = new Lookahead(source, grammar.delimiters);
    this.markers = new Lookahead(source, grammar.inlineMarkers);
  }

  /** Moves the scanner so that the next statement starts at `from`, and scanning stops at `limit`. */
  seek(from: number, limit: number): this {
    if (from < this.end || limit !== this.limit) {
      // The searches must stop at the limit, or reading many blocks would take quadratic time. So would
      // a longer slice in QuickJS, which copies all but the whole of a string.
      const start = limit === this.source.length ? 0 : from;
      const text = this.source.slice(start, limit);
      this.delimiters.restart(text, start);
      this.markers.restart(text, start);
    }
    this.end = from;
    this.limit = limit;
    this.nestIndent = this.sharedLineEnd = this.triviaStart = -1;
    return this;
  }

  lineEnd(from: number): number {
    const { source, limit } = this;
    if (this.splitsAtLoneCr) {
      for (; from < limit; from++) {
        const code = source.charCodeAt(from);
        if (code === LF || code === CR) break;
      }
      return from;
    }
    const at = source.indexOf("\n", from);
    if (at < 0 || at >= limit) return limit;
    return at > from && source.charCodeAt(at - 1) === CR ? at - 1 : at;
  }

  nextLine(lineEnd: number): number {
    if (lineEnd >= this.limit) return lineEnd;
    const isPair = this.source.charCodeAt(lineEnd) === CR && this.source.charCodeAt(lineEnd + 1) === LF;
    return lineEnd + (isPair ? 2 : 1);
  }

  skipTrivia(from: number): number {
    if (from === this.triviaStart) return this.triviaEnd;
    this.triviaStart = from;
    const { source, grammar, limit, splitsAtLoneCr } = this;
    const usual = grammar.commentMarkers[0] ?? "";
    const marker = usual.length === 1 && !splitsAtLoneCr ? usual.charCodeAt(0) : -1;
    while (from < limit) {
      const first = source.charCodeAt(from);
      let end = first === LF ? from + 1 : 0;
      // Most lines of a stock file start with the usual marker, so that case makes as few calls as it can.
      if (first === marker) {
        const lf = source.indexOf("\n", from);
        const eol = source.charCodeAt(lf - 1) === CR ? lf - 1 : lf;
        if (lf >= 0 && lf < limit && !grammar.isDirective?.(source, from, eol)) end = lf + 1;
      }
      if (end === 0 && (end = this.triviaLineEnd(from)) < 0) break;
      from = end;
    }
    return (this.triviaEnd = from);
  }

  /** Like `next`, but skips comments and blank lines, which make up most of some files. */
  nextContent(): boolean {
    if (this.sharedLineEnd >= 0) return this.next();
    if (this.hasFastPath && this.nextPlainEntry()) return true;
    this.end = this.skipTrivia(this.end);
    return this.next();
  }

  /**
   * The fast path of `nextContent`, which makes plain `parse` a quarter faster. It skips comments and empty lines, and
   * reads a one-line `key=value` that has no comment marker. At any other line it stops and returns false.
   */
  private nextPlainEntry(): boolean {
    const { source, grammar, limit } = this;
    // The check for a continuation line may have skipped these comments already.
    if (this.end === this.triviaStart) this.end = this.triviaEnd;
    for (let start = this.end; start < limit; this.end = start) {
      let body = start;
      let code = source.charCodeAt(body);
      if (code === LF) {
        start++;
        continue;
      }
      while ((code === SPACE || code === TAB) && body + 1 < limit) code = source.charCodeAt(++body);
      if (code <= SPACE || code > 126 || code === OPEN_BRACKET) break;
      const end = source.indexOf("\n", body) + 1;
      if (end === 0 || end > limit || end - start > LONG_LINE) break;
      if (markerLength(grammar.commentMarkers, source, body) > 0) {
        start = end;
        continue;
      }
      const eol = source.charCodeAt(end - 2) === CR ? end - 2 : end - 1;
      const at = this.delimiters.from(body);
      if (at === body || at >= eol || source.charCodeAt(at) !== EQUALS || this.markers.from(body) < eol)
        break;
      this.start = start;
      this.bodyStart = body;
      this.keyEnd = trimBlanks(grammar, source, body, at);
      this.valueStart = skipBlanks(grammar, source, at + 1, eol);
      this.valueEnd = trimBlanks(grammar, source, this.valueStart, eol);
      this.commentStart = this.eolStart = eol;
      this.end = end;
      this.continued = false;
      this.kind = "entry";
      if (grammar.continuation && grammar.continuation.reach(this) > eol) {
        this.end = start;
        break;
      }
      this.fault = grammar.reject?.(this);
      if (this.fault) this.kind = "invalid";
      return true;
    }
    return false;
  }

  /** Reads the next statement. Returns false at the end of the text. */
  next(): boolean {
    const { source, grammar } = this;
    const start = this.end;
    if (start >= this.limit) return false;
    const eol = this.sharedLineEnd < 0 ? this.lineEnd(start) : this.sharedLineEnd;
    this.sharedLineEnd = -1;
    const body = skipBlanks(grammar, source, start, eol);
    this.start = start;
    this.bodyStart = body;
    this.endAt(eol);
    this.continued = this.nested = false;
    this.fault = undefined;

    if (body === eol) this.readUnsplit("blank");
    else if (grammar.isDirective?.(source, body, eol)) this.readDirective();
    else if (markerLength(grammar.commentMarkers, source, body) > 0) this.readUnsplit("comment");
    else this.readContent();
    return true;
  }

  /** If the line at `start` is a comment or blank, returns the start of the next line; otherwise -1. */
  private triviaLineEnd(start: number): number {
    const { source, grammar } = this;
    let body = start;
    let code = source.charCodeAt(body);
    if (code === LF) return start + 1;
    while (code === TAB || code === SPACE) code = source.charCodeAt(++body);
    if (code <= SPACE || code > 126 || body >= this.limit) {
      const eol = this.lineEnd(start);
      if ((body = skipBlanks(grammar, source, start, eol)) === eol) return this.nextLine(eol);
    }
    if (markerLength(grammar.commentMarkers, source, body) === 0) return -1;
    const eol = this.lineEnd(body);
    return grammar.isDirective?.(source, body, eol) ? -1 : this.nextLine(eol);
  }

  private endAt(lineEnd: number): void {
    this.eolStart = lineEnd;
    this.end = this.nextLine(lineEnd);
  }

  /** Reads a statement that has no key or value: a blank line, a comment or a directive. */
  private readUnsplit(kind: StatementKind): void {
    this.kind = kind;
    this.keyEnd =
      this.valueStart =
      this.valueEnd =
      this.commentStart =
        kind === "comment" ? this.bodyStart : this.eolStart;
  }

  private readDirective(): void {
    const lastLineEnd = this.grammar.directiveEnd?.(this) ?? this.eolStart;
    this.continued = lastLineEnd > this.eolStart;
    this.endAt(lastLineEnd);
    this.readUnsplit("directive");
  }

  private readContent(): void {
    const { grammar, source, bodyStart, eolStart } = this;
    if (this.nestIndent >= 0) {
      this.nested = this.indentWidth > this.nestIndent;
      if (!this.nested) this.nestIndent = -1;
    }
    const bareHeaderEnd = grammar.findBareHeader?.(source, bodyStart, eolStart) ?? -1;
    if (bareHeaderEnd >= 0) {
      this.readHeader(bareHeaderEnd);
    } else if (source.charCodeAt(bodyStart) !== OPEN_BRACKET || this.nested || grammar.hasNoSections) {
      this.readEntry();
    } else if (!this.readHeader(grammar.findHeaderEnd(source, bodyStart, eolStart) + 1)) {
      this.readEntry();
      if (!grammar.bracketKeys || (this.isBare && !grammar.takesAsEntry && grammar.bareKeys !== true)) {
        this.fault = BAD_HEADER;
      }
    }
    needRoomForStatement(this.source, this.start, this.end);
    this.fault ??= grammar.reject?.(this);
    if (this.fault) this.kind = "invalid";
  }

  /** Reads the header that ends at `end`, which is 0 if none was found. Returns false if the line is not a header. */
  private readHeader(end: number): boolean {
    if (end === 0) return false;
    if (end > this.eolStart) {
      this.continued = true;
      this.endAt(this.lineEnd(end));
    }
    const { source, grammar, eolStart } = this;
    const rest = skipBlanks(grammar, source, end, eolStart);
    this.kind = "section";
    this.keyEnd = this.valueStart = this.valueEnd = end;
    this.commentStart = rest;
    if (rest < eolStart && markerLength(grammar.commentMarkers, source, rest) === 0) {
      if (grammar.afterHeader === "statement") {
        this.sharedLineEnd = eolStart;
        this.commentStart = this.eolStart = this.end = end;
      } else {
        this.valueStart = rest;
        this.commentStart = grammar.findComment(source, rest, eolStart);
        this.valueEnd = trimBlanks(grammar, source, rest, this.commentStart);
      }
    }
    return !grammar.takesAsEntry?.(this);
  }

  private readEntry(): void {
    const { source, grammar, bodyStart } = this;
    const firstLineEnd = this.eolStart;
    this.kind = "entry";
    let afterKey = this.readKey();
    const { continuation } = grammar;
    if (grammar.subkeys && !this.nested && !this.isBare && this.valueStart === firstLineEnd) {
      this.nestIndent = this.indentWidth;
    } else if (continuation && !this.nested) {
      const lastLineEnd = continuation.reach(this);
      if (lastLineEnd > firstLineEnd) {
        this.continued = true;
        this.endAt(lastLineEnd);
        if (this.isBare) afterKey = this.readKey();
        if (continuation.join) afterKey = lineStart(grammar, source, afterKey, lastLineEnd);
      }
    }

    const { eolStart } = this;
    const comment =
      this.markers.from(afterKey) < eolStart ? grammar.findComment(source, afterKey, eolStart) : eolStart;
    this.commentStart = comment;
    if (this.isBare) {
      this.keyEnd = this.valueStart = this.valueEnd = trimBlanks(grammar, source, bodyStart, comment);
      if (grammar.bareKeys !== true) {
        this.fault = { code: "missing-delimiter", severity: grammar.bareKeys, message: NO_DELIMITER };
      }
    } else {
      const keepsSpace = comment === eolStart && grammar.keepsTrailingSpace?.(this);
      this.valueEnd = keepsSpace ? comment : trimBlanks(grammar, source, this.valueStart, comment);
      if (this.keyEnd === bodyStart && !grammar.emptyKeys) this.fault = NO_KEY;
    }
  }

  private findDelimiter(): number {
    const { source, grammar, bodyStart, eolStart } = this;
    if (this.nested) return indexWithin(source, "=", bodyStart, eolStart);
    const at = this.delimiters.from(bodyStart);
    if (at >= eolStart) return -1;
    const isPlain =
      source.charCodeAt(at) === EQUALS &&
      grammar.delimiters[0] === "=" &&
      !grammar.quotesKeys &&
      this.markers.from(bodyStart) > at;
    return isPlain ? at : grammar.findDelimiter(source, bodyStart, eolStart);
  }

  /** Sets `keyEnd` and `valueStart`, and returns the offset from which a comment can start. */
  private readKey(): number {
    const { source, grammar, bodyStart, eolStart } = this;
    const at = this.findDelimiter();
    if (at < 0) {
      this.keyEnd = this.valueStart = bodyStart;
      return bodyStart;
    }
    this.keyEnd = trimBlanks(grammar, source, bodyStart, at);
    this.valueStart = skipBlanks(
      grammar,
      source,
      at + (markerLength(grammar.delimiters, source, at) || 1),
      eolStart,
    );
    return this.valueStart;
  }
}

/** Returns a scanner on the first statement of a text. With an `opener`, the text is read as if below that entry. */
export function scanFirst(text: string, grammar: Grammar, opener?: Statement): Scanner {
  const scanner = new Scanner(text, grammar);
  if (opener) scanner.nestIndent = opener.indentWidth;
  scanner.next();
  return scanner;
}

/** Whether a statement, given with its line ending, would continue onto any line put after it, as `a=b\` does. */
export function isDangling(text: string, grammar: Grammar): boolean {
  const { continuation, directiveEnd } = grammar;
  const canDangle = (continuation !== undefined && !continuation.followsIndent) || directiveEnd !== undefined;
  return canDangle && scanFirst(`${text}x`, grammar).end > text.length;
}
