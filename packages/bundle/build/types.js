import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";
import { ENTRIES, ROOT } from "./project.js";

const declarationOf = (folder, source) => join(folder, source.replace(/\.ts$/, ".d.ts"));

/** Writes a declaration file for each source file. Returns tsconfig's `paths`, changed to point at those files. */
function emitDeclarations(folder) {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const program = ts.createProgram({
    rootNames: Object.values(ENTRIES).map((source) => join(ROOT, source)),
    // Checking is the job of `npm run lint`.
    options: {
      ...options,
      noEmit: false,
      noCheck: true,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: ROOT,
      outDir: folder,
      typeRoots: [join(ROOT, "node_modules/@types")],
    },
  });
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return Object.fromEntries(
    Object.entries(options.paths).map(([name, [source]]) => [name, [declarationOf(folder, source)]]),
  );
}

/**
 * The default export is bundled under this name, because TypeScript's settings disagree on what the default export of
 * CommonJS is.
 */
const DEFAULT = "defaultExport";

function writeInput(folder, name, values) {
  const clauses = values.includes("default") ? ["*", `{ default as ${DEFAULT} }`] : ["*"];
  const path = join(folder, `${name}.d.ts`);
  writeFileSync(path, clauses.map((clause) => `export ${clause} from "./${ENTRIES[name]}";\n`).join(""));
  return path;
}

/**
 * An entry's declaration file. It marks classes that are exported only as types, since bundling loses that distinction.
 */
function entryDeclarations(name, exports, values) {
  const clause = (one) =>
    one === DEFAULT ? `${DEFAULT} as default` : values.includes(one) ? one : `type ${one}`;
  return `export {\n${exports.map((one) => `  ${clause(one)},\n`).join("")}} from "./types/${name}.cjs";\n`;
}

/**
 * Bundles the declarations that the entries refer to. They are written once, as CommonJS, which both `import` and
 * `require` can load under every setting of TypeScript. `values` holds the names that each entry exports at run time.
 */
export async function buildTypes(dir, values) {
  const folder = mkdtempSync(join(tmpdir(), "verbatini-types-"));
  try {
    const paths = emitDeclarations(folder);
    const bundle = await rollup({
      input: Object.fromEntries(
        Object.keys(ENTRIES).map((name) => [name, writeInput(folder, name, values[name])]),
      ),
      plugins: [dts({ compilerOptions: { paths } })],
      // Private declarations mention Node's types, and take the imports with them when they are dropped.
      external: /^node:/,
      treeshake: { moduleSideEffects: false },
      // They may also mention what was stripped as internal. The test of the API shows that no public one does.
      shimMissingExports: true,
      onwarn(warning) {
        if (!["CIRCULAR_DEPENDENCY", "SHIMMED_EXPORT"].includes(warning.code))
          throw new Error(warning.message);
      },
    });
    const { output } = await bundle.write({
      dir: join(dir, "types"),
      entryFileNames: "[name].d.cts",
      chunkFileNames: "[hash].d.cts",
      hoistTransitiveImports: false,
      minifyInternalExports: false,
    });
    for (const { name, exports } of output.filter(({ isEntry }) => isEntry)) {
      for (const extension of ["d.ts", "d.mts", "d.cts"]) {
        writeFileSync(join(dir, `${name}.${extension}`), entryDeclarations(name, exports, values[name]));
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
