import { type Diagnostic, type Document, VerbatiniError } from "@verbatini/core";
import { CODES, nearest, quoted } from "@verbatini/core/internal";
import type { Options } from "../arguments/options.ts";
import type { Action } from "../command.ts";
import { explain, hasCode, STATUS, usageError, withFlags } from "../failures.ts";
import { filesIn, isFolder } from "../files/folder.ts";
import { diagnosticsOf } from "../files/notices.ts";
import { FILTER, parseFile } from "../files/read.ts";
import { printFindings } from "../output/excerpts.ts";
import { printJsonArray } from "../output/json.ts";
import { redactor } from "../output/redaction.ts";

const CODE_NAMES = Object.keys(CODES);

/** A misspelt code is refused, since it would silently ignore nothing. */
function ignoredCodes(options: Options): Set<string> {
  const codes = options.texts("ignore").flatMap((text) => text.split(/, */));
  const unknown = codes.find((code) => !CODE_NAMES.includes(code));
  if (unknown === undefined) return new Set(codes);
  const near = nearest(unknown, CODE_NAMES);
  const remedy = near ? `did you mean ${near}?` : "check prints each code in brackets";
  throw usageError(`--ignore takes the code of a finding, not ${quoted(unknown)}; ${remedy}`);
}

export const check: Action = {
  summary: "report what a file's reader would reject or misread",
  operands: "FILE...",
  details:
    "It prints nothing for a file that is fine. The exit status is 1 for any finding, warnings included. A folder " +
    "stands for the *.ini files below it and those of known programs, except in .git and node_modules.",
  options: {
    ignore: ["leave out the findings with this code; may be repeated", "CODE", CODE_NAMES],
    json: ["an array of { file, line, column, severity, code, message }"],
  },
  examples: [
    "verbatini check /etc/systemd/system/*.service",
    "verbatini check . --ignore duplicate-key --redact",
    "verbatini check settings.conf --dialect python --json",
    "verbatini check game.cfg --comment-markers // --inline-markers ''",
  ],
  async run(paths, options) {
    const ignored = ignoredCodes(options);
    let status: number = STATUS.done;
    /** One file that cannot be read does not hide the findings in the rest. */
    function report(error: unknown, file?: string): void {
      if (hasCode(error, "invalid-argument")) throw error;
      const isNameless = error instanceof VerbatiniError && error.file === undefined;
      status = explain(isNameless ? new VerbatiniError(error.code, error.message, { file }) : error);
    }
    function* documents(): Iterable<[file: string, doc: Document]> {
      for (const path of paths) {
        for (const file of path !== FILTER && isFolder(path) ? filesIn(path, report) : [path]) {
          try {
            yield [file, parseFile(file, options)];
          } catch (error) {
            report(error, file);
          }
        }
      }
    }
    function* findingsIn(file: string, doc: Document): Iterable<Diagnostic & { file: string }> {
      try {
        for (const { line, column, severity, code, message } of diagnosticsOf(doc)) {
          if (ignored.has(code)) continue;
          status ||= STATUS.negative;
          const text = withFlags(message);
          yield { file, line, column, severity, code, message: redactor?.message(text) ?? text };
        }
      } catch (error) {
        report(error, file);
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
