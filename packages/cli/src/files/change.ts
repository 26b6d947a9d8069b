import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { VerbatiniError } from "@verbatini/core";
import { Document, quoted } from "@verbatini/core/internal";
import type { EditResult } from "@verbatini/node";
import {
  attempt,
  choiceOfFile,
  delaySignalsDuringSyncEdits,
  editFileWith,
  followLinks,
  isMissingFile,
  validateBytes,
  type Validation,
} from "@verbatini/node/internal";
import type { Options } from "../arguments/options.ts";
import { DIALECT_NAMES, readOptions, writeOptions } from "../arguments/shared.ts";
import type { Caution } from "../command.ts";
import { hasCode, STATUS, usageError } from "../failures.ts";
import { redactor } from "../output/redaction.ts";
import { isTerminal, print, STDERR, STDOUT, warn, write } from "../output/streams.ts";
import { isWithin } from "./folder.ts";
import { mentionWarnings, thenMentionFaults } from "./notices.ts";
import { FILTER, nameOf, parseFiles } from "./read.ts";

/** What a change reports about its result. */
interface Outcome {
  /**
   * Whether the result has conflict markers. A person has to resolve those first, so warnings about the syntax
   * are skipped.
   */
  readonly hasMarkers?: boolean;
}

type Change = (doc: Document, caution: Caution) => Outcome | void;

const loadPatch = () => import("../output/patch.ts");

async function validationOf(options: Options, file: string, path: string): Promise<Validation | undefined> {
  if (!options.has("validate")) return undefined;
  const { validationBy } = await import("./validate.ts");
  return validationBy(options.texts("validate"), nameOf(file), path === FILTER ? "stdin" : path);
}

/** Prints a document in its own encoding or, on a terminal, as readable text. */
function printDocument(doc: Document): void {
  if (isTerminal(STDOUT)) print(doc.toString());
  else write(STDOUT, doc.toBytes());
}

/** Applies a change and prints its warnings. With `--strict`, a warning cancels the change. */
function changeAndWarn(doc: Document, options: Options, change: Change): void {
  const file = doc.filename;
  let hasWarned = false;
  const caution: Caution = (message) => {
    hasWarned = true;
    warn(`${file}: warning: ${message}`);
  };
  redactor?.learn(doc);
  const outcome = thenMentionFaults([doc], () => change(doc, caution));
  redactor?.learn(doc);
  const warnings = outcome?.hasMarkers ? [] : doc.warnings;
  mentionWarnings(doc, warnings);
  // An edit that draws `unknown-reader` may well be right, so it goes ahead.
  if ((hasWarned || warnings.some(({ code }) => code !== "unknown-reader")) && options.has("strict"))
    throw new VerbatiniError("unwritable", "nothing was written, since --strict allows no warning", { file });
}

async function filter(options: Options, change: Change, path: string): Promise<boolean> {
  for (const name of ["backup", "in-place", "mode", "parents", "root"])
    if (options.has(name)) throw usageError(`--${name} needs a file, and - is standard input`);
  const { dryRun } = writeOptions(options);
  // The result of a filter is data, which masks would corrupt.
  if (redactor && !dryRun && !options.has("diff"))
    throw usageError(
      "--redact cannot hide secrets in the result of a filter; give --dry-run or --diff to see a diff without them",
    );
  const validation = await validationOf(options, FILTER, path);
  const doc = parseFiles([FILTER], options, path)[0]!;
  const before = doc.toString();
  try {
    changeAndWarn(doc, options, change);
  } catch (error) {
    // "Not found" is an answer rather than a failure, so the unchanged file is still passed down the pipeline.
    if (hasCode(error, "not-found") && !dryRun)
      printDocument(new Document(doc.decoded, doc.grammar, doc.filename));
    throw error;
  }
  const after = doc.toString();
  if (validation && after !== before) await validateBytes(doc.toBytes(), nameOf(FILTER), validation);
  if (!dryRun) printDocument(doc);
  if (dryRun || options.has("diff")) {
    const { printPatch } = await loadPatch();
    await printPatch(FILTER, before, after, {
      codec: doc.decoded.codec,
      grammar: doc.grammar,
      isNew: false,
      stream: dryRun ? STDOUT : STDERR,
    });
  }
  return after !== before;
}

function doubtMode(file: string, mode: number | undefined, caution: Caution): void {
  const stats = mode === undefined ? undefined : statSync(file, { throwIfNoEntry: false });
  if (!stats || process.platform === "win32" || (stats.mode & 0o777) === mode) return;
  caution(
    `--mode is for a new file, so this one stays ${(stats.mode & 0o777).toString(8)}; change that with chmod`,
  );
}

/**
 * `--root` applies only to the search for other files, not to FILE. This keeps a user who expects otherwise from
 * editing the host's own file.
 */
function refuseOutsideRoot(file: string, root: string): void {
  // If a path cannot be followed, the edit will say what is wrong with it.
  const [top, target] = [root, file].map((path) => attempt(() => followLinks(path, true)) ?? path);
  if (isWithin(top!, target!)) return;
  throw usageError(
    `FILE is ${quoted(target!)}, which is outside --root; give the path of the file inside it`,
  );
}

async function rewrite(file: string, options: Options, change: Change, path: string): Promise<boolean> {
  const settings = { ...readOptions(options, path), ...writeOptions(options) };
  if (options.has("root")) refuseOutsideRoot(file, options.text("root")!);
  // These are loaded first, because a signal can interrupt only the work before a callback's first `await`.
  const patches = settings.dryRun || options.has("diff") ? await loadPatch() : undefined;
  const validation = await validationOf(options, file, options.text("path") ?? file);
  const hasOtherFiles = choiceOfFile(file, options.choice("dialect", DIALECT_NAMES)).program?.layout;
  const otherFiles = hasOtherFiles && (await (await import("../effective.ts")).otherFilesOf(file, options));
  let edited: Document;
  function edit(doc: Document): void {
    edited = doc;
    changeAndWarn(doc, options, (_, caution) => {
      doubtMode(file, settings.mode, caution);
      otherFiles?.connect(doc);
      const outcome = change(doc, caution);
      otherFiles?.check(doc, caution);
      return outcome;
    });
  }
  // Before the write, so that a diff which cannot be printed leaves the file alone.
  const approve = ({ before, after }: EditResult) =>
    patches?.printPatch(file, before, after, { codec: edited.decoded.codec, grammar: edited.grammar });
  delaySignalsDuringSyncEdits();
  const editing = editFileWith(file, edit, settings, { approve, validation, isModeExact: true });
  const { changed } = await editing.catch((error: unknown) => {
    const hasFolder = existsSync(dirname(file));
    if (settings.parents || (settings.create && hasFolder) || !isMissingFile(error)) throw error;
    const [what, flag] = hasFolder ? ["file", "--create"] : ["folder", "--parents"];
    throw new VerbatiniError("io", `there is no such ${what}; check the path, or give ${flag}`, { file });
  });
  return changed;
}

/**
 * Edits FILE under its lock or, if FILE is `-`, filters standard input to standard output. If `change` throws,
 * nothing is written. Returns the exit status. `path` selects the dialect, as for `parseFile`.
 */
export async function changeFile(
  file: string,
  options: Options,
  change: Change,
  path = file,
): Promise<number> {
  const changed = await (file === FILTER
    ? filter(options, change, path)
    : rewrite(file, options, change, path));
  return changed && options.has("exit-code") ? STATUS.changed : STATUS.done;
}
