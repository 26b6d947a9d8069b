import type { DisabledLine, Document, Entry, Section } from "@verbatini/core";
import { decodeValue, linesOf } from "@verbatini/core/internal";
import type { Action } from "../command.ts";
import { consult } from "../files/read.ts";
import { printJsonArray } from "../output/json.ts";
import { mapped, printLines } from "../output/streams.ts";
import { existingBlocks, optionalSection, pickedBlocks } from "../targets/blocks.ts";
import { PICK_BLOCK, picksBlock } from "../targets/options.ts";

type Row = Pick<Entry, "section" | "key" | "value" | "line">;

// A whole file is listed with no nodes made, so that it may be of any size.

function* allEntries(doc: Document): Iterable<Row> {
  for (const { statement, section, key, line } of linesOf(doc.toString(), doc.grammar))
    if (key !== undefined) yield { section, key, value: decodeValue(statement, doc.grammar), line };
}

function* allSections(doc: Document): Iterable<Pick<Section, "name" | "line">> {
  for (const { statement, section, isCloser, line } of linesOf(doc.toString(), doc.grammar))
    if (statement.kind === "section" && !isCloser) yield { name: section!, line };
}

function entryLine({ section, key, value }: Omit<Row, "line">, withSection: boolean): string {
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
    const entries = section === undefined ? allEntries(doc) : doc.entries(section);
    if (format === "json") {
      printJsonArray(mapped(entries, ({ section, key, value, line }) => ({ section, key, value, line })));
    } else if (format === "shell") {
      const { assignments } = await import("../output/shell.ts");
      printLines(assignments(doc, section, options.text("prefix") ?? "ini"));
    } else {
      printLines(mapped(entries, (entry) => entryLine(entry, withSection)));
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
    const blocks = consult(file!, options, (doc) => {
      if (name !== undefined) return existingBlocks(doc, name, options);
      return picksBlock(options) ? pickedBlocks(doc, name, options) : allSections(doc);
    });
    if (options.has("json")) printJsonArray(mapped(blocks, ({ name, line }) => ({ name, line })));
    else printLines(mapped(blocks, ({ name }) => name));
  },
};

export const disabled: Action = {
  summary: "print the keys and sections that are commented out",
  operands: "FILE [SECTION] [KEY]",
  details: "Each is one line: its number, then [SECTION] for a header, and else as list prints it.",
  options: { json: ["an array of { section, key, value, line, isSectionDisabled }"] },
  examples: ["verbatini disabled php.ini PHP extension", "verbatini disabled wg0.conf Peer --json"],
  run([file, name, key], options) {
    const found = consult(file!, options, (doc) => {
      const lines = doc.disabled(name, key);
      if (lines.length === 0) optionalSection(doc, name, options);
      return lines;
    });
    if (options.has("json")) return printJsonArray(found);
    const textOf = ({ section, key, value }: DisabledLine): string =>
      key === null ? `[${section}]` : entryLine({ section, key, value }, name === undefined);
    printLines(mapped(found, (each) => `${each.line}: ${textOf(each)}`));
  },
};
