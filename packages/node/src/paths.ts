import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { type Dialect, type DialectName, VerbatiniError } from "@verbatini/core";
import { chooseGrammar } from "@verbatini/core/internal";
import { attempt, systemCode } from "./failures.ts";

/** The path as the caller spelled it, which is how messages name the file. */
export function pathOf(path: string | URL): string {
  const text = typeof path === "string" ? path : attempt(() => fileURLToPath(path));
  if (text && !text.includes("\0")) return text;
  const given = JSON.stringify(attempt(() => String(path)) ?? "an object");
  throw new VerbatiniError("invalid-argument", `${given} is not a path; give a file name or a file: URL`);
}

/** Where the file is, or would be created, once every symbolic link is followed. */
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

/** The dialect that the file's whole path selects (`config` may be in `.git`), else that of a link's target. */
export function dialectOfFile(path: string, dialect?: DialectName | Dialect): Dialect {
  const whole = attempt(() => resolve(path)) ?? path;
  if (dialect !== undefined) return chooseGrammar({ dialect, filename: whole });
  const named = chooseGrammar({ filename: whole });
  if (named !== chooseGrammar({})) return named;
  const real = attempt(() => followLinks(path));
  // Running the patterns a second time makes V8 compile them all, which a short run of the command would feel.
  return real === whole ? named : chooseGrammar({ filename: real });
}
