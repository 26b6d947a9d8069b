import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { compileChunks } from "./chunks.js";
import { toCommonJs } from "./commonjs.js";
import { DIALECT_CHUNKS, lazyDialects } from "./lazy-dialects.js";
import { readManifest, writeInto } from "./project.js";

/** The first chunk is all that `get` needs. */
const CHUNKS = [
  { name: "main", holds: /^cli\/(program|commands\/get)$/ },
  { name: "editing", defers: /^(core\/(edit|lists)\/|core\/tree\/(comments|markers)$|node\/write\/)/ },
  {
    name: "seldom",
    defers: /^(cli\/output\/json|core\/(dialects\/derive|nearest|syntax\/tokens)|node\/text\/code-pages)$/,
  },
  ...DIALECT_CHUNKS,
];

/** The licence of each package that went into the command. */
function licenceNotices(output) {
  const ids = output.flatMap(({ moduleIds }) => moduleIds);
  const folders = ids.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version } = readManifest(folder);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8").trim()}`;
  });
  return `The command includes the following packages.\n\n${notices.join("\n\n\n")}\n`;
}

/** The command is CommonJS, which Node starts much sooner than ES modules, and has its own small copy of the library. */
export async function buildCommand(outdir) {
  const output = await compileChunks({ command: "packages/cli/src/index.ts" }, CHUNKS, [lazyDialects]);
  const { files, entries } = toCommonJs(output);
  for (const [name, text] of files) {
    const { code } = transformSync(text, { minify: true });
    writeInto(outdir, `command/${name}`, code);
  }
  writeInto(outdir, "command/LICENSES.txt", licenceNotices(output));
  const launcher = '#!/usr/bin/env node\n"use strict";\nconst $load = require("./command/main.cjs");\n';
  writeInto(outdir, "command.cjs", `${launcher}{\n${entries[0].body}}\n`, { mode: 0o755 });
}
