import type { Grammar } from "../syntax/grammar.ts";
import { npm } from "./npm.ts";

/** The `npm` dialect without its misreads: a header can have an indent, a comment or a byte-order mark. */
export const correctedNpm: Grammar = {
  ...npm,
  files: undefined,
  takesAsEntry: (header) => header.valueEnd > header.valueStart,
  tripsOnBom: () => false,
};

const withoutSeparators: Grammar = {
  ...correctedNpm,
  reject: (statement) => (statement.keyEnd === statement.start ? npm.reject!(statement) : undefined),
};

/** A grammar that reads `text` as `grammar` does, but looks at no value for a U+2028 that is not there. */
export function tunedFor(grammar: Grammar, text: string): Grammar {
  return grammar !== correctedNpm || text.includes("\u2028") || text.includes("\u2029")
    ? grammar
    : withoutSeparators;
}
