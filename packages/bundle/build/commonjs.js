// Builds the library as CommonJS: rolldown's chunks in `cjs/`, a small loader for them, and one file for each entry.
//
// `require("verbatini")` loads only what `parse` needs, and the rest on first use. Plain `require` cannot do that
// safely. If a test runner empties its module cache in between, a late chunk gets a second copy of the earlier ones,
// and `stringify` no longer recognises the results of `parse`. So each chunk is wrapped in a function, and the loader
// runs it with a `require` of its own.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { COMMONJS, compile, forQuickStart, ICONV, nameOf } from "./compile.js";
import { ENTRIES, writeInto } from "./project.js";

/** The parts of the main entry that `src/index.cjs` loads separately. */
const PARTS = {
  eager: "packages/compat/src/eager.ts",
  parse: "packages/compat/src/parse.ts",
  escape: "packages/compat/src/escape.ts",
  stringify: "packages/compat/src/objects/stringify.ts",
  document: "packages/core/src/parse-document.ts",
};

/** Each group is one chunk: the matching modules and all that they import, less what an earlier group has. */
const GROUPS = [
  ["eager", /^compat\/eager$/],
  ["parse", /^compat\/parse$/],
  ["stringify", /^compat\/objects\/stringify$/],
  ["document", /^core\/(?!compare\/|index$|internal$)/],
].map(([name, pattern], index, all) => ({
  name,
  test: (id) => pattern.test(nameOf(id)),
  priority: all.length - index,
}));

/** This chunk is always needed, so it is written into the loader itself. */
const EAGER = "eager.cjs";

/** The main entry offers its loader to the other entries under this key. */
const LOADER_KEY = 'Symbol.for("verbatini.load")';

/** The parentheses tell V8 that the function runs at once, so that it is not parsed twice. */
const wrapped = (code) => `(function (exports, require) {\n${code}\n})`;

/**
 * Code that declares `load(name)`. `folder` is the path from the file that holds this code to the chunks. Every
 * `require` is written out, for bundlers and for the tools that trace a package's files.
 */
function loader(chunks, folder) {
  const chunkCases = chunks.map(({ fileName, code }) => {
    const chunk = fileName === EAGER ? wrapped(code) : `require("${folder}/${fileName}")`;
    return `case "./${fileName}": return run(${chunk});`;
  });
  const externals = new Set(chunks.flatMap(({ imports }) => imports));
  for (const { fileName } of chunks) externals.delete(fileName);
  const externalCases = [...externals].map((name) => {
    const path = name === ICONV.specifier ? `${folder}/${basename(name)}` : name;
    return `case "${name}": return require("${path}");`;
  });
  const code = `"use strict";
    const loaded = new Map();
    function run(chunk) {
      const exports = {};
      chunk(exports, load);
      return exports;
    }
    function open(name) {
      switch (name) {
        ${[...chunkCases, ...externalCases].join("\n")}
      }
    }
    function load(name) {
      if (!loaded.has(name)) loaded.set(name, open(name));
      return loaded.get(name);
    }`;
  return forQuickStart(code, { minifyWhitespace: true, minifySyntax: true, lineLimit: 120 });
}

/** The exports are plain properties, so that a user's tests can replace a function. */
function entryFile(entry, exports) {
  return [
    '"use strict";',
    // The spare loader is only for a test that has mocked the main entry.
    `const load = require("./index.cjs")[${LOADER_KEY}] ?? require("./cjs/load.cjs");`,
    `const entry = load("./${entry}.cjs");`,
    'Object.defineProperty(exports, "__esModule", { value: true });',
    ...exports.map((name) => `exports.${name} = entry.${name};`),
    "",
  ].join("\n");
}

/** `exportsByEntry` holds the names that each public entry exports. */
export async function buildCommonJs(outdir, exportsByEntry) {
  const chunks = await compile({ ...ENTRIES, ...PARTS }, { ...COMMONJS, codeSplitting: { groups: GROUPS } });
  for (const { fileName, code } of chunks) {
    if (fileName === EAGER) continue;
    writeInto(outdir, `cjs/${fileName}`, forQuickStart(`module.exports = ${wrapped(code)};`));
  }
  writeInto(outdir, "cjs/load.cjs", `${loader(chunks, ".")}module.exports = load;\n`);
  writeInto(outdir, `cjs/${ICONV.specifier}`, ICONV.text);
  // The main entry holds the loader itself, because a second file would add a tenth to a cold `parse`.
  const main = readFileSync(new URL("../src/index.cjs", import.meta.url), "utf8");
  writeInto(outdir, "index.cjs", `${loader(chunks, "./cjs")}exports[${LOADER_KEY}] = load;\n${main}`);
  for (const [entry, exports] of Object.entries(exportsByEntry)) {
    if (entry !== "index") writeInto(outdir, `${entry}.cjs`, entryFile(entry, exports));
  }
}
