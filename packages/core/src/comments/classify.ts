// Decides whether a comment line that parses as a setting or a header is meant as one, or is prose.
//
// That a line parses as a setting proves little: `Default: 30` does in `ini`, and any two words do in `ssh`. So the
// decision rests on the line's own form, on the lines directly above and below it, and on the habits of the file.
import { scanFirst } from "../syntax/scanner.ts";
import type { Classifier, Node, Role } from "../tree/nodes.ts";
import { Candidate } from "./candidate.ts";
import { continuesValue, lastLineOf, proseBelow } from "./extent.ts";
import { caseOf } from "./habits.ts";
import {
  delimiterOf,
  endsInPunctuation,
  isCompound,
  isLiteral,
  isName,
  isSentence,
  isWordy,
  spacingOf,
} from "./line.ts";

/** `timeout = the time to wait` explains its key. No layout tells that from `packages = curl git make`. */
const EXPLANATION = /^(?:the|an?|how|wh(?:at|e[a-z]+|ich)) /;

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
    (isCompound(key) && !candidate.hasProseBeyond("next")) ||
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
  // A plain word with a capital, such as `Port`, starts sentences even where it is a key too.
  const isKey = isCompound(key) || (candidate.hasKnownKey && caseOf(key) === "lower");
  if (isWordy(value)) return isKey && spacingOf(line) === "indented" ? "example" : "prose";
  if (!hasEvidence(candidate, isKey)) return isKey && !/\s/.test(value) ? "example" : "prose";
  return candidate.isIllustration ? "example" : "setting";
}

/** The less a line's key and value stand out from ordinary words, the more its place has to speak for it. */
function hasEvidence(candidate: Candidate, isKey: boolean): boolean {
  const { key, value } = candidate.line;
  const isIndented = spacingOf(candidate.line) === "indented";
  const isOneWord = !/\s/.test(value);
  // `# tls-port 6379`
  if (isKey && isLiteral(value)) return !(candidate.continuesSentence && candidate.isContinued);
  if (candidate.isContinued) return false;
  // `# syslog-ident redis`
  if (isKey) return isIndented || (isOneWord && candidate.hasKnownKey) || standsApart(candidate);
  // `# maxclients 10000`, but not the end of a sentence such as `# to 0`
  if (isLiteral(value))
    return !/\s\p{Ll}+(?:\s|$)/u.test(value) && (key.length > 4 || !candidate.continuesSentence);
  // `# requirepass secret`, but not the heading `# Kerberos options`
  const followsWords = /[^.:]$/.test(candidate.prose("prev")?.trimEnd() ?? "");
  if (!isOneWord || followsWords || candidate.prose("next") || !standsApart(candidate)) return false;
  if (caseOf(key) === "lower") return candidate.isAmongSettings || candidate.hasProseBeyond("prev");
  return candidate.isAmongSettings && (isIndented || candidate.neighbour("prev") !== undefined);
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
  // An item of a list, a quotation, or an arrow such as `1k => 1000`.
  if (hasSpaces ? isSentence(key) : !/^[^-*>'"`(<]|^-\w/.test(key)) return "prose";
  if (/^[=>]/.test(value)) return "prose";
  // `# Note: this is slow`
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
    if (endsInPunctuation(value)) return isInGroup ? "example" : "prose";
    if (isInSentence || isTable || candidate.hasRareMarking) return "example";
  }
  if (hasSpaces) {
    const allowsSpaces = habits.hasSpacesInKeys || tree.grammar.foldKey("a b") === tree.grammar.foldKey("ab");
    // `# files with group=rw rights` quotes a setting in the middle of a sentence.
    const isWrapped =
      line.separator === "=" && (isInSentence || (candidate.prose("prev") && /\s/.test(value)));
    if (isWrapped || !(allowsSpaces || habits.cases.total === 0)) return "example";
  }
  // `# 0 = off`, or `# On = enabled` among keys in lower case.
  const isOddKey = !candidate.hasUsualCase && !isCompound(key);
  if (isOddKey && (hasSpaces || caseOf(key) === "other" || candidate.hasProseBeyond("prev")))
    return "example";
  return candidate.isIllustration || (!hasSpaces && !isName(key) && isInSentence) ? "example" : "setting";
}

function classifyHeader(candidate: Candidate): Role {
  const { text, value, padding } = candidate.line;
  // A header without brackets, such as `Host x`, can be the start of any sentence.
  const isProse = text.startsWith("[")
    ? padding !== "" && /\] /.test(value)
    : /[a-z][.:,]$/.test(text) ||
      (padding === " " && isWordy(value.replace(/^\S+ /, "").replace(/\b[A-Z]\w*/g, "0")));
  return isProse || (padding !== "" && candidate.continuesSentence && candidate.isContinued)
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
