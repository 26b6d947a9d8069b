import type { Diagnostic, Document } from "@verbatini/core";
import type { Action } from "../command.ts";
import { explain, hasCode, STATUS } from "../failures.ts";
import { parseFile } from "../files/read.ts";
import { printJson } from "../output/json.ts";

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
    const findings: (Diagnostic & { file: string })[] = [];
    let status: number = STATUS.done;
    for (const file of files) {
      let doc: Document;
      try {
        doc = parseFile(file, options);
      } catch (error) {
        if (hasCode(error, "invalid-argument")) throw error;
        // One file that cannot be read does not hide the findings in the rest.
        status = explain(error);
        continue;
      }
      const { diagnostics } = doc;
      if (diagnostics.length === 0) continue;
      status ||= STATUS.negative;
      if (!options.has("json")) await (await import("../output/excerpts.ts")).printFindings(doc);
      else
        for (const { line, column, severity, code, message } of diagnostics)
          findings.push({ file, line, column, severity, code, message });
    }
    if (options.has("json")) printJson(findings);
    return status;
  },
};
