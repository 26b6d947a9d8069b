/**
 * Finds the next occurrence of any of several strings, for a caller that only moves forward through a text. It caches
 * the results of `indexOf`, which is several times faster than a loop over the characters.
 */
export class Lookahead {
  private readonly needles: readonly string[];
  /** Where each needle occurs next, as of the last search. */
  private readonly nextOffsets: number[];
  private text: string;
  /** The offset at which `text` starts. */
  private start = 0;
  private nearest = -1;

  constructor(text: string, needles: readonly string[]) {
    this.text = text;
    this.needles = needles;
    this.nextOffsets = needles.map(() => -1);
  }

  /** Clears the cache, and from now on searches `text`, which is the part of the whole that begins at `start`. */
  restart(text: string, start: number): void {
    this.text = text;
    this.start = start;
    this.nearest = -1;
    for (let at = 0; at < this.nextOffsets.length; at++) this.nextOffsets[at] = -1;
  }

  /** The offset of the first occurrence at or after `offset`, or the end of the text if there is none. */
  from(offset: number): number {
    return this.nearest < offset ? this.search(offset) : this.nearest;
  }

  private search(offset: number): number {
    const { text, start, needles, nextOffsets } = this;
    let nearest = start + text.length;
    for (let at = 0; at < needles.length; at++) {
      if (nextOffsets[at]! < offset) {
        const found = text.indexOf(needles[at]!, offset - start);
        nextOffsets[at] = start + (found < 0 ? text.length : found);
      }
      if (nextOffsets[at]! < nearest) nearest = nextOffsets[at]!;
    }
    return (this.nearest = nearest);
  }
}
