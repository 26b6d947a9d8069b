import { READING, WRITING } from "../arguments/shared.ts";
import { readsFiles } from "../command.ts";
import { COMMANDS, summaries, TASKS } from "../commands/index.ts";
import * as pages from "./pages.ts";

const WIDTH = 79;

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S(?:.{0,${width - 2}}\\S)?(?= |$)|\\S+`, "g")) ?? [];
}

const paragraph = (text: string): string => wrap(text, WIDTH).join("\n");

function columns(rows: readonly pages.Row[]): string {
  const column = Math.max(...rows.map(([term]) => term.length)) + 4;
  const lines = rows.map(
    ([term, text]) => `  ${term}`.padEnd(column) + wrap(text, WIDTH - column).join("\n".padEnd(column + 1)),
  );
  return lines.join("\n");
}

const table = (title: string, rows: readonly pages.Row[]): string =>
  rows.length === 0 ? "" : `${title}:\n${columns(rows)}`;

const examples = (lines: readonly string[]): string => ["Examples:", ...lines].join("\n  ");

/** The top-level help. It has to fit a terminal of 24 lines. */
function overview(): string[] {
  const tasks = Object.entries(TASKS).map(([task, commands]): pages.Row => {
    return [task, [...Object.keys(commands), ...(task === "Other" ? ["git"] : [])].join(", ")];
  });
  return [
    `Usage: verbatini ${pages.SYNOPSIS}\n${paragraph(`${pages.PURPOSE} ${pages.OPERANDS}`)}`,
    columns(tasks),
    examples(pages.EXAMPLES),
    paragraph(
      "More: verbatini COMMAND --help; verbatini help commands (what each does); verbatini help options " +
        "(shared options, dialects, exit status); --version.",
    ),
  ];
}

function optionsHelp(): string[] {
  return [
    ...Object.entries(pages.SHARED_OPTIONS).map(([title, options]) => table(title, pages.rowsOf(options))),
    paragraph(pages.DIALECTS),
    table("Exit status", pages.STATUSES),
  ];
}

async function commandHelp(name: string): Promise<string[]> {
  const command = await COMMANDS[name]!();
  const forFile = [
    table(
      "Options for the file",
      pages.rowsOf({ ...("edit" in command ? { ...WRITING, ...pages.AND } : {}), ...READING }),
    ),
    "verbatini help options lists the dialects, and the options that adapt one.",
  ];
  return [
    `Usage: verbatini ${name} ${command.operands}${readsFiles(command) ? " [OPTIONS]" : ""}`,
    paragraph(pages.descriptionOf(command)),
    table("Options", pages.rowsOf(command.options)),
    ...(readsFiles(command) ? forFile : []),
    examples(command.examples),
  ];
}

async function partsOf(topic: string | undefined): Promise<string[]> {
  if (topic === undefined) return overview();
  if (topic === "options") return optionsHelp();
  if (topic === "commands") return [table("Commands", await summaries())];
  return commandHelp(topic);
}

/** The help of the program, of one command, or on `commands` or `options`. */
export async function help(topic?: string): Promise<string> {
  return `${(await partsOf(topic)).filter(Boolean).join("\n\n")}\n`;
}
