// The content of the help, without layout. `--help` and the man page are both rendered from it.
import type { OptionTable } from "../arguments/options.ts";
import { DERIVING, DIALECT_NAMES, READING, WRITING } from "../arguments/shared.ts";
import type { Command } from "../command.ts";

export type Row = readonly [term: string, description: string];

export const SYNOPSIS = "COMMAND FILE [SECTION [KEY [VALUE]]] [OPTIONS]";

export const PURPOSE = "Reads and edits INI-family files, and leaves every other byte alone.";

export const OPERANDS =
  'SECTION "" is the keys above the first header, and a/b is a nested section. FILE - is standard input, and an ' +
  "edit of it prints the result.";

export const EXAMPLES = [
  "verbatini get php.ini PHP memory_limit",
  "verbatini set php.ini PHP memory_limit 512M --dry-run",
  "verbatini set app.ini db host db1 --and unset db socket",
];

export const STATUSES: readonly Row[] = [
  ["0", "done"],
  ["1", "not found, differences, conflicts or findings"],
  ["2", "usage"],
  ["3", "refused"],
  ["4", "file trouble or locked"],
  ["10", "changed, with --exit-code"],
];

export const AND: OptionTable = { and: ["one more edit of the file, all or nothing", "EDIT..."] };

export const SHARED_OPTIONS: Readonly<Record<string, OptionTable>> = {
  "Options of every command": READING,
  "Options of every edit": { ...WRITING, ...AND },
  "To adapt a dialect": DERIVING,
};

export const DIALECTS = `Dialects: ${DIALECT_NAMES.join(", ")}.`;

export const rowsOf = (options: OptionTable): Row[] =>
  Object.entries(options).map(([name, [text, value]]) => [value ? `--${name} ${value}` : `--${name}`, text]);

export const descriptionOf = ({ summary, details = "" }: Command): string =>
  `${summary[0]!.toUpperCase()}${summary.slice(1)}. ${details}`.trimEnd();
