import type { Document, Entry, Section } from "@verbatini/core";
import type { Options } from "../arguments/options.ts";
import type { Action, Edit } from "../command.ts";
import { usageError } from "../failures.ts";
import { consult } from "../files/read.ts";
import { printJson, printJsonArray } from "../output/json.ts";
import { mapped, printLines } from "../output/streams.ts";
import { oneBlock, optionalSection } from "../targets/blocks.ts";
import { Target } from "../targets/keys.ts";
import { IF_PRESENT, PICK_BLOCK, PICK_ENTRY } from "../targets/options.ts";
import { notFound } from "../targets/refusals.ts";

/** Returns the entry that SECTION and KEY name, or the header if only SECTION is given. */
function ownerOf(doc: Document, names: readonly string[], options: Options): Entry | Section {
  if (names.length === 2) return new Target(doc, names, options).one();
  if (options.has("matching") || options.has("matching-regex") || options.has("nth"))
    throw usageError("--matching and --nth pick an occurrence of a KEY; name one, or use --where or --block");
  return oneBlock(doc, names[0]!, options);
}

const fieldOf = (options: Options) => (options.has("inline") ? "inlineComment" : "comment");

export const comments: Action = {
  summary: "print the comments of a file, a section or a key",
  operands: "FILE [SECTION] [KEY]",
  details: "Each is one line, LINE: TEXT, without its marker.",
  options: {
    containing: ["only those that contain this", "TEXT"],
    json: ["an array of { text, line, inline, section, key }"],
    ...PICK_BLOCK,
  },
  examples: [
    "verbatini comments app.ini --containing TODO",
    "verbatini comments php.ini PHP memory_limit --json",
  ],
  run([file, name, key], options) {
    const found = consult(file!, options, (doc) => {
      const section = optionalSection(doc, name, options);
      if (key !== undefined) new Target(doc, [name!, key], options).existing();
      return doc.comments({ section, key, matching: options.text("containing") });
    });
    if (options.has("json")) printJsonArray(found);
    else printLines(mapped(found, ({ line, text }) => `${line}: ${text}`.trimEnd()));
  },
};

export const getComment: Action = {
  summary: "print the comment above a key or a header",
  operands: "FILE SECTION [KEY]",
  options: { inline: ["the comment at the end of the line instead"], json: ["print JSON"], ...PICK_ENTRY },
  examples: ["verbatini get-comment php.ini PHP memory_limit", "verbatini get-comment app.ini db --inline"],
  run([file, ...names], options) {
    const text = consult(file!, options, (doc) => {
      const owner = ownerOf(doc, names, options);
      const text = owner[fieldOf(options)];
      if (text === undefined)
        throw notFound(doc, `comment ${options.has("inline") ? "on" : "above"} line ${owner.line}`);
      return text;
    });
    if (options.has("json")) printJson(text);
    else printLines([text]);
  },
};

export const setComment: Edit = {
  summary: "write the comment above a key or a header",
  operands: "FILE SECTION [KEY] TEXT",
  details: "TEXT has no marker, and may have several lines. An empty one removes the comment.",
  options: { inline: ["the comment at the end of the line instead"], ...IF_PRESENT, ...PICK_ENTRY },
  examples: [
    "verbatini set-comment app.ini db 'The primary database'",
    "verbatini set-comment app.ini db timeout seconds --inline",
    "verbatini set-comment app.ini db timeout ''",
  ],
  edit(doc, operands, options) {
    ownerOf(doc, operands.slice(0, -1), options)[fieldOf(options)] = operands.at(-1);
  },
};
