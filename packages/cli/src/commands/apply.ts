import {
  apply as applyOverlay,
  type Document,
  type Overlay,
  parseDocument,
  VerbatiniError,
} from "@verbatini/core";
import { applyVariables } from "@verbatini/node/internal";
import { WRITING } from "../arguments/shared.ts";
import type { Action } from "../command.ts";
import { changeFile } from "../files/change.ts";
import { parseFile } from "../files/read.ts";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Parses JSON, but keeps numbers as text, because converting would change `3.10` or a long ID. */
function parseJson(text: string, file: string): Overlay {
  try {
    JSON.parse(text);
  } catch (cause) {
    // The parser's own message quotes the text, which may be a secret.
    const offset = /at position (\d+)/.exec(String(cause))?.[1];
    // V8 gives the offset in its message. QuickJS gives the line in a property.
    const { lineNumber } = cause as { lineNumber?: number };
    const line = offset === undefined ? lineNumber : text.slice(0, Number(offset)).split("\n").length;
    throw new VerbatiniError("malformed", "this is not valid JSON; mend it, or give --format ini", {
      file,
      line,
      cause,
    });
  }
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)),
  );
}

function overlayOf(source: Document, format: "ini" | "json" | undefined): Document | Overlay {
  const { filename = "" } = source;
  const isJson = format ? format === "json" : /\.json$/i.test(filename) || /^\s*\{/.test(source.toString());
  // JSON is Unicode, whatever --encoding says of FILE.
  return isJson
    ? parseJson(
        parseDocument(source.toBytes(), { maxSize: Infinity })
          .toString()
          .replace(/^\ufeff/, ""),
        filename,
      )
    : source;
}

export const apply: Action = {
  summary: "set all that another file, or the environment, sets",
  operands: "FILE OVERLAY",
  options: {
    existing: ["set only the keys that FILE has"],
    prune: ["remove the keys that OVERLAY lacks from the sections that it has"],
    uncomment: ["write a key that is not set in the place of its commented-out default"],
    format: ["what OVERLAY is; by default JSON if it starts with {", "ini|json"],
    env: ["instead of OVERLAY, take the variables named PREFIX__SECTION__KEY", "PREFIX"],
    ...WRITING,
  },
  details:
    "OVERLAY is in FILE's dialect, or JSON; - reads it from standard input. The values of a repeated key are " +
    "replaced as a list, and a new key brings its comment. A second run changes nothing. With --env, " +
    "PREFIX__KEY is a key under no header, and a name that ends in __FILE gives a file that holds the value.",
  examples: [
    "verbatini apply php.ini production.ini",
    `echo '{"server": {"port": 8080}}' | verbatini apply app.ini -`,
    "verbatini apply app.ini --env APP",
  ],
  async run([file, overlayFile], options) {
    const flags = { existing: options.has("existing"), uncomment: options.has("uncomment") };
    const prefix = options.text("env");
    if (prefix !== undefined) {
      for (const other of ["prune", "format"]) options.oneOf("env", other);
      return changeFile(file!, options, (doc) => void applyVariables(doc, prefix, process.env, flags));
    }
    const overlay = overlayOf(
      parseFile(overlayFile!, options, file),
      options.choice("format", ["ini", "json"]),
    );
    return changeFile(file!, options, (doc) => {
      applyOverlay(doc, overlay, { ...flags, prune: options.has("prune") });
    });
  },
};
