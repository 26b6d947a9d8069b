import { contentRange, countLines } from "./characters.ts";
import type { Grammar } from "./grammar.ts";
import { isCloser, nameOfPath, type Path, pathBelow } from "./nesting.ts";
import { Scanner } from "./scanner.ts";
import type { Statement } from "./statement.ts";

/** A statement with what depends on those above it. */
export interface Line {
  /** Good until the next one is read. */
  readonly statement: Statement;
  /** Counted from 1. */
  readonly line: number;
  /** Of the section that it stands in or heads. Below a closer, and of the closer, it is the parent's. */
  readonly path: Path;
  readonly section: string | null;
  readonly isCloser: boolean;
  /** Set for an entry. */
  readonly key: string | undefined;
}

/** How many line endings a statement holds. */
export function lineCount({ source, start, end, eolStart, continued }: Statement, grammar: Grammar): number {
  return continued ? countLines(grammar, source, start, end) : Number(end > eolStart);
}

/** Each statement of a text. Nothing is kept, so it suits a text of any size. */
export function* linesOf(text: string, grammar: Grammar): Iterable<Line> {
  const statement = new Scanner(text, grammar).seek(...contentRange(text));
  let path: Path = [];
  let section: string | null = null;
  let opener = "";
  for (let line = 1; statement.next();) {
    const { kind, nested } = statement;
    if (kind === "section") section = nameOfPath((path = pathBelow(statement, path, grammar)));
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
