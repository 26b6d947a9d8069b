import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { ENTRIES, ESBUILD_OPTIONS } from "./project.js";
import { buildTypes } from "./types.js";

/** A plain object, not the module's frozen namespace, so that users' tests can replace a function as with `ini`. */
function commonJsEntry(name, values) {
  return [
    '"use strict";',
    `const entry = require("./${name}.js");`,
    'Object.defineProperty(exports, "__esModule", { value: true });',
    ...values.map((value) => `exports.${value} = entry.${value};`),
    "",
  ].join("\n");
}

/**
 * The entries are ES modules that share chunks, and `require` loads those very modules, so that a process holds one
 * copy of each class however it is reached.
 */
export async function buildLibrary(outdir) {
  const { metafile } = await build({
    ...ESBUILD_OPTIONS,
    entryPoints: ENTRIES,
    outdir,
    format: "esm",
    splitting: true,
    chunkNames: "shared/[hash]",
    metafile: true,
  });
  const values = Object.fromEntries(
    Object.entries(metafile.outputs).map(([path, { exports }]) => [basename(path, ".js"), exports]),
  );
  for (const name of Object.keys(ENTRIES))
    writeFileSync(join(outdir, `${name}.cjs`), commonJsEntry(name, values[name]));
  await buildTypes(outdir, values);
}
