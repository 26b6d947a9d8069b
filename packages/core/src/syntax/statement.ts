/** The kind of a statement. `section` is a header, and `entry` is a key with its value. */
export type StatementKind = "section" | "entry" | "comment" | "blank" | "directive" | "invalid";

/**
 * A logical line: one physical line, or several if it is continued. Its text consists of these parts, in order:
 *
 *     indent  rawKey  separator  raw  gap  rawComment  lineEnding
 *
 * In `port = 80 ; web`, they are "", "port", " = ", "80", " ", "; web" and the line ending. A header's `rawKey` includes
 * its brackets, and its `raw` is text that the reader ignores. The parts are stored as offsets into `source`, and
 * become strings only when they are read.
 *
 * Do not add a subclass. There are four, and with a fifth V8's inline caches give up, which halves the speed.
 */
export abstract class Statement {
  kind: StatementKind;
  source: string;
  start: number;
  bodyStart: number;
  keyEnd: number;
  valueStart: number;
  valueEnd: number;
  commentStart: number;
  eolStart: number;
  end: number;
  /** Whether it spans several lines. */
  continued: boolean;
  /** Whether it is indented below an entry that has subkeys, as in an AWS config file. */
  nested: boolean;

  constructor(from?: Statement) {
    this.kind = from ? from.kind : "blank";
    this.source = from ? from.source : "";
    this.start = from ? from.start : 0;
    this.bodyStart = from ? from.bodyStart : 0;
    this.keyEnd = from ? from.keyEnd : 0;
    this.valueStart = from ? from.valueStart : 0;
    this.valueEnd = from ? from.valueEnd : 0;
    this.commentStart = from ? from.commentStart : 0;
    this.eolStart = from ? from.eolStart : 0;
    this.end = from ? from.end : 0;
    this.continued = from ? from.continued : false;
    this.nested = from ? from.nested : false;
  }

  /** Whether it is more than a comment or a blank line. */
  get isContent(): boolean {
    return this.kind !== "comment" && this.kind !== "blank";
  }

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  get indent(): string {
    return this.source.slice(this.start, this.bodyStart);
  }

  get indentWidth(): number {
    return this.bodyStart - this.start;
  }

  /** The text between the indent and the line ending. */
  get body(): string {
    return this.source.slice(this.bodyStart, this.eolStart);
  }

  get rawKey(): string {
    return this.source.slice(this.bodyStart, this.keyEnd);
  }

  /** The text between a header's brackets, or all of a header that has none. */
  get rawName(): string {
    const { source, bodyStart, keyEnd } = this;
    return source[bodyStart] === "[" ? source.slice(bodyStart + 1, keyEnd - 1) : this.rawKey;
  }

  get separator(): string {
    return this.source.slice(this.keyEnd, this.valueStart);
  }

  /** Whether the key has no delimiter and no value, as in `skip-networking`. */
  get isBare(): boolean {
    return this.keyEnd === this.valueStart;
  }

  get raw(): string {
    return this.source.slice(this.valueStart, this.valueEnd);
  }

  get gap(): string {
    return this.source.slice(this.valueEnd, this.commentStart);
  }

  get rawComment(): string {
    return this.source.slice(this.commentStart, this.eolStart);
  }

  get lineEnding(): string {
    return this.source.slice(this.eolStart, this.end);
  }

  /** The text after the key, including the line ending. */
  get afterKey(): string {
    return this.source.slice(this.keyEnd, this.end);
  }
}
