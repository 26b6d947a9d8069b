import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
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

/** Runs a `get`, and saves the bytecode of all that it took. */
function saveBytecode(launcher) {
  const program = `
    const { cache, script } = require(process.argv[1]);
    process.on("exit", () => require("node:fs").writeFileSync(cache, script.createCachedData()));`;
  // V8 rejects bytecode that was made under other flags.
  const env = { ...process.env, NODE_OPTIONS: "" };
  const sample = `${launcher}.ini`;
  writeFileSync(sample, "; A comment\n[section]\nkey = value\n\n[other]\n");
  execFileSync(process.execPath, ["--eval", program, launcher, "get", sample, "section", "key"], { env });
  rmSync(sample);
}

/** The command is one CommonJS bundle, which Node starts much sooner than a graph of ES modules. */
export async function buildCommand(outdir) {
  const { outputFiles, metafile } = await build({
    ...ESBUILD_OPTIONS,
    entryPoints: ["packages/cli/src/index.ts"],
    format: "cjs",
    minify: true,
    metafile: true,
    write: false,
    banner: { js: '(function (require, __filename) {"use strict";' },
    footer: { js: "})" },
    // V8 loads Unicode tables for each such literal that it parses, even in code that never runs.
    supported: { "regexp-unicode-property-escapes": false },
    // The only use of `import.meta.url` is `createRequire`, which takes a path as well.
    define: { VERBATINI_VERSION: JSON.stringify(MANIFEST.version), "import.meta.url": "__filename" },
  });
  const launcher = resolve(outdir, "command.cjs");
  mkdirSync(join(outdir, "command"), { recursive: true });
  writeFileSync(join(outdir, "command/bundle.cjs"), outputFiles[0].text + licenceNotices(metafile.inputs));
  writeFileSync(launcher, readFileSync(new URL("launcher.cjs", import.meta.url)), { mode: 0o755 });
  saveBytecode(launcher);
}
