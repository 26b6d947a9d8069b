// Learns how a file writes its settings, so that the classifier can tell them from prose that only parses like one.
import { cachedPerObject } from "../cached.ts";
import { looseKey } from "../meaning/keys.ts";
import { contentRange } from "../syntax/characters.ts";
import { Scanner } from "../syntax/scanner.ts";
import type { Chain } from "../tree/nodes.ts";
import {
  type CommentLine,
  delimiterOf,
  isCompound,
  isIndentedSentence,
  isName,
  isPlainAssignment,
  isWordy,
  markingOf,
  readComment,
} from "./line.ts";

/** Only this many lines at the start of a file are studied. */
const MAX_LINES = 3000;

/** Counts how often each variant of something occurs. */
class Tally {
  total = 0;
  private readonly counts = new Map<string, number>();

  add(variant: string): void {
    this.counts.set(variant, this.of(variant) + 1);
    this.total++;
  }

  of(variant: string): number {
    return this.counts.get(variant) ?? 0;
  }

  /** Whether there are enough samples to show that a variant is the exception. */
  isRare(variant: string): boolean {
    return this.total >= 5 && this.of(variant) * 6 <= this.total;
  }
}

/** What the live settings show, together with those commented-out ones that cannot be prose. */
export interface Habits {
  readonly delimiters: Tally;
  /** The results of `caseOf` for the keys. */
  readonly cases: Tally;
  /** The results of `markingOf` for the commented-out settings. */
  readonly markings: Tally;
  /** For each key, in its loose form, the markings with which it has a value that is not wordy. `""` stands for live. */
  readonly keys: Map<string, Set<string>>;
  hasFlags: boolean;
  hasSpacesInKeys: boolean;
  /** How many indented sentences stand directly below a setting, and how many start a run of comments elsewhere. */
  sentencesBelow: number;
  sentencesAbove: number;
}

export function caseOf(key: string): "lower" | "capital" | "upper" | "other" {
  const [word] = /[\p{L}\d]+/u.exec(key) ?? [""];
  if (/^\p{Ll}/u.test(word)) return "lower";
  if (!/^\p{Lu}/u.test(word)) return "other";
  return /\p{Ll}/u.test(key) ? "capital" : "upper";
}

/** Whether a comment line is a setting in any file, such as `#Port 22` or `# max_size = 10`. */
function isUnmistakable(line: CommentLine): boolean {
  const { form, key, separator, value, padding } = line;
  if (!isName(key) || isWordy(value)) return false;
  if (form === "flag") return padding === "" && isCompound(key);
  if (separator.includes("=")) return isPlainAssignment(line);
  if (padding === "") return !value.startsWith("//") && (isCompound(key) || /^\S+$/.test(value));
  return isCompound(key) && /^\S+$/.test(value) && !/[.,:]$/.test(value);
}

function learn({ source, grammar }: Chain): Habits {
  const habits: Habits = {
    delimiters: new Tally(),
    cases: new Tally(),
    markings: new Tally(),
    keys: new Map(),
    hasFlags: false,
    hasSpacesInKeys: false,
    sentencesBelow: 0,
    sentencesAbove: 0,
  };
  const addSetting = (key: string, separator: string, value: string, marking: string): void => {
    habits.cases.add(caseOf(key));
    habits.hasSpacesInKeys ||= key.includes(" ");
    if (separator === "") habits.hasFlags = true;
    else habits.delimiters.add(delimiterOf(separator));
    if (separator === "" || isWordy(value)) return;
    const name = looseKey(key, grammar);
    habits.keys.set(name, (habits.keys.get(name) ?? new Set<string>()).add(marking));
  };
  const scanner = new Scanner(source, grammar).seek(...contentRange(source));
  let above: "setting" | "comment" | "other" = "other";
  for (let left = MAX_LINES; left > 0 && scanner.next(); left--) {
    if (scanner.kind !== "comment") {
      above = scanner.kind === "entry" ? "setting" : "other";
      if (above === "setting")
        addSetting(grammar.decodeKey(scanner.rawKey, scanner), scanner.separator, scanner.raw, "");
      continue;
    }
    const line = readComment(scanner, grammar);
    if (isIndentedSentence(line) && above !== "comment")
      habits[above === "setting" ? "sentencesBelow" : "sentencesAbove"]++;
    above = "comment";
    // `#key:` alone may be a label, unless a description follows it.
    if (line.padding === "" && line.separator.trim() === ":" && isName(line.key)) above = "setting";
    if (!isUnmistakable(line)) continue;
    addSetting(line.key, line.separator, line.value, markingOf(line));
    habits.markings.add(markingOf(line));
    // What is indented below `#key =` is its value.
    if (line.value !== "") above = "setting";
  }
  return habits;
}

/** The habits of the text as it was parsed. Edits do not change them, and they are learned only when first needed. */
export const habitsOf = cachedPerObject(learn);
