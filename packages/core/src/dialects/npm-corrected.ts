import type { Grammar } from "../syntax/grammar.ts";
import { npmSyntax } from "./npm-syntax.ts";

export { escapeNpmMarkers, readNpmText } from "./npm-syntax.ts";

/** The syntax of `npm` without its misreads: a header can have an indent or a comment. */
export const correctedNpm: Grammar = {
  ...npmSyntax,
  takesAsEntry: (header) => header.valueEnd > header.valueStart,
};

const withoutSeparators: Grammar = {
  ...correctedNpm,
  reject: (statement) => (statement.keyEnd === statement.start ? npmSyntax.reject!(statement) : undefined),
};

/** A grammar that reads `text` as `grammar` does, but looks at no value for a U+2028 that is not there. */
export function tunedFor(grammar: Grammar, text: string): Grammar {
  return grammar !== correctedNpm || text.includes("\u2028") || text.includes("\u2029")
    ? grammar
    : withoutSeparators;
}
