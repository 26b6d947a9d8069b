import type { OptionTable } from "./arguments/options.ts";
import { DERIVING, DIALECT_NAMES, READING, WRITING } from "./arguments/shared.ts";
import { COMMANDS } from "./commands/index.ts";

const WIDTH = 79;

type Row = readonly [term: string, description: string];

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S(?:.{0,${width - 2}}\\S)?(?= |$)|\\S+`, "g")) ?? [];
}

const paragraph = (text: string | undefined): string => wrap(text ?? "", WIDTH).join("\n");

function table(title: string, rows: readonly Row[]): string {
  if (rows.length === 0) return "";
  const column = Math.max(...rows.map(([term]) => term.length)) + 4;
  const lines = rows.map(
    ([term, text]) => `  ${term}`.padEnd(column) + wrap(text, WIDTH - column).join("\n".padEnd(column + 1)),
  );
  return [`${title}:`, ...lines].join("\n");
}

function optionTable(title: string, options: OptionTable): string {
  return table(
    title,
    Object.entries(options).map(([name, [text, value]]) => [
      value ? `--${name} ${value}` : `--${name}`,
      text,
    ]),
  );
}

const examples = (lines: readonly string[]): string => ["Examples:", ...lines].join("\n  ");

const AND: OptionTable = { and: ["one more edit of the file, all or nothing", "EDIT..."] };

async function overview(): Promise<string[]> {
  const rows = await Promise.all(
    Object.entries(COMMANDS).map(async ([name, load]): Promise<Row> => [name, (await load()).summary]),
  );
  return [
    "Usage: verbatini COMMAND FILE [SECTION [KEY [VALUE]]] [OPTIONS]",
    paragraph(
      'Reads and edits INI-family files, and leaves every other byte alone. SECTION "" is the keys above the first ' +
        "header. FILE - is standard input, and an edit of it prints the result.",
    ),
    table("Commands", [...rows, ["git", "git config's own flags and exit codes, with lossless writes"]]),
    optionTable("Options of every command", {
      ...READING,
      help: ["a command's options and examples"],
    }),
    optionTable("Options of every edit", { ...WRITING, ...AND }),
    paragraph(`Dialects: ${DIALECT_NAMES.join(", ")}.`),
    optionTable("To adapt a dialect", DERIVING),
    examples([
      "verbatini get php.ini PHP memory_limit",
      "verbatini set php.ini PHP memory_limit 512M --dry-run",
      "verbatini set app.ini db host db1 --and unset db socket",
      "verbatini set --help",
      "verbatini --version",
    ]),
    paragraph(
      "Exit status: 0 done; 1 not found, differences, conflicts or findings; 2 usage; 3 refused; " +
        "4 file trouble or locked.",
    ),
  ];
}

async function commandHelp(name: string): Promise<string[]> {
  const command = await COMMANDS[name]!();
  const { summary } = command;
  return [
    `Usage: verbatini ${name} ${command.operands} [OPTIONS]`,
    paragraph(`${summary[0]!.toUpperCase()}${summary.slice(1)}. ${command.details ?? ""}`),
    optionTable("Options", command.options),
    optionTable("Options for the file", { ...("edit" in command ? { ...WRITING, ...AND } : {}), ...READING }),
    "verbatini --help lists the dialects, and the options that adapt one.",
    examples(command.examples),
  ];
}

/** The help of one command, or of the program. */
export async function help(name: string | undefined): Promise<string> {
  const parts = await (name === undefined ? overview() : commandHelp(name));
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
