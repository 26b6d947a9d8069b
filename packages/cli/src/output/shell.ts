import { VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import { usageError } from "../failures.ts";
import { type Place, placeOf, type Setting } from "./entries.ts";
import { warn } from "./streams.ts";

const MOST_WARNINGS = 3;

interface Variable {
  /** The prefix, section and key joined together, before they are made into a valid name. */
  readonly wanted: string;
  readonly entry: Setting & Place;
  name?: string;
}

const asName = (text: string): string =>
  text.replace(/\W/gu, (character) =>
    character < "\x80" ? "_" : `u${character.codePointAt(0)!.toString(16)}`,
  );

/**
 * Gives each variable a unique name. If two keys map to one name, the key that is spelled exactly so gets it, or
 * else the first. The others get a numeric suffix.
 */
function giveNames(variables: readonly Variable[]): void {
  const taken = new Map<string, number>();
  const claim = (variable: Variable, name: string): void => {
    if (variable.name !== undefined || taken.has(name)) return;
    taken.set((variable.name = name), 1);
  };
  for (const variable of variables) if (!/\W/.test(variable.wanted)) claim(variable, variable.wanted);
  for (const variable of variables) claim(variable, asName(variable.wanted));
  variables
    .filter(({ name }) => name === undefined)
    .forEach((variable, count) => {
      const name = asName(variable.wanted);
      while (variable.name === undefined) {
        taken.set(name, taken.get(name)! + 1);
        claim(variable, `${name}_${taken.get(name)}`);
      }
      const { entry } = variable;
      if (count < MOST_WARNINGS)
        warn(`${placeOf(entry)}: ${name} is another key, so ${quoted(entry.key)} is ${variable.name}`);
    });
}

function shellQuoted({ key, value, file, line }: Setting & Place): string {
  if (!value?.includes("\0")) return `'${(value ?? "").replaceAll("'", "'\\''")}'`;
  const message = `${quoted(key)} holds a NUL, which no shell variable can; use --json`;
  throw new VerbatiniError("invalid-value", message, { file, line });
}

/**
 * Returns POSIX shell assignments for entries with distinct keys. Names always have a prefix, so that a file
 * cannot set `PATH` or `IFS`.
 */
export function assignments(
  entries: readonly (Setting & Place)[],
  withSection: boolean,
  prefix: string,
): string[] {
  if (!/^[A-Za-z]\w*$/.test(prefix))
    throw usageError(`--prefix takes a letter and then letters, digits or _, not ${quoted(prefix)}`);
  const start = prefix.endsWith("_") ? prefix : `${prefix}_`;
  const variables = entries.map((entry): Variable => {
    const scope = withSection && entry.section !== null ? `${entry.section}_` : "";
    return { wanted: start + scope + entry.key, entry };
  });
  giveNames(variables);
  return variables.map(({ name, entry }) => `${name}=${shellQuoted(entry)}`);
}
