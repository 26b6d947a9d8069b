// `verbatini/node`. It is put together here because `readEffective` needs git's layer, which stands above `node`.
import { readGitFiles } from "@verbatini/git/internal";
import type { Effective, EffectiveOptions } from "@verbatini/node";
import { readEffectiveWith, readEffectiveWithSync } from "@verbatini/node/internal";

export * from "@verbatini/node";

/**
 * Reads a file with all that its program reads beside it, such as includes and drop-ins, and tells which values the
 * program ends with. `path` may be the main file or any of the others.
 */
export function readEffective(path: string | URL, options: EffectiveOptions = {}): Promise<Effective> {
  return readEffectiveWith(readGitFiles, path, options);
}

/** `readEffective`, synchronously. */
export function readEffectiveSync(path: string | URL, options: EffectiveOptions = {}): Effective {
  return readEffectiveWithSync(readGitFiles, path, options);
}
