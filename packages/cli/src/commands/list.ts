import type { Entry } from "@verbatini/core";
import type { Action } from "../command.ts";
import { consult } from "../files/read.ts";
import { printJson } from "../output/json.ts";
import { printLines } from "../output/streams.ts";
import { existingBlocks, optionalSection, PICK_BLOCK, pickedBlocks } from "../targets.ts";

function entryLine({ section, key, value }: Entry, withSection: boolean): string {
  const name = withSection && section !== null ? `${section}.${key}` : key;
  if (value === null) return name;
  // Quoted, so that a value's second line cannot pass for an entry.
  return `${name}=${/[\r\n]/.test(value) ? JSON.stringify(value) : value}`;
}

export const list: Action = {
  summary: "print the entries of a file or a section",
  operands: "FILE [SECTION]",
  details: "Each is one line, SECTION.KEY=VALUE, or KEY=VALUE if you name a section.",
  options: {
    json: ["an array of { section, key, value, line }"],
    shell: ["assignments that are safe to eval, as ini_SECTION_KEY"],
    prefix: ["start the variables' names with this instead of ini", "NAME"],
    ...PICK_BLOCK,
  },
  examples: [
    "verbatini list ~/.gitconfig",
    "verbatini list wg0.conf Peer --block 1 --json",
    'eval "$(verbatini list app.ini db --shell --prefix db)"',
  ],
  async run([file, name], options) {
    const format = options.oneOf("json", "shell");
    options.needs("prefix", "shell");
    const withSection = name === undefined;
    const [doc, section] = consult(
      file!,
      options,
      (doc) => [doc, optionalSection(doc, name, options)] as const,
    );
    const entries = doc.entries(section);
    if (format === "json") {
      printJson(entries.map(({ section, key, value, line }) => ({ section, key, value, line })));
    } else if (format === "shell") {
      const { assignments } = await import("../output/shell.ts");
      printLines(assignments(doc, section, options.text("prefix") ?? "ini"));
    } else {
      printLines(entries.map((entry) => entryLine(entry, withSection)));
    }
  },
};

export const listSections: Action = {
  summary: "print the names of the sections",
  operands: "FILE [SECTION]",
  details: "There is one line for each header, so a repeated section is there as often as it is in the file.",
  options: { json: ["an array of { name, line }"], ...PICK_BLOCK },
  examples: [
    "verbatini sections smb.conf",
    "verbatini sections wg0.conf Peer --where Endpoint=vpn:51820 --json",
  ],
  run([file, name], options) {
    const blocks = consult(file!, options, (doc) =>
      name === undefined ? pickedBlocks(doc, name, options) : existingBlocks(doc, name, options),
    );
    if (options.has("json")) printJson(blocks.map(({ name, line }) => ({ name, line })));
    else printLines(blocks.map(({ name }) => name));
  },
};
