import { posix } from "node:path";
import { buildCommonJs } from "./commonjs.js";
import { compile, ICONV, nameOf } from "./compile.js";
import { ENTRIES, writeInto } from "./project.js";

/**
 * For bundlers and browsers: one ES module for each source file, so that a bundler can drop the unused ones whole.
 * Gives the names that each entry exports.
 */
async function buildModules(outdir) {
  const entryFileNames = ({ name, isEntry, facadeModuleId }) =>
    isEntry ? `${name}.js` : `esm/${nameOf(facadeModuleId)}.js`;
  const modules = await compile(ENTRIES, { preserveModules: true, entryFileNames });
  for (const { fileName, code, imports } of modules) {
    writeInto(outdir, fileName, code);
    if (imports.includes(ICONV.specifier)) {
      writeInto(outdir, posix.join(posix.dirname(fileName), ICONV.specifier), ICONV.text);
    }
  }
  return Object.fromEntries(
    modules.filter(({ isEntry }) => isEntry).map(({ name, exports }) => [name, exports]),
  );
}

/** For `import` in Node. It re-exports the CommonJS entry, so that a process holds one copy of each class. */
function importEntry(entry, exports) {
  const names = exports.filter((name) => name !== "default");
  const named = `export { ${names.join(", ")} } from "./${entry}.cjs";\n`;
  if (!exports.includes("default")) return named;
  // Node takes all of `module.exports` as the default export, while some other loaders take `exports.default`.
  return `import required from "./${entry}.cjs";\n${named}export default required.default ?? required;\n`;
}

/** Builds the entries in each format, and gives the names that each exports. */
export async function buildLibrary(outdir) {
  const exportsByEntry = await buildModules(outdir);
  await buildCommonJs(outdir, exportsByEntry);
  for (const [entry, exports] of Object.entries(exportsByEntry)) {
    writeInto(outdir, `${entry}.mjs`, importEntry(entry, exports));
  }
  return exportsByEntry;
}
