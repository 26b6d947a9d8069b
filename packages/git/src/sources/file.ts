import { basename, dirname, resolve } from "node:path";
import { type Document, type Entry, parseDocument, VerbatiniError } from "@verbatini/core";
import { type Code, GIT_SETTING_COST, needRoom, utf8WithStrays } from "@verbatini/core/internal";
import { readBytesSync } from "@verbatini/node/internal";
import { realPath, type Site, under } from "../site.ts";
import type { GitEntry, GitScope } from "../types.ts";

/** What all entries of one source have in common. */
export type Source = Pick<GitEntry, "scope" | "file" | "origin">;
export type FileSource = Source & { readonly file: string };

/** Values are bytes to git, so no encoding is guessed, and what is not UTF-8 is kept byte for byte. */
export const AS_GIT_READS = { dialect: "git", encoding: utf8WithStrays } as const;

const CTRL_Z = 0x1a;

export const FILE_ORIGIN = "file:";
export const STANDARD_INPUT: Source = { scope: "command", file: undefined, origin: "standard input:" };

/** Describes a file, given its path as git would print it. */
export function fileSource(path: string, scope: GitScope, { folder }: Site): FileSource {
  const whole = under(folder, path);
  // `..` has to be resolved by the file system, because it may follow a symbolic link.
  const parent = path.includes("..") ? realPath(dirname(whole)) : resolve(dirname(whole));
  const file = parent === undefined ? whole : resolve(parent, basename(whole));
  return { scope, file, origin: FILE_ORIGIN + path };
}

/** Returns the error for a document that git would reject, with the diagnostic as its `cause`. */
export function faultOf(document: Document): VerbatiniError | undefined {
  const cause = document.diagnostics.find(
    ({ severity, code }) => severity === "error" || code === ("wrong-encoding" satisfies Code),
  );
  const details = { file: document.filename, line: cause?.line, cause };
  return cause && new VerbatiniError("malformed", `git cannot read this line: ${cause.message}`, details);
}

export function describe({ section, key, value, line }: Entry, { scope, file, origin }: Source): GitEntry {
  const name = key.toLowerCase();
  return { key: section === null ? name : `${section}.${name}`, value, scope, file, line, origin };
}

/** Yields the entries of a file. Like git, it yields those above an invalid line before it throws. */
export function* entriesIn(bytes: Uint8Array, source: Source): Iterable<GitEntry> {
  // A document treats a final Ctrl-Z as an end-of-file marker, but git reads it as text. A line ending after it
  // makes it text.
  const ended = bytes.at(-1) === CTRL_Z ? Buffer.concat([bytes, Buffer.from("\n")]) : bytes;
  const document = parseDocument(ended, { ...AS_GIT_READS, filename: source.file ?? "standard input" });
  const fault = faultOf(document);
  const entries = document.entries();
  needRoom(entries.length, GIT_SETTING_COST, document.filename);
  for (const entry of entries) {
    if (fault && entry.line >= fault.line!) break;
    yield describe(entry, source);
  }
  if (fault) throw fault;
}

/**
 * Reads the file immediately but parses it lazily, so that callers can tell an unreadable file from an invalid
 * one.
 */
export function entriesOfFile(source: FileSource): Iterable<GitEntry> {
  return entriesIn(readBytesSync(source.file), source);
}

/** The entries of a file, unless it is missing or fails to open with one of the `excused` codes. */
export function entriesIfThere(source: FileSource, excused: string[] = []): Iterable<GitEntry> | undefined {
  try {
    return entriesOfFile(source);
  } catch (error) {
    const code = ((error as Error).cause as NodeJS.ErrnoException | undefined)?.code ?? "";
    if (["ENOENT", "ENOTDIR", ...excused].includes(code)) return undefined;
    throw error;
  }
}
