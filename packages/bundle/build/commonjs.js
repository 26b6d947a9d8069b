// Writes chunks as CommonJS that loads on demand.
//
// The chunk "main" holds the loader, and the others are functions that it runs once. They do not `require` each other:
// after a test runner empties its cache of modules, a late chunk would get a second copy of those before it.
import { transformSync } from "esbuild";
import { ICONV } from "./compile.js";
import { takeApart } from "./syntax.js";

const MAIN = "main";

const QUICK_TO_READ = {
  // V8 loads Unicode's tables for each literal with `\p{…}` that it reads, even in code that never runs.
  supported: { "regexp-unicode-property-escapes": false },
  // One other character would make a whole file slower to decode.
  charset: "ascii",
};

const listOf = (names) =>
  names.map(({ name, local }) => (name === local ? name : `${name}: ${local}`)).join(", ");

/** A function that passes each call on to one that is not loaded until then. */
function standIn({ name, local }, source, length) {
  const parameters = Array.from({ length }, (_, at) => `$${at}`).join(", ");
  const real = `($real_${local} ??= ${source}.${name})`;
  return `let $real_${local};\nfunction ${local}(${parameters}) { return ${real}.apply(this, arguments); }`;
}

/** Node's functions are looked up at each call, as is usual in CommonJS, so that a test can spy on them. */
function withNodeModules(body, imports) {
  const define = {};
  const requires = imports.map(({ from, names }) => {
    const module = `$${from.replace(/\W/g, "_")}`;
    for (const { name, local } of names)
      define[local] = name === "default" || name === "*" ? module : `${module}.${name}`;
    return `const ${module} = require("${from}");`;
  });
  return [...new Set(requires), transformSync(body, { ...QUICK_TO_READ, define }).code].join("\n");
}

function loadChunk(name, { functions }, names, isLazy) {
  const source = `$load("${name}")`;
  const canWait = isLazy && name !== MAIN && names.every(({ name }) => functions.has(name));
  if (canWait) return names.map((one) => standIn(one, source, functions.get(one.name)));
  return [`const { ${listOf(names)} } = ${source};`];
}

/** A chunk's code without its exports, for a scope that has `$load`. Mere functions may load when first called. */
function bodyOf({ imports, body, mayWaitFor }, chunks) {
  const isNode = ({ from }) => from.startsWith("node:");
  const bindings = imports
    .filter((one) => !isNode(one))
    .flatMap(({ from, names }) => {
      if (from === ICONV.specifier) return names.map((name) => standIn(name, `require("${from}")`, 0));
      const name = from.slice("./".length);
      return loadChunk(name, chunks.get(name), names, mayWaitFor(name));
    });
  const code = body.replace(
    /\bimport\("\.\/([^"]+)"\)/g,
    (_, name) => `Promise.resolve().then(() => $load("${name}"))`,
  );
  const left = /\bimport\.meta\b|\bimport\("node:/.exec(code);
  if (left) throw new Error(`"${left[0]}" does not work in CommonJS under every runner and bundler`);
  return [...bindings, withNodeModules(code, imports.filter(isNode))].join("\n");
}

/** The parentheses tell V8 that the function runs at once, so that it is not parsed twice. */
function factoryOf(chunk, chunks) {
  return `(function ($load) {\n${bodyOf(chunk, chunks)}\nreturn { ${listOf(chunk.exports)} };\n})`;
}

/** Each `require` is spelled out for the tools that trace a package's files. */
const loaderOf = (names, main, folder) => `
const $loaded = new Map();
function $open(name) {
  switch (name) {
${names.map((name) => `    case "${name}": return require("${folder}/${name}.cjs");`).join("\n")}
  }
}
function $load(name) {
  if (!$loaded.has(name)) $loaded.set(name, $open(name)($load));
  return $loaded.get(name);
}
$loaded.set("${MAIN}", ${main}($load));
`;

/**
 * Gives `files`, the text of each file by its name, and `entries`, the exports of each entry and its code. That code
 * needs `$load`, which "main.cjs" exports and `loaderFor(folder)` declares. `isLazy(importer, chunk)` can make an
 * entry or a chunk load another at once.
 */
export function toCommonJs(output, isLazy = () => true) {
  const partsOf = ({ name, code }) => ({ ...takeApart(code), mayWaitFor: (chunk) => isLazy(name, chunk) });
  const shared = output.filter(({ isEntry }) => !isEntry);
  const chunks = new Map(shared.map((chunk) => [chunk.fileName, partsOf(chunk)]));
  const names = [...chunks.keys()].filter((name) => name !== MAIN);
  const main = factoryOf(chunks.get(MAIN), chunks);
  const loaderFor = (folder) => loaderOf(names, main, folder);
  const files = new Map([
    [`${MAIN}.cjs`, `"use strict";${loaderFor(".")}module.exports = $load;\n`],
    ...names.map((name) => [
      `${name}.cjs`,
      `"use strict";\nmodule.exports = ${factoryOf(chunks.get(name), chunks)};\n`,
    ]),
    [ICONV.specifier, ICONV.text],
  ]);
  const entries = output
    .filter(({ isEntry }) => isEntry)
    .map((entry) => {
      const parts = partsOf(entry);
      return { name: entry.name, body: bodyOf(parts, chunks), exports: parts.exports };
    });
  return { files, entries, loaderFor };
}
