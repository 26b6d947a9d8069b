import { type Document, type Entry, type SectionRef, VerbatiniError } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import { usageError } from "../failures.ts";
import { winnerOf } from "../targets/keys.ts";
import { warn } from "./streams.ts";

const MOST_WARNINGS = 3;

interface Variable {
  /** The prefix, section and key, joined as they are. */
  readonly wanted: string;
  readonly entry: Entry;
  name?: string;
}

const asName = (text: string): string =>
  text.replace(/\W/gu, (character) =>
    character < "\x80" ? "_" : `u${character.codePointAt(0)!.toString(16)}`,
  );

/** One for each key, with the occurrence that the file's reader uses. */
function variablesOf(doc: Document, section: SectionRef | undefined, prefix: string): Variable[] {
  const seen = new Set<Entry>();
  return doc.entries(section).flatMap((first) => {
    if (seen.has(first)) return [];
    const all = doc.entries(section === undefined ? first.section : section, first.key);
    for (const entry of all) seen.add(entry);
    const scope = section === undefined && first.section !== null ? `${first.section}_` : "";
    return [{ wanted: prefix + scope + first.key, entry: winnerOf(doc, all) ?? first }];
  });
}

/** Where two keys come to one name, it goes to the one that is spelled so, else the first. The rest get a number. */
function giveNames(doc: Document, variables: readonly Variable[]): void {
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
      const { key, line } = variable.entry;
      if (count < MOST_WARNINGS)
        warn(`${doc.filename}:${line}: ${name} is another key, so ${quoted(key)} is ${variable.name}`);
    });
}

function shellQuoted(doc: Document, { key, value, line }: Entry): string {
  if (!value?.includes("\0")) return `'${(value ?? "").replaceAll("'", "'\\''")}'`;
  const message = `${quoted(key)} holds a NUL, which no shell variable can; use --json`;
  throw new VerbatiniError("invalid-value", message, { file: doc.filename, line });
}

/** POSIX shell assignments. There is always a prefix, so that no file can set `PATH` or `IFS`. */
export function assignments(doc: Document, section: SectionRef | undefined, prefix: string): string[] {
  if (!/^[A-Za-z]\w*$/.test(prefix))
    throw usageError(`--prefix takes a letter and then letters, digits or _, not ${quoted(prefix)}`);
  const variables = variablesOf(doc, section, prefix.endsWith("_") ? prefix : `${prefix}_`);
  giveNames(doc, variables);
  return variables.map(({ name, entry }) => `${name}=${shellQuoted(doc, entry)}`);
}
