import { isBlank, skipBlanks, trimBlanks } from "../syntax/characters.ts";
import { byIndent } from "../syntax/continuations.ts";
import type { Continuation, Grammar } from "../syntax/grammar.ts";
import { python } from "./python.ts";

/** The options of Python's configparser that change how a text reads. */
export interface PythonSyntax {
  readonly allowNoValue: boolean;
  readonly allowUnnamedSection: boolean;
  readonly commentPrefixes: readonly string[];
  readonly delimiters: readonly string[];
  readonly emptyLinesInValues: boolean;
  readonly inlineCommentPrefixes: readonly string[];
  readonly strict: boolean;
}

/**
 * A `findDelimiter` for delimiters that contain whitespace. A delimiter must end before the line's trailing whitespace.
 * If several start within one run of whitespace or right after it, Python takes the last.
 */
function findSpacedDelimiter(this: Grammar, text: string, from: number, to: number): number {
  const end = trimBlanks(this, text, from, this.findComment(text, from, to));
  const fitsAt = (at: number): boolean =>
    this.delimiters.some((delimiter) => at + delimiter.length <= end && text.startsWith(delimiter, at));
  for (let start = from; start < end;) {
    const word = skipBlanks(this, text, start, end);
    for (let at = word; at >= start; at--) if (fitsAt(at)) return at;
    start = word + 1;
  }
  return -1;
}

const hasBlank = (text: string): boolean => [...text].some((each) => isBlank(python, each.charCodeAt(0)));

/** Python's continuation by indent. A line that starts with its delimiter is an error, and is never continued. */
function continuation({ emptyLinesInValues }: PythonSyntax): Continuation {
  const usual = byIndent({ endsAtGap: !emptyLinesInValues });
  return {
    ...usual,
    reach: (cursor) =>
      cursor.keyEnd === cursor.bodyStart && cursor.valueStart > cursor.bodyStart
        ? cursor.eolStart
        : usual.reach(cursor),
  };
}

/** The grammar of a configparser with these options. A lone CR ends a line in a file, but not in a string. */
export function pythonGrammar(syntax: PythonSyntax, crEndsLine: boolean): Grammar {
  const { commentPrefixes, delimiters, inlineCommentPrefixes } = syntax;
  const first = delimiters[0]!;
  return {
    ...python,
    crEndsLine,
    commentMarkers: [...commentPrefixes, ...inlineCommentPrefixes],
    inlineMarkers: inlineCommentPrefixes,
    delimiters,
    findDelimiter: delimiters.some(hasBlank) ? findSpacedDelimiter : python.findDelimiter,
    bareKeys: syntax.allowNoValue || "error",
    topKeys: syntax.allowUnnamedSection || "error",
    continuation: continuation(syntax),
    // Whatever is written has to read the same from a file and from a string.
    forbidden: /\r/,
    limits: [
      syntax.emptyLinesInValues ? "" : "an empty line, ",
      inlineCommentPrefixes.length === 0 ? "" : "an inline comment marker, ",
      python.limits,
    ].join(""),
    facts: { ...python.facts, refusesRepeats: syntax.strict ? "error" : undefined },
    style: { ...python.style, separator: hasBlank(first) ? first : ` ${first} ` },
  };
}

/**
 * The grammar for editing a text that was read with `reading`. In Python, an indented line below a key without a value
 * is an error. This grammar reads it as a continuation, so that the editor notices and never produces one.
 */
export function forEditing(reading: Grammar, foldKey: (key: string) => string): Grammar {
  const { reach } = reading.continuation!;
  const guarded: Continuation = {
    ...reading.continuation,
    reach: (cursor) => reach(cursor.isBare ? Object.create(cursor, { isBare: { value: false } }) : cursor),
  };
  return { ...reading, foldKey, continuation: reading.bareKeys === true ? guarded : reading.continuation };
}
