// Sets the keys of a document from environment variables. Their values are often secrets, so no message holds one.
import { isUtf8 } from "node:buffer";
import { VerbatiniError } from "@verbatini/core";
import { checkArgument, Document, OBJECT, quoted, STRING } from "@verbatini/core/internal";
import { systemCode } from "../failures.ts";
import { readBytesSync } from "../read.ts";
import { type Known, Names } from "./names.ts";

type Environment = Readonly<Record<string, string | undefined>>;

const FILE_SUFFIX = "__FILE";

/** What one variable asks for. */
interface Assignment extends Known {
  /** The variable's name, quoted for a message. */
  readonly variable: string;
  /** The value, or with `isFile` the path of the file that holds it. */
  readonly text: string;
  readonly isFile: boolean;
}

/** Reads a secret. The final line ending that editors and `echo` add is no part of it. */
function readValueFile({ variable, text: path }: Assignment): string {
  let bytes: Uint8Array;
  try {
    bytes = readBytesSync(path);
  } catch (error) {
    // The original error holds the path, and a secret may have been put in its place by mistake.
    const { cause, code } = error as VerbatiniError;
    const reason = cause === undefined ? code : systemCode(cause);
    const message = `cannot read the file that ${variable} names (${reason}); check the path and its permissions`;
    throw new VerbatiniError("io", message);
  }
  if (!isUtf8(bytes))
    throw new VerbatiniError("encoding", `the file that ${variable} names is not UTF-8; convert it`);
  return Buffer.from(bytes)
    .toString()
    .replace(/^\ufeff|\r?\n$/g, "");
}

/** Finds the key that a variable sets. `name` is what follows the prefix. */
function resolve(names: Names, name: string, variable: string, text: string): Assignment {
  const asKey = names.find(name, variable);
  const stem = name.endsWith(FILE_SUFFIX) ? name.slice(0, -FILE_SUFFIX.length) : undefined;
  const asFile = stem === undefined ? undefined : names.find(stem, variable);
  // `LOG__FILE` is the key `file` of `[log]` if the file has that. If it has only the section, either may be meant.
  if (stem !== undefined && (asKey ? asFile : !asFile && names.hasSection(stem))) {
    const message = `${variable} may mean a key named "file", or a file that holds a value; unset it, and set the key that you mean directly`;
    throw new VerbatiniError("ambiguous", message);
  }
  const address = asKey ?? asFile ?? { ...names.create(stem ?? name, variable), isLive: false };
  return { ...address, variable, text, isFile: stem !== undefined && !asKey };
}

function assignmentsOf(doc: Document, prefix: string, env: Environment): Assignment[] {
  const start = prefix.endsWith("__") ? prefix : `${prefix}__`;
  // They are sorted so that new keys do not depend on the order of the environment.
  const variables = Object.keys(env)
    .filter((name) => name.startsWith(start) && env[name] !== undefined)
    .sort();
  if (variables.length === 0) return [];
  const names = new Names(doc);
  const assignments = new Map<string, Assignment>();
  for (const variable of variables) {
    const text: unknown = env[variable];
    if (typeof text !== "string")
      throw new VerbatiniError("invalid-argument", `the value of ${quoted(variable)} must be a string`);
    // Node puts this character in place of bytes that are not UTF-8.
    if (text.includes("\ufffd"))
      throw new VerbatiniError("encoding", `the value of ${quoted(variable)} is not UTF-8; convert it`);
    const assignment = resolve(names, variable.slice(start.length), quoted(variable), text);
    const id = names.idOf(assignment);
    const rival = assignments.get(id);
    if (rival)
      throw new VerbatiniError(
        "ambiguous",
        `${rival.variable} and ${assignment.variable} set the same key; unset one`,
      );
    assignments.set(id, assignment);
  }
  return [...assignments.values()];
}

function assign(doc: Document, assignment: Assignment, uncomment: boolean | undefined): void {
  const { path, key, variable, text, isFile } = assignment;
  const value = isFile ? readValueFile(assignment) : text;
  try {
    doc.set(path.length === 0 ? null : path, key, value, { uncomment });
  } catch (error) {
    if (!(error instanceof VerbatiniError)) throw error;
    const { code, file, line } = error;
    // The usual messages for these offer options that a variable cannot give, or quote a character of the value.
    if (code === "ambiguous") {
      const message = `${variable} matches a key that occurs several times; unset it, and set the one that you mean directly`;
      throw new VerbatiniError(code, message, { file, line });
    }
    if (!doc.editor.canWrite(value)) {
      const message = `the value of ${variable} has a character that this file cannot hold; remove it, or check the file's encoding`;
      throw new VerbatiniError(code, message, { file, line });
    }
    error.message += ` (from ${variable})`;
    throw error;
  }
}

/** `applyEnvironment` with the command's options, which mean what they mean for an overlay. */
export function applyVariables(
  doc: Document,
  prefix: string,
  env: Environment,
  { existing, uncomment }: { existing?: boolean; uncomment?: boolean } = {},
): boolean {
  if (prefix === "")
    throw new VerbatiniError("invalid-argument", "the prefix is empty; give one, such as APP");
  const assignments = assignmentsOf(doc, prefix, env).filter(({ isLive }) => isLive || !existing);
  const { version } = doc.tree;
  doc.editor.transact(() => assignments.forEach((each) => assign(doc, each, uncomment)));
  return doc.tree.version !== version;
}

/**
 * Sets a key for each variable named `PREFIX__SECTION__KEY`, or `PREFIX__KEY` for the top of the file, and returns
 * whether anything changed. A name that ends in `__FILE` gives the path of a file that holds the value.
 *
 * Names are matched with those in the document, commented-out ones too, ignoring case and taking `_` for any of
 * `_ - .` and space. A name with no match is created. If one has two matches, or a file cannot be read, this throws and
 * leaves the document as it was.
 */
export function applyEnvironment(
  doc: Document,
  prefix: string,
  env: Readonly<Record<string, string | undefined>> = process.env,
): boolean {
  checkArgument("the document", doc, ["a Document", (value) => value instanceof Document]);
  checkArgument("the prefix", prefix, STRING);
  checkArgument("the environment", env, OBJECT);
  return applyVariables(doc, prefix, env);
}
