// The readers that are assumed for a file that no row knows, by the form that its content shows.
import { isSpacedMarker, plainOrQuoted, unquoted } from "../dialects/base.ts";
import { findSpacedDelimiter } from "../dialects/lexical.ts";
import { matchPath } from "../globs.ts";
import { type Form, formOf } from "../syntax/form.ts";
import type { Grammar } from "../syntax/grammar.ts";
import { guessChecks } from "./unknown-reader.ts";

/** Many readers of `key value` lines take `key=value` as well, and some files mix the two. */
const EITHER_DELIMITER: Partial<Grammar> = {
  delimiters: [" ", "\t", "="],
  findDelimiter: findSpacedDelimiter,
  // After "=", quotes are read and kept as in `ini`.
  decode: (raw, { separator }) => (separator.includes("=") ? unquoted(raw) : raw),
  spellValue: plainOrQuoted,
};

/** As in `ini`, the `#` needs whitespace on both sides, so that `color #fff` has a value. */
const INLINE_COMMENTS: Partial<Grammar> = {
  inlineMarkers: ["#"],
  falseComment: undefined,
  findComment(this: Grammar, text, from, to) {
    for (let at = from; at < to; at++)
      if (isSpacedMarker(this, text, at) && (at + 1 === to || /\s/.test(text[at + 1]!))) return at;
    return to;
  },
  limits: 'line breaks, NUL, whitespace at either end, or " # "',
};

const NAMED_INI: Form = { settings: "assignments", reason: "it is named *.ini" };

/** The system's tables and texts. Their lines can look like `key value`, and a stock one may have only comments. */
const SYSTEM_TABLES = `etc/{fstab,crypttab,hosts,services,networks,rpc,ethers,ethertypes,shells},
  etc/{issue,issue.net,motd,hostname,timezone,machine-id,subuid,subgid,exports,sudoers,ld.so.conf,pam.conf},
  etc/{pam,sudoers,ld.so.conf}.d/*, etc/security/{access,group,time,limits}.conf, etc/security/limits.d/*, pg_{hba,ident}.conf`;

const NAMED_TABLE: Form = {
  settings: "assignments",
  reason: "it is named as one of the system's tables or texts, so it is no list of settings",
  foreign: "a table",
};

/** What a file's name adds to its content. */
export function formOfFile(text: string, path = ""): Form {
  const form = formOf(text);
  if (!form.foreign && matchPath(SYSTEM_TABLES, path)) return NAMED_TABLE;
  if (/\.ini$/i.test(path) && form.isDoubtful && form.settings === "assignments") return NAMED_INI;
  if (!/\.ya?ml$/i.test(path) || form.foreign === "YAML") return form;
  const hasTopKeys = form.settings === "assignments" && !form.foreign && /^\w+:/m.test(text.slice(0, 4096));
  return {
    settings: "assignments",
    reason: "it is named as YAML is, so it is no list of settings",
    foreign: "YAML",
    hasTopKeys,
  };
}

/** The grammar for a file that is no script. `usual` is `spaced` or `ini`, as its form says. */
export function guessedGrammar(form: Form, usual: Grammar): Grammar {
  const grammar = { ...usual, facts: { ...usual.facts, isReaderUnknown: true }, guess: guessChecks(form) };
  if (form.settings !== "spaced") return grammar;
  return {
    ...grammar,
    ...EITHER_DELIMITER,
    ...(form.hasInlineComments ? INLINE_COMMENTS : { falseComment: undefined }),
    ...(form.hasHeaders && { hasNoSections: undefined, commentMarkers: ["#", ";"] }),
  };
}
