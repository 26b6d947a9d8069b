import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { ENTRIES, ESBUILD_OPTIONS } from "./project.js";

/**
 * The entries are ES modules that share chunks, and `require` loads those very modules, so that a process holds one
 * copy of each class however it is reached.
 */
export async function buildLibrary(outdir) {
  await build({
    ...ESBUILD_OPTIONS,
    entryPoints: ENTRIES,
    outdir,
    format: "esm",
    splitting: true,
    chunkNames: "shared/[hash]",
  });
  for (const name of Object.keys(ENTRIES)) {
    writeFileSync(join(outdir, `${name}.cjs`), `module.exports = require("./${name}.js");\n`);
  }
}
