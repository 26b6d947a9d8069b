import type { Document } from "@verbatini/core";
import type { Options } from "../arguments/options.ts";
import type { Action } from "../command.ts";
import { hasCode } from "../failures.ts";
import { consult } from "../files/read.ts";
import { printJson, printLines } from "../output/streams.ts";
import { PICK_ENTRY, Target, winnerOf } from "../targets.ts";

function valuesOf(doc: Document, names: readonly string[], options: Options): (string | null)[] {
  const target = new Target(doc, names, options);
  const entries = target.existing();
  if (options.has("items"))
    return doc.getList(target.section, target.key, {
      ...target.selection,
      separator: options.text("separator"),
    });
  const wanted = options.has("all") ? entries : [winnerOf(doc, entries)!];
  return wanted.map((entry) => (options.has("raw") ? entry.raw : entry.value));
}

export const get: Action = {
  summary: "print a value",
  operands: "FILE SECTION KEY",
  details:
    "Of a repeated key, it is the value that the file's reader uses. A key with no value is an empty line.",
  options: {
    all: ["every value of a repeated key"],
    items: ["the items of the list inside the value"],
    separator: ["what stands between items; by default it is inferred", "TEXT"],
    raw: ["as it is written, with its quotes and escapes"],
    default: ["print this, and succeed, if the key is not there", "VALUE"],
    json: ["print JSON"],
    ...PICK_ENTRY,
  },
  examples: [
    "verbatini get php.ini PHP memory_limit",
    "verbatini get .git/config remote.origin fetch --all",
    "verbatini get .npmrc '' registry --default none",
    "verbatini get setup.cfg options install_requires --items --json",
  ],
  run([file, ...names], options) {
    const isList = options.oneOf("all", "items") !== undefined;
    options.oneOf("raw", "items");
    options.needs("separator", "items");
    const values = consult(file!, options, (doc) => {
      try {
        return valuesOf(doc, names, options);
      } catch (error) {
        if (hasCode(error, "not-found") && options.has("default")) return [options.text("default")!];
        throw error;
      }
    });
    if (options.has("json")) printJson(isList ? values : values[0]);
    else printLines(values.map((value) => value ?? ""));
  },
};
