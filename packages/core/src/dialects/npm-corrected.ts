import { BACKSLASH, isQuote } from "../syntax/characters.ts";
import type { Finding, Grammar } from "../syntax/grammar.ts";
import type { Statement } from "../syntax/statement.ts";
import { npm } from "./npm.ts";

/** The `npm` dialect without its misreads: a header can have an indent, a comment or a byte-order mark. */
export const correctedNpm: Grammar = {
  ...npm,
  files: undefined,
  takesAsEntry: (header) => header.valueEnd > header.valueStart,
  tripsOnBom: () => false,
};

/** Where the next of some strings stands, for a reader that only goes forward. Each stretch is searched once. */
export class Lookahead {
  private readonly text: string;
  private readonly needles: readonly string[];
  private readonly places: number[];
  private nearest = -1;

  constructor(text: string, needles: readonly string[]) {
    this.text = text;
    this.needles = needles;
    this.places = needles.map(() => -1);
  }

  /** The offset of the first at or after `offset`, or else the length of the text. */
  from(offset: number): number {
    return this.nearest < offset ? this.search(offset) : this.nearest;
  }

  private search(offset: number): number {
    const { text, needles, places } = this;
    let nearest = text.length;
    for (let at = 0; at < needles.length; at++) {
      if (places[at]! < offset) {
        const found = text.indexOf(needles[at]!, offset);
        places[at] = found < 0 ? text.length : found;
      }
      if (places[at]! < nearest) nearest = places[at]!;
    }
    return (this.nearest = nearest);
  }
}

interface OnePass extends Grammar {
  commentMarkers: readonly string[];
  inlineMarkers: readonly string[];
  equals: Lookahead;
  markers: Lookahead;
  hasSeparators: boolean;
}

function findDelimiter(this: OnePass, _: string, from: number, to: number): number {
  const at = this.equals.from(from);
  return at < to ? at : -1;
}

function findComment(this: OnePass, text: string, from: number, to: number): number {
  const at = this.markers.from(from);
  if (at >= to) return to;
  // Only quotes or a backslash can make a marker data.
  const isComment = !isQuote(text.charCodeAt(from)) && text.charCodeAt(at - 1) !== BACKSLASH;
  return isComment ? at : npm.findComment.call(this, text, from, to);
}

function reject(this: OnePass, statement: Statement): Finding | undefined {
  return this.hasSeparators || statement.keyEnd === statement.start
    ? npm.reject!.call(this, statement)
    : undefined;
}

const ONE_PASS = { ...correctedNpm, findDelimiter, findComment, reject };

/**
 * `correctedNpm` with the markers of `grammar`, for one pass from the start of `text` to its end. It reads
 * the same, but finds characters with the engine's own search, which is several times faster than a loop.
 */
export function forOnePass(grammar: Grammar, text: string): Grammar {
  // Each spread copy would get a shape of its own, and slow the scanner down. Heirs of one object share theirs.
  const tuned: OnePass = Object.create(ONE_PASS);
  tuned.commentMarkers = grammar.commentMarkers;
  tuned.inlineMarkers = grammar.inlineMarkers;
  tuned.equals = new Lookahead(text, ["="]);
  tuned.markers = new Lookahead(text, grammar.inlineMarkers);
  tuned.hasSeparators = text.includes("\u2028") || text.includes("\u2029");
  return tuned;
}
