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

/** A file, from its path as git spells it. */
export function fileSource(path: string, scope: GitScope, { folder }: Site): FileSource {
  const whole = under(folder, path);
  // Only the file system knows where a `..` leads.
  const parent = path.includes("..") ? realPath(dirname(whole)) : resolve(dirname(whole));
  const file = parent === undefined ? whole : resolve(parent, basename(whole));
  return { scope, file, origin: FILE_ORIGIN + path };
}

/** Why git would refuse a document, if it would. The cause is the diagnostic. */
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

/** Like git, it gives the entries above a bad line before it fails. */
export function* entriesIn(bytes: Uint8Array, source: Source): Iterable<GitEntry> {
  // A document sets a final Ctrl-Z aside as a mark, but to git it is text.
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

/** Opens the file at once, so that a failure to open it can be told from a fault in it. */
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
