import { type Diagnostic, type Document, parseDocument, VerbatiniError } from "@verbatini/core";
import {
  checkArgument,
  checkOptions,
  COPIES_TO_EDIT,
  type Expected,
  needRoomForText,
} from "@verbatini/core/internal";
import { IS_WINDOWS } from "./failures.ts";
import { EDIT_OPTIONS, type EditOptions, READ_OPTIONS, type ReadOptions } from "./options.ts";
import { dialectOfFile, pathOf } from "./paths.ts";
import { reading } from "./read.ts";
import { runAsync, runSync, type Task } from "./task.ts";
import { refuseBinary } from "./text/binary.ts";
import { ansiCodePage, resolveEncoding } from "./text/encodings.ts";
import { interruptibly } from "./write/endings.ts";
import { type Extras, outcome, updating } from "./write/update.ts";

/** What an edit did or, in a dry run, would do. */
export interface EditResult {
  /** Whether the file's bytes differ. If not, it was not touched. */
  changed: boolean;
  /** The text as it was read. */
  before: string;
  /** The text after the edit. */
  after: string;
  /** The diagnostics that the edit introduced, and those on the keys that it concerned. */
  warnings: Diagnostic[];
}

const EDIT: Expected = ["a function that edits the document", (value) => typeof value === "function"];

/** What the command adds to an edit. */
export interface Supervision extends Pick<Extras, "isModeExact"> {
  /** Sees the result of every edit, under the lock and before anything is written. If it throws, nothing is. */
  approve?: ((result: EditResult) => unknown) | undefined;
}

/** `parseDocument`, for any code page. */
export function parseBytes(
  bytes: Uint8Array,
  { dialect, encoding, filename, maxSize }: ReadOptions & { filename?: string | undefined } = {},
): Document {
  const parse = (name: ReadOptions["encoding"]): Document =>
    parseDocument(bytes, { dialect, filename, maxSize, encoding: resolveEncoding(name, bytes, filename) });
  const document = parse(encoding);
  if (!IS_WINDOWS || encoding !== undefined || document.grammar.charset !== "ansi") return document;
  // The main entry takes every ANSI file for Western, as it cannot ask the system.
  const isAnsi = ["windows-1252", ansiCodePage()].includes(document.encoding);
  return isAnsi ? parse(ansiCodePage()) : document;
}

function parseFile(
  bytes: Uint8Array,
  filename: string,
  { dialect, encoding, maxSize }: ReadOptions,
): Document {
  return parseBytes(bytes, { filename, encoding, maxSize, dialect: dialectOfFile(filename, dialect) });
}

function openToEdit(bytes: Uint8Array, file: string, options: ReadOptions): Document {
  needRoomForText(bytes, COPIES_TO_EDIT, file);
  const document = parseFile(bytes, file, options);
  // Windows knows UTF-16 by its mark.
  if (bytes.length === 0 && document.grammar.charset === "ansi" && document.encoding === "utf-16le")
    return parseFile(Uint8Array.of(0xff, 0xfe), file, options);
  refuseBinary(document.toString(), file);
  // Detected encodings are exact. One that the caller chose may be a codec of their own.
  if (options.encoding !== undefined && Buffer.compare(document.toBytes(), bytes) !== 0) {
    const message = "this encoding would not give the file's bytes back; name the right one";
    throw new VerbatiniError("encoding", message, { file });
  }
  return document;
}

function* readingDocument(path: string | URL, options: ReadOptions): Task<Document> {
  const file = pathOf(path);
  checkOptions("readDocument", options, READ_OPTIONS, [], file);
  return parseFile(yield* reading(file, options), file, options);
}

function* editing(
  path: string | URL,
  edit: (document: Document) => unknown,
  options: EditOptions,
  { approve, isModeExact }: Supervision = {},
): Task<EditResult> {
  const file = pathOf(path);
  checkArgument("the second argument", edit, EDIT, file);
  checkOptions("editFile", options, EDIT_OPTIONS, [], file);
  const result: EditResult = { changed: false, before: "", after: "", warnings: [] };
  function* change(bytes: Uint8Array = new Uint8Array()): Task<Uint8Array | undefined> {
    const [document, editing] = interruptibly(() => {
      const opened = openToEdit(bytes, file, options);
      result.before = opened.toString();
      return [opened, edit(opened)] as const;
    });
    yield* outcome(editing, file);
    return interruptibly(() => {
      result.after = document.toString();
      result.warnings = document.warnings;
      return result.after === result.before ? undefined : document.toBytes();
    });
  }
  function* conclude(isChanged: boolean): Task<void> {
    result.changed = isChanged;
    if (approve)
      yield* outcome(
        interruptibly(() => approve(result)),
        file,
      );
  }
  yield* updating(file, change, options, { isModeExact, approve: conclude });
  return result;
}

/** Reads and parses a file. Its path selects the dialect, unless the options name one. */
export function readDocument(path: string | URL, options: ReadOptions = {}): Promise<Document> {
  return runAsync(readingDocument(path, options));
}

/** `readDocument`, synchronously. */
export function readDocumentSync(path: string | URL, options: ReadOptions = {}): Document {
  return runSync(readingDocument(path, options));
}

/**
 * Locks a file, passes its document to `edit`, which may be asynchronous, and replaces the file atomically if the
 * document changed. If `edit` throws, nothing is written. Edits of one file take turns, with `git config` too.
 */
export function editFile(
  path: string | URL,
  edit: (document: Document) => unknown,
  options: EditOptions = {},
): Promise<EditResult> {
  return runAsync(editing(path, edit, options));
}

/** `editFile`, synchronously. `edit` must not return a promise. */
export function editFileSync(
  path: string | URL,
  edit: (document: Document) => unknown,
  options: EditOptions = {},
): EditResult {
  return runSync(editing(path, edit, options));
}

/** `editFile`, supervised. */
export function editFileWith(
  path: string | URL,
  edit: (document: Document) => unknown,
  options: EditOptions,
  supervision: Supervision,
): Promise<EditResult> {
  return runAsync(editing(path, edit, options, supervision));
}
