// `--validate`: the command that checks the new contents of a file.
import { VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import { runChecker, type Validation, VALIDATION_TIMEOUT } from "@verbatini/node/internal";
import { usageError } from "../failures.ts";
import { redactor } from "../output/redaction.ts";
import { STDERR, write } from "../output/streams.ts";
import { visibleLines } from "../output/visible.ts";

/** A quoted string, an escaped character, or any other single character. */
const PIECE = /'([^']*)'|"((?:\\[^]|[^"\\])*)"|\\([\s'"\\])|[^]/g;

/**
 * Splits a command into words at whitespace. Quotes group as in a shell, and nothing is expanded. A backslash
 * escapes only whitespace, a quote or a backslash, so that a Windows path needs no doubling.
 */
function wordsOfCommand(command: string): string[] {
  const words: string[] = [];
  let isInWord = false;
  for (const [piece, single, double, escaped] of command.matchAll(PIECE)) {
    if (piece === "'" || piece === '"')
      throw usageError(`--validate has a ${piece} that is not closed; close it`);
    const isSpace = /^\s$/.test(piece);
    if (!isSpace && !isInWord) words.push("");
    isInWord = !isSpace;
    if (isInWord)
      words[words.length - 1] += single ?? double?.replace(/\\(["\\])/g, "$1") ?? escaped ?? piece;
  }
  return words;
}

/** Puts `path` in the place of each `%s`. `%%s` stands for the text `%s`. */
const withPath = (word: string, path: string): string =>
  word.replace(/%?%s/g, (mark) => (mark === "%s" ? path : "%s"));

function parseCommand(command: string): string[] {
  if (/(?<!%)%s/.test(command)) return wordsOfCommand(command);
  throw usageError("--validate needs %s where the path of the new contents goes, as in 'sshd -t -f %s'");
}

/**
 * Returns the check that runs each command in turn. `file` is for messages, and `name` is the path that names the
 * copy. The output of a command is shown only if it fails.
 */
export function validationBy(commands: readonly string[], file: string, name: string): Validation {
  const parsed = commands.map(parseCommand);
  return {
    name,
    *check(path) {
      for (const words of parsed) {
        const [program, ...args] = words.map((word) => withPath(word, path));
        const { fault, output } = yield* runChecker(program!, args, VALIDATION_TIMEOUT);
        if (fault === undefined) continue;
        const text = output.toString().trimEnd();
        if (text !== "") write(STDERR, `${visibleLines(redactor?.message(text) ?? text)}\n`);
        const message = `nothing was written, since the check of --validate, ${quoted(program!)}, ${fault}`;
        throw new VerbatiniError("invalid-value", message, { file });
      }
    },
  };
}
