// Decides whether a comment line that parses as a setting or a header is meant as one, or is prose.
//
// That a line parses as a setting proves little: `Default: 30` does in `ini`, and any two words do in `ssh`. So the
// decision rests on the line's own form, on the lines directly above and below it, and on the habits of the file.
import { looseKey } from "../meaning/keys.ts";
import { scanFirst } from "../syntax/scanner.ts";
import type { Chain, Classifier, Node, Role } from "../tree/nodes.ts";
import { continuesValue, lastLineOf, proseBelow } from "./extent.ts";
import { caseOf, type Habits, habitsOf } from "./habits.ts";
import {
  type CommentLine,
  commentLine,
  delimiterOf,
  endsInPunctuation,
  isCompound,
  isName,
  isWordy,
  markingOf,
  spacingOf,
} from "./line.ts";

/** Values that are plain words, and yet seldom the second word of a heading. */
const KEYWORD_VALUE = /^(?:yes|no|on|off|true|false|none|auto|any)$/i;
/** `timeout = the time to wait` explains its key. No layout tells that from `packages = curl git make`. */
const EXPLANATION = /^(?:the|an?|how|wh(?:at|e[a-z]+|ich)) /;

/** Whether a value is one that no sentence would have there, such as a number, a path or `yes`. */
const isLiteral = (value: string): boolean =>
  KEYWORD_VALUE.test(value) || !/^\(?\p{L}[\p{L}']*(?:[-/]\p{L}+)?[.,:;)]*(?:\s|$)/u.test(value);

/** A comment line, with the questions that the rules ask about its surroundings. */
class Candidate {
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

  /** Whether the file uses this line's delimiter. A file that shows none is taken to use that of its dialect. */
  get hasUsualDelimiter(): boolean {
    const delimiter = delimiterOf(this.line.separator);
    if (delimiter === "=" || delimiter === delimiterOf(this.tree.grammar.style.separator)) return true;
    return this.habits.delimiters.of(delimiter) * 10 > this.habits.delimiters.total;
  }

  /** Whether the file has keys that are written in the same case, or has no keys at all. */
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
      above.length > 50 &&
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
      let node = this.node[side], left = 12;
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

  /** Whether it is set into prose, and marked unlike the file's settings, as `;   extension=/path/to/x.so` in php.ini. */
  get isIllustration(): boolean {
    if (!this.hasRareMarking) return false;
    // In a file with so many defaults, a real key would occur among them or look like one of them.
    const isDescribed = (this.neighbour("prev")?.line.marker ?? this.line.marker) !== this.line.marker;
    if (this.habits.markings.total > 50 && !isCompound(this.line.key) && !this.hasKnownKey && !isDescribed)
      return true;
    if (!this.hasProseBeyond("prev")) return false;
    return spacingOf(this.line) === "indented" || this.hasProseBeyond("next");
  }
}

/**
 * A line with no space after its marker. Prose is seldom written so, and `commentOut` always is, so whatever parses
 * can at least be enabled by name.
 */
function classifyTight(candidate: Candidate): Role {
  const { form, key, separator, value } = candidate.line;
  const delimiter = delimiterOf(separator);
  let isSetting: boolean;
  if (form === "flag") isSetting = isName(key) && (isCompound(key) || isPlausibleFlag(candidate));
  else if (delimiter === "=") isSetting = !/\s/.test(key) || !isSentence(key);
  else if (!isName(key) || !candidate.hasUsualDelimiter) isSetting = false;
  else isSetting = isCompound(key) || !isWordy(value) || candidate.hasKnownKey || isDescribedList(candidate);
  return isSetting ? "setting" : "example";
}

/** Whether a line such as `#log tracking statistics rtc` has a few words, and prose with a space after its marker above. */
function isDescribedList(candidate: Candidate): boolean {
  const isBelowProse =
    candidate.prose("prev") !== undefined && candidate.neighbour("prev")!.line.padding !== "";
  return isBelowProse && candidate.hasUsualCase && /^(?:[\w-]+ ){2,3}[\w-]+$/.test(candidate.line.value);
}

/** Whether a plain word such as `#Color` is a flag, and not the heading of the line below it. */
function isPlausibleFlag(candidate: Candidate): boolean {
  return (
    candidate.hasUsualCase &&
    (candidate.habits.hasFlags || candidate.isAmongSettings || !candidate.isInPlaceOfHeading)
  );
}

/** Whether what parsed as a key of several words has punctuation or is too long to be one. */
const isSentence = (key: string): boolean =>
  /[,('"`]|[.:] \p{L}| \[|^[-*>] |^(?:\S+ +){6}|^\p{Lu}\p{Ll}* (?:\S+ +){2}/u.test(key.slice(0, 200));

/** A word alone, such as `# skip-networking`, `# Color` or the heading `# Logging`. */
function classifyFlag(candidate: Candidate): Role {
  const { line, habits, tree } = candidate;
  const { key } = line;
  if (!isName(key) || /[:/@]/.test(key) || tree.grammar.bareValue !== undefined) return "prose";
  if (!candidate.hasUsualCase || candidate.continuesSentence || candidate.isContinued) return "prose";
  if (/[-_]/.test(key))
    return candidate.hasKnownKey || candidate.hasRareMarking || candidate.prose("next")
      ? "example"
      : "setting";
  if (!habits.hasFlags) return caseOf(key) === "capital" ? "example" : "prose";
  const isSetting =
    isCompound(key) ||
    candidate.isAmongSettings ||
    (caseOf(key) === "lower" && !candidate.isInPlaceOfHeading);
  return isSetting && !candidate.hasRareMarking ? "setting" : "example";
}

/** A key and a value with only whitespace between them. Every sentence parses so, which calls for real evidence. */
function classifyWords(candidate: Candidate): Role {
  const { line, tree } = candidate;
  const { key, value } = line;
  if (!isName(key) || !candidate.hasUsualCase || endsInPunctuation(value) || /^(?:[-=]>|- |\()/.test(value))
    return "prose";
  if (tree.grammar.inspect?.(scanFirst(line.text, tree.grammar))?.severity === "error") return "prose";
  const isIndented = spacingOf(line) === "indented";
  const isKey = isCompound(key) || (candidate.hasKnownKey && caseOf(key) === "lower");
  const isOneWord = !/\s/.test(value);
  if (isWordy(value)) return isKey && isIndented ? "example" : "prose";
  let isSetting: boolean;
  if (isKey && isLiteral(value)) isSetting = !(candidate.continuesSentence && candidate.isContinued);
  else if (candidate.isContinued) isSetting = false;
  else if (isKey) isSetting = isIndented || (isOneWord && candidate.hasKnownKey) || standsApart(candidate);
  else if (isLiteral(value))
    isSetting = !/\s\p{Ll}+(?:\s|$)/u.test(value) && (key.length > 4 || !candidate.continuesSentence);
  else {
    // Two plain words, such as `# supervised auto` or the heading `# Kerberos options`.
    const hasCompany =
      candidate.isAmongSettings || (caseOf(key) === "lower" && candidate.hasProseBeyond("prev"));
    const followsWords = /[^.:]$/.test(candidate.prose("prev")?.trimEnd() ?? "");
    isSetting =
      isOneWord && hasCompany && !followsWords && !candidate.prose("next") && standsApart(candidate);
    if (isSetting && caseOf(key) !== "lower" && !isIndented)
      isSetting = candidate.neighbour("prev") !== undefined;
  }
  if (!isSetting) return isKey && isOneWord ? "example" : "prose";
  return candidate.isIllustration ? "example" : "setting";
}

/** Whether a line neither ends a sentence nor heads the settings below it. */
function standsApart(candidate: Candidate): boolean {
  const isHeading = candidate.isInPlaceOfHeading && !candidate.neighbour("prev");
  return !isHeading && !(candidate.continuesSentence && !isCompound(candidate.line.key));
}

/** A key and a value with `=` or `:` between them. */
function classifyAssignment(candidate: Candidate): Role {
  const { line, habits, tree } = candidate;
  const { key, value } = line;
  const hasSpaces = /\s/.test(key);
  if (hasSpaces ? isSentence(key) : !/^[^-*>'"`(<]|^-\w/.test(key)) return "prose";
  if (/^[=>]/.test(value)) return "prose";
  const isLabel = line.separator.includes(":") && !isCompound(key);
  if (isLabel && (hasSpaces || !candidate.hasUsualCase || isWordy(value))) return "prose";
  const isInSentence = candidate.continuesSentence || candidate.isContinued;
  // A line of a legend, such as `# user = User name` where the file also has `#user=lightdm`.
  if (/^\p{Lu}\S* \p{Ll}/u.test(value) && candidate.otherMarkings.includes(`${line.marker}tight`))
    return "prose";
  if (isWordy(value)) {
    const isInGroup = candidate.isAmongSettings && !candidate.hasRareMarking;
    if ((candidate.hasKnownKey && !isInGroup) || EXPLANATION.test(value)) return "prose";
    const isTable = spacingOf(line) === "indented" && candidate.prose("prev") !== undefined && !hasSpaces;
    if (isInSentence || isTable || candidate.hasRareMarking || endsInPunctuation(value)) return "example";
  }
  if (hasSpaces) {
    const allowsSpaces = habits.hasSpacesInKeys || tree.grammar.foldKey("a b") === tree.grammar.foldKey("ab");
    // `# files with group=rw rights` quotes a setting in the middle of a sentence.
    const isWrapped =
      line.separator === "=" && (isInSentence || (candidate.prose("prev") && /\s/.test(value)));
    if (isWrapped || !(allowsSpaces || habits.cases.total === 0)) return "example";
  }
  const isOddKey = !candidate.hasUsualCase && !isCompound(key);
  if (isOddKey && (hasSpaces || caseOf(key) === "other" || candidate.hasProseBeyond("prev")))
    return "example";
  return candidate.isIllustration || (!hasSpaces && !isName(key) && isInSentence) ? "example" : "setting";
}

function classifyHeader(candidate: Candidate): Role {
  const { text, value, padding } = candidate.line;
  // A header without brackets, such as `Host x`, can be the start of any sentence.
  const isSentence = text.startsWith("[")
    ? padding !== "" && /\] /.test(value)
    : /[a-z][.:,]$/.test(text) ||
      (padding === " " && isWordy(value.replace(/^\S+ /, "").replace(/\b[A-Z]\w*/g, "0")));
  return isSentence || (padding !== "" && candidate.continuesSentence && candidate.isContinued)
    ? "prose"
    : "header";
}

/** It takes constant time, apart from learning the file's habits once, which a line such as `;port = 80` does not need. */
function classify(node: Node): Role {
  const candidate = new Candidate(node);
  const { form, key, separator, value, padding } = candidate.line;
  if (form === "header") return classifyHeader(candidate);
  const hasWord = /[\p{L}\d]/u.test(key);
  if (padding === "") return hasWord ? classifyTight(candidate) : "example";
  if (!hasWord) return "prose";
  if (form === "flag") return classifyFlag(candidate);
  if (!candidate.hasUsualDelimiter) {
    // `# Default: 30` is a label. `# port: 80` may be meant, if a caller asks for it.
    const isPlausible = isName(key) && caseOf(key) === "lower" && /^\S+$/.test(value);
    if (!isPlausible || (separator.trim() === "" && !isLiteral(value))) return "prose";
    return candidate.habits.delimiters.total === 0 && separator.includes(":") ? "setting" : "example";
  }
  return separator.trim() === "" ? classifyWords(candidate) : classifyAssignment(candidate);
}

export const CLASSIFIER: Classifier = { roleOf: classify, lastLineOf, continuesValue, proseBelow };

/**
 * Whether a commented-out header and its keys are only a sample in a paragraph. That is so if it is set in like an
 * illustration, or if it `repeatsLiveSection` in the file's opening prose, to show how to override that elsewhere.
 */
export function isSampleHeader(node: Node, repeatsLiveSection: () => boolean): boolean {
  const candidate = new Candidate(node);
  if (candidate.line.padding === "" || !candidate.hasProseBeyond("prev")) return false;
  const isSetIn = spacingOf(candidate.line) === "indented" && candidate.hasProseBeyond("next");
  return (isSetIn && candidate.hasRareMarking) || repeatsLiveSection();
}
