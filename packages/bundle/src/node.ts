// The entry `verbatini/node`. It is assembled here because `readEffective` needs the `git` package, which imports
// `node`.
import { readGitFiles } from "@verbatini/git/internal";
import type { Effective, EffectiveOptions } from "@verbatini/node";
import { readEffectiveWith, readEffectiveWithSync } from "@verbatini/node/internal";

export * from "@verbatini/node";

/**
 * Reads a file together with the others that its program reads, such as includes and drop-ins, and gives the values
 * that take effect. `path` may be the main file or any of the others.
 */
export function readEffective(path: string | URL, options: EffectiveOptions = {}): Promise<Effective> {
  return readEffectiveWith(readGitFiles, path, options);
}

/** The synchronous version of `readEffective`. */
export function readEffectiveSync(path: string | URL, options: EffectiveOptions = {}): Effective {
  return readEffectiveWithSync(readGitFiles, path, options);
}
