import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { transformSync } from "esbuild";
import { rolldown } from "rolldown";
import { MANIFEST, ROOT } from "./project.js";

/** The one CommonJS source. It is published as it is, beside each file that imports it. */
export const ICONV = {
  specifier: "./iconv.cjs",
  text: readFileSync(join(ROOT, "packages/node/src/text/iconv.cjs"), "utf8"),
};

/** The short name of a source file: `core/tree/nodes` for `packages/core/src/tree/nodes.ts`. */
export function nameOf(id) {
  return relative(ROOT, id)
    .replaceAll("\\", "/")
    .replace(/^packages\/([^/]+)\/src\/(.*)\.ts$/, "$1/$2");
}

/** Bundles the entries and gives the chunks. `output` holds rolldown's output options; the default format is ES modules. */
export async function compile(entries, output) {
  const build = await rolldown({
    cwd: ROOT,
    input: entries,
    // Workspace packages are resolved through the `paths` in this file.
    tsconfig: join(ROOT, "tsconfig.base.json"),
    platform: "node",
    external: (specifier) => specifier.startsWith("node:") || specifier === ICONV.specifier,
    makeAbsoluteExternalsRelative: false,
    preserveEntrySignatures: "allow-extension",
    // package.json says the same. Without it, importing one name from an index file would bring in all of its modules.
    treeshake: { moduleSideEffects: false },
    transform: { target: "es2022", define: { VERBATINI_VERSION: JSON.stringify(MANIFEST.version) } },
    experimental: { attachDebugInfo: "none" },
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  try {
    const comments = { annotation: true, jsdoc: false, legal: false };
    return (await build.generate({ format: "es", comments, minifyInternalExports: false, ...output })).output;
  } finally {
    await build.close();
  }
}

/** The output options for chunks of CommonJS. */
export const COMMONJS = {
  format: "cjs",
  strict: true,
  exports: "named",
  generatedCode: { symbols: false },
  entryFileNames: "[name].cjs",
  chunkFileNames: "[name].cjs",
  // `import()` becomes `require`, so Node never has to start its loader of ES modules.
  dynamicImportInCjs: false,
};

/** Prepares a chunk of CommonJS for a quick start. `options` are those of esbuild's `transform`. */
export function forQuickStart(code, options) {
  return transformSync(code, {
    // V8 loads Unicode's tables as soon as it parses a literal with `\p{…}`, even in code that never runs.
    supported: { "regexp-unicode-property-escapes": false },
    // A file that is all ASCII is quicker to decode.
    charset: "ascii",
    ...options,
  }).code;
}
