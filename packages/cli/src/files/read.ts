import type { Document } from "@verbatini/core";
import { COPIES_TO_EDIT, needRoomForText } from "@verbatini/core/internal";
import { parseBytes, readBytesSync, refuseBinary } from "@verbatini/node/internal";
import type { Options } from "../arguments/options.ts";
import { readOptions } from "../arguments/shared.ts";
import { hasCode, usageError } from "../failures.ts";
import { redactor } from "../output/redaction.ts";
import { explainMiss, thenMentionFaults } from "./notices.ts";

/** The FILE that stands for standard input. */
export const FILTER = "-";

/** Returns the name of FILE for messages. */
export const nameOf = (file: string): string => (file === FILTER ? "standard input" : file);

let isInputTaken = false;

export function readStandardInput(maxSize: number | undefined): Uint8Array {
  if (isInputTaken) throw usageError("standard input can be read only once; give one of - and --stdin, once");
  isInputTaken = true;
  return readBytesSync(0, { maxSize });
}

/**
 * Parses FILE or standard input, without printing diagnostics. `path` selects the dialect, unless the options
 * name one.
 */
export function parseFile(file: string, options: Options, path = file, copies = 1): Document {
  const settings = readOptions(options, path);
  const bytes = file === FILTER ? readStandardInput(settings.maxSize) : readBytesSync(file, settings);
  const filename = nameOf(file);
  needRoomForText(bytes, copies, filename);
  const doc = parseBytes(bytes, { ...settings, filename });
  refuseBinary(doc.toString(), doc.filename);
  redactor?.learn(doc);
  return doc;
}

/** Reads files that have to fit in memory together, or with their edited copies. */
export const parseFiles = (files: readonly string[], options: Options, path: string): Document[] =>
  files.map((file) => parseFile(file, options, path, COPIES_TO_EDIT));

/**
 * Parses a file, runs a query on it, and prints its important diagnostics. If the query throws `not-found`, it
 * also prints the warnings that may explain why. With `--redact`, the query gets a copy without the secrets.
 */
export function consult<Answer>(file: string, options: Options, ask: (doc: Document) => Answer): Answer {
  const doc = parseFile(file, options);
  try {
    return thenMentionFaults([doc], () => ask(redactor?.document(doc) ?? doc));
  } catch (error) {
    if (hasCode(error, "not-found")) explainMiss(doc);
    throw error;
  }
}
