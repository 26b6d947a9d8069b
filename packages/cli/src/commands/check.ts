import type { Diagnostic, Document } from "@verbatini/core";
import type { Action } from "../command.ts";
import { explain, hasCode, STATUS, withFlags } from "../failures.ts";
import { diagnosticsOf } from "../files/notices.ts";
import { parseFile } from "../files/read.ts";
import { printFindings } from "../output/excerpts.ts";
import { printJsonArray } from "../output/json.ts";

export const check: Action = {
  summary: "report what a file's reader would reject or misread",
  operands: "FILE...",
  details:
    "It prints nothing for a file that is fine. The exit status is 1 for any finding, warnings included.",
  options: { json: ["an array of { file, line, column, severity, code, message }"] },
  examples: [
    "verbatini check /etc/systemd/system/*.service",
    "verbatini check settings.conf --dialect python --json",
    "verbatini check game.cfg --comment-markers // --inline-markers ''",
  ],
  async run(files, options) {
    let status: number = STATUS.done;
    function* documents(): Iterable<[file: string, doc: Document]> {
      for (const file of files) {
        try {
          yield [file, parseFile(file, options)];
        } catch (error) {
          if (hasCode(error, "invalid-argument")) throw error;
          // One file that cannot be read does not hide the findings in the rest.
          status = explain(error);
        }
      }
    }
    function* findingsIn(file: string, doc: Document): Iterable<Diagnostic & { file: string }> {
      for (const { line, column, severity, code, message } of diagnosticsOf(doc)) {
        status ||= STATUS.negative;
        yield { file, line, column, severity, code, message: withFlags(message) };
      }
    }
    function* allFindings(): Iterable<Diagnostic> {
      for (const [file, doc] of documents()) yield* findingsIn(file, doc);
    }
    if (options.has("json")) printJsonArray(allFindings());
    else for (const [file, doc] of documents()) await printFindings(doc, findingsIn(file, doc));
    return status;
  },
};
