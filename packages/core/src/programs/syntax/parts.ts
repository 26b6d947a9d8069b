// Ways in which several programs' readers differ from their dialect.
import { isSpacedMarker } from "../../dialects/base.ts";
import { findDelimiterBeforeComment, matchEnd } from "../../dialects/lexical.ts";
import { python } from "../../dialects/python.ts";
import type { Finding } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";

type Syntax = Partial<Grammar>;

/** For a configparser in which these markers start a comment after whitespace. */
export const inlineComments = (...inlineMarkers: string[]): Syntax => ({
  inlineMarkers,
  falseComment: undefined,
  limits: `a comment marker after whitespace, ${python.limits}`,
});

/** These markers start a comment after whitespace, and the `tight` one does anywhere. */
export function commentsAnywhere(inlineMarkers: readonly string[], tight: string): Syntax {
  return {
    inlineMarkers,
    findComment(text, from, to) {
      const isTight = this.inlineMarkers.includes(tight);
      for (let at = from; at < to; at++)
        if ((isTight && text[at] === tight) || isSpacedMarker(this, text, at)) return at;
      return to;
    },
    findDelimiter: findDelimiterBeforeComment,
  };
}

/** Lines that start with a sticky pattern instruct the reader. */
export function directives(start: RegExp): Syntax {
  return { isDirective: (text, from) => matchEnd(start, text, from) >= 0 };
}

/** The reader takes only keys of a form. */
export function keysLike(form: RegExp, otherwise: Finding): Syntax {
  return { inspect: ({ kind, rawKey }) => (kind === "entry" && !form.test(rawKey) ? otherwise : undefined) };
}
