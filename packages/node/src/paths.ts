import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { type Dialect, type DialectName, VerbatiniError } from "@verbatini/core";
import { type Choice, choose, isSecretFile, type PendingDialect } from "@verbatini/core/internal";
import { attempt, IS_WINDOWS, systemCode } from "./failures.ts";

/**
 * Checks a path argument and returns it as a string. It is not resolved, so messages show what the caller wrote.
 */
export function pathOf(path: string | URL): string {
  const text = typeof path === "string" ? path : attempt(() => fileURLToPath(path));
  if (text && !text.includes("\0")) return text;
  const given = JSON.stringify(attempt(() => String(path)) ?? "an object");
  throw new VerbatiniError("invalid-argument", `${given} is not a path; give a file name or a file: URL`);
}

/** Follows every symbolic link, and returns the real path at which the file exists or would be created. */
export function followLinks(path: string, makesFolders = false): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (systemCode(error) !== "ENOENT" || path.endsWith("/") || path.endsWith(sep)) throw error;
  }
  const parent = dirname(path);
  const mayBeMissing = makesFolders && parent !== path;
  const folder = mayBeMissing ? followLinks(parent, true) : realpathSync.native(parent);
  const last = join(folder, basename(path));
  const link = attempt(() => readlinkSync(last));
  if (link === undefined) return last;
  // Not `join`, which would cancel a `..` against a name that may itself be a link.
  return followLinks(isAbsolute(link) ? link : folder + sep + link, makesFolders);
}

/**
 * Chooses the program and dialect for a file, for both the library and the command. It uses the absolute path,
 * because folders matter: `config` is git's if it is in `.git`. If no rule matches a symbolic link, its target is
 * tried.
 */
export function choiceOfFile(path: string, dialect?: DialectName | Dialect): Choice {
  const whole = attempt(() => resolve(path)) ?? path;
  const choice = choose({ dialect, filename: whole });
  if (choice.rule !== undefined) return choice;
  const real = attempt(() => followLinks(path)) ?? whole;
  return real === whole ? choice : choose({ dialect, filename: real });
}

/** The `dialect` option with which to parse a file. If none is named, the content has yet to complete the choice. */
export function dialectOfFile(path: string, dialect?: DialectName | Dialect): Dialect {
  if (dialect) return typeof dialect === "string" ? choiceOfFile(path, dialect).grammar : dialect;
  const byPath = choiceOfFile(path);
  const pending: PendingDialect = { name: byPath.grammar.name, byPath, path };
  return pending;
}

/** Whether a file usually holds passwords or tokens, by its own path or by the one that its links lead to. */
export function holdsSecrets(path: string, target: string): boolean {
  return [attempt(() => resolve(path)) ?? path, target].some(
    (filename) => isSecretFile(filename) || choose({ filename }).grammar.facts.holdsSecrets === true,
  );
}

/** The system's folder for temporary files. It may be missing or read-only. */
export function temporaryFolder(): string {
  const { TMPDIR, TEMP, TMP } = process.env;
  return resolve((IS_WINDOWS ? TEMP || TMP : TMPDIR) || "/tmp");
}
