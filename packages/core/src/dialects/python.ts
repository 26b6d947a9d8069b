import { byIndent } from "../syntax/continuations.ts";
import { warning } from "../syntax/findings.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { always, base, lastBracket, lowerCase } from "./base.ts";

/** Python's configparser, with its default options. */
export const python: Grammar = {
  ...base,
  name: "python",
  isSpace: (code) =>
    code === 0x85 ||
    (code >= 0x1c && code <= 0x1f) ||
    (code !== 0xfeff && /\s/.test(String.fromCharCode(code))),
  findHeaderEnd(text, open, to) {
    return lastBracket(text, open, this.findComment(text, open + 1, to));
  },
  bracketKeys: true,
  delimiters: ["=", ":"],
  continuation: byIndent(),
  foldKey: lowerCase,
  forbidden: undefined,
  limits:
    "CR, whitespace at either end of a line, a final line break, or a later line that starts with a comment marker",

  // `name ; python_version < "3"` is a requirement, not a comment.
  falseComment: /[ \t](?:#+|;(?![ \t]*(?:python_|sys_|os_|platform_|implementation_|extra)))[ \t]/,
  facts: {
    ...base.facts,
    defaults: "DEFAULT",
    // The default parser is strict and refuses repeats. It is only a warning because a program can turn that off.
    refusesRepeats: "warning",
    repeatedSection: warning(
      "duplicate-section",
      "configparser refuses a repeated section unless strict is off; merge the two",
    ),
  },
  tripsOnBom: always,
  charset: "utf-8",
  inspect({ kind, rawName, bodyStart }) {
    if (kind !== "section" || !/\][ \t]*[#;]/.test(rawName)) return;
    return warning(
      "comment-in-name",
      'the name runs to the last "]", so it includes this comment; move the comment above',
      bodyStart,
    );
  },
};
