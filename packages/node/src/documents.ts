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

/** The result of `editFile`. In a dry run, it describes what the edit would have done. */
export interface EditResult {
  /** Whether the edit changed the file's bytes. If it did not, the file was not written. */
  changed: boolean;
  /** The file's text before the edit. */
  before: string;
  /** The file's text after the edit. */
  after: string;
  /** The problems that concern this edit. See `Document.warnings`. */
  warnings: Diagnostic[];
}

const EDIT: Expected = ["a function that edits the document", (value) => typeof value === "function"];

/** Extra options of `editFile` that only the command uses. */
interface InternalEditOptions extends Pick<Extras, "isModeExact" | "validation"> {
  /** Is called with the result while the lock is held, before anything is written. Throw to cancel the write. */
  approve?: ((result: EditResult) => unknown) | undefined;
}

/** Like `parseDocument`, but also accepts the encodings that need iconv-lite, such as `shift_jis`. */
export function parseBytes(
  bytes: Uint8Array,
  { dialect, encoding, filename, maxSize }: ReadOptions & { filename?: string | undefined } = {},
): Document {
  const parse = (name: ReadOptions["encoding"]): Document =>
    parseDocument(bytes, { dialect, filename, maxSize, encoding: resolveEncoding(name, bytes, filename) });
  const document = parse(encoding);
  if (!IS_WINDOWS || encoding !== undefined || document.grammar.charset !== "ansi") return document;
  // Core cannot ask Windows for its ANSI code page, so it assumes Windows-1252. Here we can ask.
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
  // Windows recognizes UTF-16 only by its byte-order mark, so a new file has to start with one.
  if (bytes.length === 0 && document.grammar.charset === "ansi" && document.encoding === "utf-16le")
    return parseFile(Uint8Array.of(0xff, 0xfe), file, options);
  refuseBinary(document.toString(), file);
  // A detected encoding always round-trips. One that the caller chose may not, and would then corrupt the file.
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
  { approve, ...extras }: InternalEditOptions = {},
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
  yield* updating(file, change, options, { ...extras, approve: conclude });
  return result;
}

/** Reads and parses a file. The dialect is chosen from the file's path, unless the options name one. */
export function readDocument(path: string | URL, options: ReadOptions = {}): Promise<Document> {
  return runAsync(readingDocument(path, options));
}

/** The synchronous version of `readDocument`. */
export function readDocumentSync(path: string | URL, options: ReadOptions = {}): Document {
  return runSync(readingDocument(path, options));
}

/**
 * Edits a file safely. It locks and parses the file, calls `edit` with the document, and replaces the file
 * atomically if the document changed. `edit` may be asynchronous. If it throws, nothing is written.
 *
 * Concurrent edits of one file wait for each other. The lock is `FILE.lock`, which `git config` also respects.
 * @example await editFile("app.ini", (doc) => doc.set("server", "port", 8080));
 */
export function editFile(
  path: string | URL,
  edit: (document: Document) => unknown,
  options: EditOptions = {},
): Promise<EditResult> {
  return runAsync(editing(path, edit, options));
}

/** The synchronous version of `editFile`. `edit` must not return a promise. */
export function editFileSync(
  path: string | URL,
  edit: (document: Document) => unknown,
  options: EditOptions = {},
): EditResult {
  return runSync(editing(path, edit, options));
}

/** `editFile` with the extra options that the command needs. */
export function editFileWith(
  path: string | URL,
  edit: (document: Document) => unknown,
  options: EditOptions,
  internalOptions: InternalEditOptions,
): Promise<EditResult> {
  return runAsync(editing(path, edit, options, internalOptions));
}
