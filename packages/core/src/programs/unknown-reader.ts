// Edits of a file whose dialect was guessed from its content: what is refused, and what draws `unknown-reader`.
import { cachedPerObject } from "../cached.ts";
import { quoted } from "../errors.ts";
import { isEnclosed } from "../syntax/characters.ts";
import { type Finding, warning } from "../syntax/findings.ts";
import { type Form, formOf } from "../syntax/form.ts";
import type { GuessChecks, ParsedText } from "../syntax/grammar.ts";
import { scanFirst } from "../syntax/scanner.ts";
import { sampleLines } from "../syntax/shapes.ts";
import type { Statement } from "../syntax/statement.ts";
import { decodeValue } from "../syntax/values.ts";

/** Readers cut a value at these characters, or strip or expand them. */
const SPECIAL = /[#;"'`$%\\]/g;

const doubt = (cause: string): Finding =>
  warning("unknown-reader", `${cause}; check the result, or name the \`dialect\``);

const examplesIn = cachedPerObject(({ source, grammar }: ParsedText): Statement[] => {
  const lines = [...sampleLines(source, "live"), ...sampleLines(source, "commented-out")];
  return lines.map(({ text }) => scanFirst(text, grammar)).filter(({ kind }) => kind === "entry");
});

const formOfParsed = cachedPerObject(({ source }: ParsedText) => formOf(source));

/** Warns of a new key that the file already has in a `key value` line, which INI reads as one long key. */
function inspectNamesake(file: ParsedText, key: string): Finding | undefined {
  const isNamesake = ({ isBare, rawKey }: Statement): boolean =>
    isBare && rawKey.startsWith(key) && /\s/.test(rawKey.charAt(key.length));
  if (!examplesIn(file).some(isNamesake)) return undefined;
  return doubt(`another line has ${quoted(key)} with only a space before its value`);
}

function inspectValue(file: ParsedText, entry: Statement, previousRaw: string): Finding | undefined {
  const { grammar } = file;
  const value = decodeValue(entry, grammar) ?? "";
  const isQuoted = isEnclosed(entry.raw);
  // In `spaced` the quotes are part of the value, so they are not kept unasked.
  if (isEnclosed(previousRaw) && !isQuoted && grammar.decode(previousRaw, entry) === previousRaw)
    return doubt("the old value was in quotes and this one is not");
  const marks = new Set(value.match(SPECIAL));
  const hasBareSpace = !isQuoted && value.includes(" ");
  if (marks.size === 0 && !hasBareSpace) return undefined;

  const others = [scanFirst(`k${grammar.style.separator}${previousRaw}`, grammar), ...examplesIn(file)];
  const isShown = (mark: string, inQuotes: boolean): boolean =>
    others.some(
      (other) =>
        other.raw.includes(mark) &&
        isEnclosed(other.raw) === inQuotes &&
        decodeValue(other, grammar)!.includes(mark),
    );
  const mark = [...marks].find((each) => !isShown(each, isQuoted));
  if (mark)
    return doubt(
      `some readers cut, strip or expand the ${mark} in this value, and no other value shows what this file's does`,
    );
  if (hasBareSpace && isShown(" ", true) && !isShown(" ", false))
    return doubt("this file quotes its values that have a space, and this one is not quoted");
  return undefined;
}

/** The checks for a file of one form. */
export function guessChecks({ foreign, hasTopKeys, isDoubtful, reason }: Form): GuessChecks {
  return {
    examplesIn,
    inspectValue,
    ofEveryEdit:
      foreign && !hasTopKeys ? doubt(`${reason}, and the edit may not mean what it should`) : undefined,
    refuseLine(isTopLevelKey, origin) {
      // A merge brings lines from a file of the same form.
      if (!foreign || (hasTopKeys && isTopLevelKey) || (origin && formOfParsed(origin).foreign === foreign))
        return undefined;
      return `cannot add a line to this file: ${reason}; edit it by hand or with a tool for its format, or name the \`dialect\``;
    },
    inspectNewEntry(file, entry) {
      if (isDoubtful)
        return doubt(
          `this file does not show how its reader wants a setting, so ${quoted(entry.separator)} is a guess`,
        );
      return inspectNamesake(file, entry.rawKey);
    },
  };
}
