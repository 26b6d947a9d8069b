/**
 * Where the next of some strings stands in a text, for a reader that goes forward. Each stretch is
 * searched once, by the engine, which is several times faster than a loop over characters.
 */
export class Lookahead {
  private readonly needles: readonly string[];
  private readonly places: number[];
  private text: string;
  private nearest = -1;

  constructor(text: string, needles: readonly string[]) {
    this.text = text;
    this.needles = needles;
    this.places = needles.map(() => -1);
  }

  /** Starts anew, so that the reader can go back. */
  restart(text: string): void {
    this.text = text;
    this.nearest = -1;
    for (let at = 0; at < this.places.length; at++) this.places[at] = -1;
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
