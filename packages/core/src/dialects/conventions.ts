// Kept out of the grammars, so that a bundle without the schema layer does not carry it.
import type { Grammar } from "../syntax/grammar.ts";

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

export const COMMON_CONVENTIONS: Conventions = { booleans: [TRUE, YES, ON, ONE] };
const C_LIKE = { integersAreBooleans: true, suffixes: "kmg", octal: true };

const BY_DIALECT = new Map<string, Conventions>([
  ["git", { ...COMMON_CONVENTIONS, ...C_LIKE, alsoFalse: [""] }],
  ["php", { booleans: [["On", "Off"], TRUE, YES, ONE], ...C_LIKE, alsoFalse: ["", "none", "null"] }],
  ["mysql", { booleans: [["ON", "OFF"], TRUE, ONE], suffixes: "kmgtpe" }],
  ["systemd", { booleans: [YES, TRUE, ON, ONE, ["y", "n"], ["t", "f"]] }],
  ["samba", { booleans: [YES, TRUE, ON, ONE] }],
  ["desktop", { booleans: [TRUE, ONE], lowerCaseOnly: true }],
  ["npm", { booleans: [TRUE, ONE], lowerCaseOnly: true }],
  ["postgresql", { booleans: [ON, TRUE, YES, ONE, ["y", "n"], ["t", "f"]], octal: true }],
  // Some keys take `true` too, and others reject it.
  ["ssh", { booleans: [YES] }],
  ["go", { booleans: [TRUE, YES, ON, ONE, ["y", "n"], ["t", "f"]], octal: true }],
  ["qt", { booleans: [TRUE, ONE], alsoFalse: [""] }],
  ["configobj", { booleans: [["True", "False"], YES, ON, ONE] }],
  ["krb5", { booleans: [TRUE, YES, ON, ONE, ["y", "n"], ["t", "nil"]] }],
]);

/** A derived dialect has those of the built-in one that it comes from. */
export function conventionsOf(grammar: Grammar): Conventions {
  return BY_DIALECT.get(grammar.basedOn ?? grammar.name) ?? COMMON_CONVENTIONS;
}
