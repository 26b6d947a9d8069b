import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { type Codec, type Dialect, VerbatiniError } from "@verbatini/core";
import { Document } from "@verbatini/core/internal";
import { editFile } from "@verbatini/node";
import { isMissingFile } from "@verbatini/node/internal";
import type { Options } from "../arguments/options.ts";
import { readOptions, writeOptions } from "../arguments/shared.ts";
import { hasCode, usageError } from "../failures.ts";
import { isTerminal, print, STDERR, STDOUT, write } from "../output/streams.ts";
import { mentionFaults } from "./notices.ts";
import { FILTER, readFile } from "./read.ts";

type Change = (doc: Document) => unknown;

const loadPatch = () => import("../output/patch.ts");

/** Prints a document in its own encoding or, on a terminal, for reading. */
export function printDocument(doc: Document): void {
  if (isTerminal(STDOUT)) print(doc.toString());
  else write(STDOUT, doc.toBytes());
}

async function filter(options: Options, change: Change, dialect: string | Dialect): Promise<boolean> {
  if (options.has("backup")) throw usageError("--backup needs a file, and - is standard input");
  const { dryRun } = writeOptions(options);
  const doc = readFile(FILTER, options, dialect);
  const before = doc.toString();
  try {
    await change(doc);
  } catch (error) {
    // A miss is an answer and no failure, so the rest of the pipeline still gets the file.
    if (hasCode(error, "not-found") && !dryRun)
      printDocument(new Document(doc.decoded, doc.grammar, doc.filename));
    throw error;
  }
  const after = doc.toString();
  if (!dryRun) printDocument(doc);
  if (dryRun || options.has("diff")) {
    const { printPatch } = await loadPatch();
    await printPatch(FILTER, before, after, {
      codec: doc.decoded.codec,
      isNew: false,
      stream: dryRun ? STDOUT : STDERR,
    });
  }
  return after !== before;
}

/**
 * Edits FILE under its lock, or filters `-`, as the options for writing say. If `change` throws, nothing is
 * written. Gives whether anything changed. `dialect` is as for `parseFile`.
 */
export async function changeFile(
  file: string,
  options: Options,
  change: Change,
  dialect: string | Dialect = file,
): Promise<boolean> {
  if (file === FILTER) return filter(options, change, dialect);
  const settings = { ...readOptions(options, dialect), ...writeOptions(options) };
  let codec: Codec | undefined;
  let isNew = false;
  const edit = (doc: Document): unknown => {
    [codec, isNew] = [doc.decoded.codec, !existsSync(file)];
    mentionFaults(doc);
    return change(doc);
  };
  const { changed, before, after } = await editFile(file, edit, settings).catch((error: unknown) => {
    if (settings.create || !isMissingFile(error) || !existsSync(dirname(file))) throw error;
    throw new VerbatiniError("io", "there is no such file; check the path, or give --create", { file });
  });
  if (settings.dryRun || options.has("diff"))
    await (await loadPatch()).printPatch(file, before, after, { codec, isNew });
  return changed;
}
