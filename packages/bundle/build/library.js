import { posix } from "node:path";
import { transformSync } from "esbuild";
import { compileChunks } from "./chunks.js";
import { toCommonJs } from "./commonjs.js";
import { compile, ICONV, nameOf } from "./compile.js";
import { ENTRIES, writeInto } from "./project.js";

const LAYERS = ["node", "git", "configparser", "schema"];

/** The first chunk is all that `parse` needs. A file of re-exports, such as an entry, is in none. */
const CHUNKS = [
  { name: "main", holds: /^compat\/(api|filters|text)$/ },
  { name: "options", defers: /^compat\/option-types$/ },
  { name: "document", holds: /^core\/document$/ },
  { name: "stringify", defers: /^compat\/objects\/stringify$/ },
  { name: "tuples", holds: /^compat\/tuples\// },
  { name: "dialects", holds: /^core\/(?!compare\/)/ },
  { name: "compare", holds: /^core\/compare\// },
  ...LAYERS.map((name) => ({
    name,
    holds: new RegExp(`^${name}/(?!index$|effective)`),
  })),
  { name: "effective", holds: /^(node|git)\/effective/ },
];

/** A layer loads with its entry: by its first call, a process may have given up its rights or mocked the file system. */
const isLazy = (importer, chunk) => !LAYERS.includes(importer) || chunk === "effective";

/**
 * No module has side effects. So an import that names nothing goes, since esbuild warns of it, and a constant that a
 * call makes is marked as one that a bundler may drop.
 */
function withoutEffects(code) {
  return code
    .replace(/^import "[^"]+";\n/gm, "")
    .replace(/^const [\w$]+ = (?!function\b)(?=(?:new )?[\w$]+\()/gm, "$&/* @__PURE__ */ ");
}

/** For bundlers and browsers: an ES module for each source, so that what is not used is dropped whole. */
async function buildModules(outdir) {
  const entryFileNames = ({ name, isEntry, facadeModuleId }) =>
    isEntry ? `${name}.js` : `esm/${nameOf(facadeModuleId)}.js`;
  const modules = await compile(ENTRIES, { preserveModules: true, entryFileNames });
  for (const { fileName, code, imports } of modules) {
    writeInto(outdir, fileName, withoutEffects(code));
    if (imports.includes(ICONV.specifier)) {
      writeInto(outdir, posix.join(posix.dirname(fileName), ICONV.specifier), ICONV.text);
    }
  }
  return Object.fromEntries(
    modules.filter(({ isEntry }) => isEntry).map(({ name, exports }) => [name, exports]),
  );
}

const SHARED = 'Symbol.for("verbatini.load")';

/** The main entry holds the first chunk itself, without spaces: a second file would add a tenth to a cold `parse`. */
function ownLoader(loaderFor) {
  const { code } = transformSync(loaderFor("./cjs"), { minifyWhitespace: true, lineLimit: 120 });
  return `${code}exports[${SHARED}] = $load;`;
}

/** The others use that chunk. Only where a test has mocked the main entry do they load the spare copy. */
const BORROWED_LOADER = `const $load = require("./index.cjs")[${SHARED}] ?? require("./cjs/main.cjs");`;

/** Plain properties, so that users' tests can replace a function as with `ini`. */
function requireEntry({ body, exports }, loader) {
  return [
    '"use strict";',
    loader,
    body,
    'Object.defineProperty(exports, "__esModule", { value: true });',
    ...exports.map(({ name, local }) => `exports.${name} = ${local};`),
    "",
  ].join("\n");
}

/** Node's `import` gets the very values that `require` does, so that a process holds one copy of each class. */
function importEntry({ name, exports }) {
  const names = exports.map(({ name }) => name).filter((name) => name !== "default");
  const named = `export { ${names.join(", ")} } from "./${name}.cjs";\n`;
  if (names.length === exports.length) return named;
  // To Node the default of CommonJS is all of its exports, and to some other loaders the one named `default`.
  return `import required from "./${name}.cjs";\n${named}export default required.default ?? required;\n`;
}

/** Builds the entries in each form, and gives the names that each exports. */
export async function buildLibrary(outdir) {
  const values = await buildModules(outdir);
  const { files, entries, loaderFor } = toCommonJs(await compileChunks(ENTRIES, CHUNKS), isLazy);
  for (const [name, text] of files) writeInto(outdir, `cjs/${name}`, text);
  for (const entry of entries) {
    const loader = entry.name === "index" ? ownLoader(loaderFor) : BORROWED_LOADER;
    writeInto(outdir, `${entry.name}.cjs`, requireEntry(entry, loader));
    writeInto(outdir, `${entry.name}.mjs`, importEntry(entry));
  }
  return values;
}
