import type { Document, Setting } from "@verbatini/core";
import { quoted } from "@verbatini/core/internal";
import type { Options } from "../arguments/options.ts";
import type { Action } from "../command.ts";
import { consult } from "../files/read.ts";
import { printJsonArray } from "../output/json.ts";
import { markdownReference, plainReference } from "../output/reference.ts";
import { mapped, printLines } from "../output/streams.ts";
import { optionalSection } from "../targets/blocks.ts";
import { PICK_BLOCK, picksBlock } from "../targets/options.ts";
import { notFound } from "../targets/refusals.ts";

function settingsNamed(doc: Document, [name, key]: readonly string[], options: Options): Setting[] {
  // A section that is commented out has settings too, so the name alone need not be that of a live one.
  const section = picksBlock(options) ? optionalSection(doc, name, options) : name === "" ? null : name;
  const settings = doc.settings(section, key);
  if (settings.length > 0) return settings;
  if (name === undefined || doc.disabled(section).length === 0) optionalSection(doc, name, options);
  if (key !== undefined) throw notFound(doc, `key ${quoted(key)}, live or commented out`);
  return settings;
}

export const describe: Action = {
  summary: "print the settings, live or commented out, with their documentation",
  operands: "FILE [SECTION] [KEY]",
  details:
    "The documentation is the prose that the file has above a setting, beside it or indented below it.",
  options: {
    json: ["an array of { section, key, value, line, enabled, description }"],
    markdown: ["a reference page"],
    ...PICK_BLOCK,
  },
  examples: [
    "verbatini describe php.ini Date date.timezone",
    "verbatini describe postgresql.conf --markdown > settings.md",
  ],
  run([file, ...names], options) {
    const format = options.oneOf("json", "markdown");
    const settings = consult(file!, options, (doc) => settingsNamed(doc, names, options));
    if (format === "json") printJsonArray(mapped(settings, (setting) => ({ ...setting, nodes: undefined })));
    else printLines(format === "markdown" ? markdownReference(file!, settings) : plainReference(settings));
  },
};
