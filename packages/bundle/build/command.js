import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { ESBUILD_OPTIONS, MANIFEST, readManifest, ROOT } from "./project.js";

/** The licence of each package that went into the bundle, as a comment. */
function licenceNotices(inputs) {
  const folders = Object.keys(inputs).map((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]);
  const notices = [...new Set(folders.filter(Boolean))].sort().map((relative) => {
    const folder = join(ROOT, relative);
    const { name, version } = readManifest(folder);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8").trim()}`;
  });
  // Line comments, because no text can end one early.
  return `This file includes the following packages.\n\n${notices.join("\n\n\n")}`
    .split(/\r?\n/)
    .map((line) => `// ${line}`.trimEnd() + "\n")
    .join("");
}

/** The command is one CommonJS file, which Node starts much sooner than a graph of ES modules. */
export async function buildCommand(outdir) {
  const { outputFiles, metafile } = await build({
    ...ESBUILD_OPTIONS,
    entryPoints: ["packages/cli/src/index.ts"],
    format: "cjs",
    minify: true,
    metafile: true,
    write: false,
    banner: { js: '#!/usr/bin/env node\n"use strict";' },
    // V8 loads Unicode tables for each such literal that it parses, even in code that never runs.
    supported: { "regexp-unicode-property-escapes": false },
    // The only use of `import.meta.url` is `createRequire`, which takes a path as well.
    define: { VERBATINI_VERSION: JSON.stringify(MANIFEST.version), "import.meta.url": "__filename" },
  });
  mkdirSync(outdir, { recursive: true });
  const text = outputFiles[0].text + licenceNotices(metafile.inputs);
  writeFileSync(join(outdir, "command.cjs"), text, { mode: 0o755 });
}
