import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { type Dialect, VerbatiniError } from "@verbatini/core";
import { Document } from "@verbatini/core/internal";
import { editFile } from "@verbatini/node";
import { isMissingFile } from "@verbatini/node/internal";
import type { Options } from "../arguments/options.ts";
import { readOptions, writeOptions } from "../arguments/shared.ts";
import type { Caution } from "../command.ts";
import { hasCode, STATUS, usageError } from "../failures.ts";
import { isTerminal, print, STDERR, STDOUT, warn, write } from "../output/streams.ts";
import { mentionFaults } from "./notices.ts";
import { FILTER, readFile } from "./read.ts";

type Change = (doc: Document, caution: Caution) => unknown;

const loadPatch = () => import("../output/patch.ts");

/** Prints a document in its own encoding or, on a terminal, for reading. */
function printDocument(doc: Document): void {
  if (isTerminal(STDOUT)) print(doc.toString());
  else write(STDOUT, doc.toBytes());
}

/** Makes a change and prints its warnings. With `--strict`, one of them refuses the change. */
async function changeWithCare(doc: Document, change: Change, options: Options): Promise<void> {
  const file = doc.filename;
  let hasWarned = false;
  await change(doc, (message, line) => {
    hasWarned = true;
    warn(`${file}${line === undefined ? "" : `:${line}`}: warning: ${message}`);
  });
  if (hasWarned && options.has("strict"))
    throw new VerbatiniError("unwritable", "nothing was written, since --strict allows no warning", { file });
}

async function filter(options: Options, change: Change, dialect: string | Dialect): Promise<boolean> {
  for (const name of ["backup", "in-place", "mode", "parents"])
    if (options.has(name)) throw usageError(`--${name} needs a file, and - is standard input`);
  const { dryRun } = writeOptions(options);
  const doc = readFile(FILTER, options, dialect);
  const before = doc.toString();
  try {
    await changeWithCare(doc, change, options);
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

async function rewrite(
  file: string,
  options: Options,
  change: Change,
  dialect: string | Dialect,
): Promise<boolean> {
  const settings = { ...readOptions(options, dialect), ...writeOptions(options) };
  async function edit(doc: Document): Promise<void> {
    const before = doc.toString();
    mentionFaults(doc);
    await changeWithCare(doc, change, options);
    // Before the write, so that a diff which cannot be printed leaves the file alone.
    if (settings.dryRun || options.has("diff"))
      await (await loadPatch()).printPatch(file, before, doc.toString(), { codec: doc.decoded.codec });
  }
  const { changed } = await editFile(file, edit, settings).catch((error: unknown) => {
    if (settings.create || !isMissingFile(error) || !existsSync(dirname(file))) throw error;
    throw new VerbatiniError("io", "there is no such file; check the path, or give --create", { file });
  });
  return changed;
}

/**
 * Edits FILE under its lock, or filters `-`, as the options for writing say. If `change` throws, nothing is
 * written. Gives the exit status. `dialect` is as for `parseFile`.
 */
export async function changeFile(
  file: string,
  options: Options,
  change: Change,
  dialect: string | Dialect = file,
): Promise<number> {
  const changed = await (file === FILTER
    ? filter(options, change, dialect)
    : rewrite(file, options, change, dialect));
  return changed && options.has("exit-code") ? STATUS.changed : STATUS.done;
}
