import { contentRange, countLines } from "./characters.ts";
import type { Grammar } from "./grammar.ts";
import { isCloser, nameOfPath, type Path, pathBelow, pathCounter } from "./nesting.ts";
import { Scanner } from "./scanner.ts";
import type { Statement } from "./statement.ts";

/** A statement with its context: its line number, section and full key. */
export interface Line {
  /** The scanner itself, so it is valid only until the next line is read. */
  readonly statement: Statement;
  /** Counted from 1. */
  readonly line: number;
  /** The path of the section that contains the statement, or that it starts. For a closer, it is the parent's path. */
  readonly path: Path;
  readonly section: string | null;
  readonly isCloser: boolean;
  /** The decoded key, if the statement is an entry. */
  readonly key: string | undefined;
}

/** How many line endings a statement holds. */
export function lineCount({ source, start, end, eolStart, continued }: Statement, grammar: Grammar): number {
  return continued ? countLines(grammar, source, start, end) : Number(end > eolStart);
}

/**
 * Yields each statement of a text, but skips comment lines and blank lines. It keeps nothing in memory, so the text
 * may have any size.
 */
export function* linesOf(text: string, grammar: Grammar): Iterable<Line> {
  const statement = new Scanner(text, grammar).seek(...contentRange(text));
  const countPath = pathCounter();
  let path: Path = [];
  let section: string | null = null;
  let opener = "";
  for (let line = 1, counted = statement.end; statement.nextContent(); counted = statement.end) {
    const { kind, nested, start } = statement;
    if (start > counted) line += countLines(grammar, text, counted, start);
    if (kind === "section") {
      countPath((path = pathBelow(statement, path, grammar)));
      section = nameOfPath(path);
    }
    let key = kind === "entry" ? grammar.decodeKey(statement.rawKey, statement) : undefined;
    if (key !== undefined && nested) key = grammar.subkeys!.join(opener, key);
    else if (key !== undefined) opener = key;
    yield {
      statement,
      line,
      path,
      section,
      isCloser: kind === "section" && isCloser(statement, grammar),
      key,
    };
    line += lineCount(statement, grammar);
  }
}
