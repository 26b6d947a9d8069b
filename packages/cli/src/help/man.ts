import { WRITING } from "../arguments/shared.ts";
import type { Command } from "../command.ts";
import { TASKS } from "../commands/index.ts";
import { HELP as GIT_HELP } from "../git/help.ts";
import * as pages from "./pages.ts";

/** Roff would typeset these, and an example could then not be pasted into a shell. */
const GLYPHS: Readonly<Record<string, string>> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  '"': "\\(dq",
  "`": "\\(ga",
  "~": "\\(ti",
  "^": "\\(ha",
};

const escaped = (text: string): string =>
  text.replace(/[-\\'"`~^]/g, (character) => GLYPHS[character]!).replace(/^\./gm, "\\&.");

const paragraph = (text: string): string[] => [".PP", escaped(text)];

const list = (rows: readonly pages.Row[]): string[] =>
  rows.flatMap(([term, text]) => [".TP", `\\fB${escaped(term)}\\fR`, escaped(text)]);

const verbatim = (lines: readonly string[]): string[] => [".PP", ".EX", ...lines.map(escaped), ".EE"];

function commandPart(name: string, command: Command): string[] {
  const own = Object.entries(command.options).filter(([option]) => !Object.hasOwn(WRITING, option));
  const isEdit = "edit" in command || own.length < Object.keys(command.options).length;
  return [
    `.SS "${escaped(`${name} ${command.operands}`)}"`,
    escaped(pages.descriptionOf(command) + (isEdit ? " It takes the options of every edit." : "")),
    ...list(pages.rowsOf(Object.fromEntries(own))),
    ...verbatim(command.examples),
  ];
}

/** The man page, as roff. */
export async function manPage(version: string): Promise<string> {
  const lines = [
    `.TH VERBATINI 1 "" "verbatini ${escaped(version)}" "User Commands"`,
    // No hyphenation, which would break the names of options.
    ".nh",
    ".ad l",
    ".SH NAME",
    "verbatini \\- read and edit INI\\-family files in place",
    ".SH SYNOPSIS",
    `\\fBverbatini\\fR ${escaped(pages.SYNOPSIS)}`,
    ".SH DESCRIPTION",
    escaped(`${pages.PURPOSE} ${pages.OPERANDS}`),
    ...paragraph(pages.DIALECTS),
    ".SH EXAMPLES",
    ...verbatim(pages.EXAMPLES).slice(1),
    ".SH OPTIONS",
  ];
  for (const [title, options] of Object.entries(pages.SHARED_OPTIONS))
    lines.push(`.SS "${title}"`, ...list(pages.rowsOf(options)));
  for (const [task, commands] of Object.entries(TASKS)) {
    lines.push(`.SH "COMMANDS: ${task.toUpperCase()}"`);
    for (const [name, load] of Object.entries(commands)) lines.push(...commandPart(name, await load()));
  }
  lines.push(".SS git", ...verbatim(GIT_HELP.trimEnd().split("\n")).slice(1));
  lines.push('.SH "EXIT STATUS"', ...list(pages.STATUSES));
  lines.push(".SH ENVIRONMENT", ...list([["NO_COLOR, FORCE_COLOR", "turn colour off, or on anywhere"]]));
  return `${lines.join("\n")}\n`;
}
