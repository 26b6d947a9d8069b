import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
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

/** Compiles entries, and what they use, into chunks of ES modules. `output` says how to divide them. */
export async function compile(entries, { plugins, ...output }) {
  const build = await rolldown({
    cwd: ROOT,
    input: entries,
    plugins,
    // Workspace packages are found through its paths.
    tsconfig: join(ROOT, "tsconfig.base.json"),
    platform: "node",
    external: (specifier) => specifier.startsWith("node:") || specifier === ICONV.specifier,
    makeAbsoluteExternalsRelative: false,
    preserveEntrySignatures: "allow-extension",
    // As package.json promises. It lets an import pass through a file of re-exports.
    treeshake: { moduleSideEffects: false },
    transform: { target: "es2022", define: { VERBATINI_VERSION: JSON.stringify(MANIFEST.version) } },
    experimental: { attachDebugInfo: "none" },
    checks: { pluginTimings: false },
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
