import type { Grammar } from "../syntax/grammar.ts";
import { npmSyntax } from "./npm-syntax.ts";

/** The syntax of `npm`, except that a header may have an indent or a comment. npm misreads such a line as a key. */
export const correctedNpm: Grammar = {
  ...npmSyntax,
  takesAsEntry: (header) => header.valueEnd > header.valueStart,
};

const withoutSeparatorCheck: Grammar = {
  ...correctedNpm,
  reject: (statement) => (statement.keyEnd === statement.start ? npmSyntax.reject!(statement) : undefined),
};

/**
 * A faster equivalent of `grammar` for one text. If the text has no U+2028 or U+2029, no value is searched for them.
 */
export function tunedFor(grammar: Grammar, text: string): Grammar {
  return grammar !== correctedNpm || text.includes("\u2028") || text.includes("\u2029")
    ? grammar
    : withoutSeparatorCheck;
}
