import { error } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { ANY_NOTE } from "./base.ts";
import { python } from "./python.ts";

/** The AWS configuration and credentials files, as botocore reads them. */
export const aws: Grammar = {
  ...python,
  name: "aws",
  subkeys: {
    join: (opener, own) => `${opener}.${own}`,
    split(key) {
      const dot = key.indexOf(".");
      return dot > 0 && dot < key.length - 1 ? [key.slice(0, dot), key.slice(dot + 1)] : undefined;
    },
  },
  // Only the part before the dot ignores case. Subkeys are case-sensitive.
  foldKey: (key) => key.replace(/^[^.]+/, (parent) => parent.toLowerCase()),
  limits: `a line break at the start, ${python.limits}`,
  facts: {
    ...python.facts,
    refusesRepeats: "error",
    repeatedSection: error(
      "duplicate-section",
      "a repeated section makes every profile unreadable; merge the two",
    ),
  },
  falseComment: ANY_NOTE,
  inspect(statement) {
    const isSplit =
      statement.nested && /[\v\f\x1c-\x1e\x85\u2028\u2029]/.test(statement.rawKey + statement.raw);
    return isSplit
      ? error("bad-value", "a character here ends a nested line; remove it")
      : python.inspect!.call(this, statement);
  },
};
