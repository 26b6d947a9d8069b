import type { Grammar } from "@verbatini/core/internal";

/** How the program behind a dialect spells booleans and integers. */
export interface Conventions {
  /** The words for true and false. The first pair is for a file that shows none. */
  readonly booleans: readonly (readonly [yes: string, no: string])[];
  /** Further words for false, in lower case. */
  readonly alsoFalse?: readonly string[];
  /** Whether every integer but 0 is true. */
  readonly integersAreBooleans?: boolean;
  /** Whether the words have to be written in lower case. */
  readonly lowerCaseOnly?: boolean;
  /** Letters after an integer that stand for 1024, 1024 squared, and so on. */
  readonly suffixes?: string;
  /** Whether a leading 0 makes an integer octal. */
  readonly octal?: boolean;
}

const TRUE = ["true", "false"] as const;
const YES = ["yes", "no"] as const;
const ON = ["on", "off"] as const;
const ONE = ["1", "0"] as const;

const COMMON: Conventions = { booleans: [TRUE, YES, ON, ONE] };
const C_LIKE = { integersAreBooleans: true, suffixes: "kmg", octal: true };

const BY_DIALECT = new Map<string | undefined, Conventions>([
  ["git", { ...COMMON, ...C_LIKE, alsoFalse: [""] }],
  ["php", { booleans: [["On", "Off"], TRUE, YES, ONE], ...C_LIKE, alsoFalse: ["", "none", "null"] }],
  ["mysql", { booleans: [["ON", "OFF"], TRUE, ONE], suffixes: "kmgtpe" }],
  ["systemd", { booleans: [YES, TRUE, ON, ONE, ["y", "n"], ["t", "f"]] }],
  ["samba", { booleans: [YES, TRUE, ON, ONE] }],
  ["desktop", { booleans: [TRUE, ONE], lowerCaseOnly: true }],
  ["npm", { booleans: [TRUE, ONE], lowerCaseOnly: true }],
]);

/** A derived dialect that was given no name ends in its parent's, and so keeps its conventions. */
export function conventionsOf(grammar: Grammar): Conventions {
  return BY_DIALECT.get(grammar.name.split(" ").at(-1)) ?? COMMON;
}

/** For a reader that lists its words for true and false. Those that are no usual pair are paired in their order. */
export function conventionsOfWords(states: Readonly<Record<string, boolean>>): Conventions {
  const usual = COMMON.booleans.filter(([yes, no]) => states[yes] === true && states[no] === false);
  const others = (state: boolean): string[] =>
    Object.keys(states).filter((word) => states[word] === state && !usual.flat().includes(word));
  const [yeses, noes] = [others(true), others(false)];
  const [usualYes, usualNo] = usual[0] ?? TRUE;
  const pairs = Array.from(
    { length: Math.max(yeses.length, noes.length) },
    (_, at) => [yeses[at] ?? yeses[0] ?? usualYes, noes[at] ?? noes[0] ?? usualNo] as const,
  );
  return { booleans: [...usual, ...pairs] };
}
