// A comment line that parses as a setting or a header, with the evidence that its neighbours and its file give.
import { looseKey } from "../meaning/keys.ts";
import type { Chain, Node } from "../tree/nodes.ts";
import { caseOf, type Habits, habitsOf } from "./habits.ts";
import {
  type CommentLine,
  commentLine,
  delimiterOf,
  endsInPunctuation,
  isCompound,
  isLiteral,
  isName,
  isSentence,
  isWordy,
  markingOf,
  spacingOf,
} from "./line.ts";

/** A line of prose that is longer than this may have been wrapped. A shorter one ends where its author wanted. */
const WRAPPED_LENGTH = 50;
/** How many empty comment lines and settings are passed in the search for prose. */
const MAX_LINES_TO_PROSE = 12;
/** A file with more commented-out settings than this is taken to list all the usual keys. */
const MANY_DEFAULTS = 50;

export class Candidate {
  readonly node: Node;
  readonly line: CommentLine;
  readonly tree: Chain;

  constructor(node: Node) {
    this.node = node;
    this.line = commentLine(node);
    this.tree = node.block.tree;
  }

  get habits(): Habits {
    return habitsOf(this.tree);
  }

  /** Whether the delimiter is `=`, the usual one of the dialect, or one that over a tenth of the file's settings have. */
  get hasUsualDelimiter(): boolean {
    const delimiter = delimiterOf(this.line.separator);
    if (delimiter === "=" || delimiter === delimiterOf(this.tree.grammar.style.separator)) return true;
    return this.habits.delimiters.of(delimiter) * 10 > this.habits.delimiters.total;
  }

  /** Whether over 2% of the file's keys are written in the same case, or it has no keys at all. */
  get hasUsualCase(): boolean {
    const { cases } = this.habits;
    return cases.total === 0 || cases.of(caseOf(this.line.key)) * 50 > cases.total;
  }

  /** Whether the file marks nearly all of its commented-out settings in another way. */
  get hasRareMarking(): boolean {
    return this.habits.markings.isRare(markingOf(this.line));
  }

  /** The other markings with which the file has this key. `""` stands for a live line. */
  get otherMarkings(): string[] {
    const markings = this.habits.keys.get(looseKey(this.line.key, this.tree.grammar)) ?? [];
    return [...markings].filter((marking) => marking !== markingOf(this.line));
  }

  get hasKnownKey(): boolean {
    return this.otherMarkings.length > 0;
  }

  /** A quick judgement for a neighbour, which does not look at that line's own neighbours. */
  get looksLikeSetting(): boolean {
    const { form, key, value, padding, separator } = this.line;
    if (form === "header" || form === "closer") return !isWordy(value);
    if (form === "flag") return isName(key) && (padding === "" || isCompound(key));
    if (form !== "assignment" || isWordy(value) || (key.includes(" ") && isSentence(key))) return false;
    if (separator.trim() !== "") return this.hasUsualDelimiter;
    return (
      isName(key) && !endsInPunctuation(value) && (padding === "" || isCompound(key) || isLiteral(value))
    );
  }

  /** The comment line directly above or below, if it has any words. */
  neighbour(side: "prev" | "next"): Candidate | undefined {
    const node = this.node[side];
    const isComment = node.kind === "comment" && this.node.kind === "comment";
    return isComment && /[\p{L}\d]/u.test(commentLine(node).text) ? new Candidate(node) : undefined;
  }

  /** The text of the prose directly above or below. */
  prose(side: "prev" | "next"): string | undefined {
    const other = this.neighbour(side);
    const isProse = other && other.line.marker === this.line.marker && !other.looksLikeSetting;
    return isProse ? other.line.text : undefined;
  }

  /** Whether the line above is prose that breaks off, as a long sentence does where it is wrapped. */
  get continuesSentence(): boolean {
    const above = this.prose("prev") ?? "";
    return (
      above.length > WRAPPED_LENGTH &&
      /[\p{L},]$/u.test(above.trimEnd().slice(-1)) &&
      !/:\/\/\S*$/.test(above.slice(-200))
    );
  }

  /** Whether the prose below starts in the middle of a sentence. */
  get isContinued(): boolean {
    return /^\p{Ll}+[ ,.]/u.test(this.prose("next") ?? "");
  }

  /** Whether the run of comments has prose on one side, beyond any empty comment lines and other settings. */
  hasProseBeyond(side: "prev" | "next"): boolean {
    for (
      let node = this.node[side], left = MAX_LINES_TO_PROSE;
      node.kind === "comment" && left > 0;
      node = node[side], left--
    ) {
      const other = new Candidate(node);
      if (
        other.line.marker !== this.line.marker ||
        (other.line.form === "header" && other.line.padding === "")
      )
        break;
      if (other.line.form !== "empty" && !other.looksLikeSetting) return true;
    }
    return false;
  }

  /** Whether a setting that is marked in the same way stands directly above or below. */
  get isAmongSettings(): boolean {
    return [this.neighbour("prev"), this.neighbour("next")].some(
      (other) => other?.looksLikeSetting && markingOf(other.line) === markingOf(this.line),
    );
  }

  /** Whether it stands where a heading would: directly above a live line, or a setting that is marked differently. */
  get isInPlaceOfHeading(): boolean {
    const below = this.neighbour("next");
    if (!below) return this.node.next.isContent && this.node.next !== this.tree.end;
    return below.looksLikeSetting && markingOf(below.line) !== markingOf(this.line);
  }

  /** Whether it is indented below indented prose, in a file that describes its settings so, as Klipper's do. */
  get continuesDescription(): boolean {
    if (spacingOf(this.line) !== "indented" || this.prose("prev") === undefined) return false;
    return this.neighbour("prev")!.line.padding === this.line.padding && this.habits.sentencesBelow > 1;
  }

  /** Whether it is set into prose, and marked unlike the file's settings, as `;   extension=/path/to/x.so` in php.ini. */
  get isIllustration(): boolean {
    if (this.continuesDescription) return true;
    if (!this.hasRareMarking) return false;
    // In a file with so many defaults, a real key would occur among them or look like one of them.
    const isDescribed = (this.neighbour("prev")?.line.marker ?? this.line.marker) !== this.line.marker;
    if (
      this.habits.markings.total > MANY_DEFAULTS &&
      !isCompound(this.line.key) &&
      !this.hasKnownKey &&
      !isDescribed
    )
      return true;
    if (!this.hasProseBeyond("prev")) return false;
    return spacingOf(this.line) === "indented" || (this.hasProseBeyond("next") && !this.endsOwnParagraph);
  }

  /** Whether it is the only line of its key, and stands between a text that announces no sample and an empty comment. */
  private get endsOwnParagraph(): boolean {
    const isAnnounced = (this.prose("prev") ?? ":").trimEnd().endsWith(":");
    return !isAnnounced && !this.neighbour("next") && isCompound(this.line.key) && !this.hasKnownKey;
  }
}
