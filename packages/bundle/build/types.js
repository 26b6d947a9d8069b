import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";
import { ENTRIES, ROOT } from "./project.js";

const declarationOf = (folder, source) => join(folder, source.replace(/\.ts$/, ".d.ts"));

/** Writes a declaration file for each source, and returns the workspace's paths as they apply to those. */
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

/** Two modules for each entry, which only re-export it, so that every declaration lands in a shared chunk. */
function writeFacades(folder) {
  const facades = {};
  for (const [name, source] of Object.entries(ENTRIES)) {
    const declarations = declarationOf(folder, source);
    const hasDefault = /^export (default |\{.*\bdefault\b)/m.test(ts.sys.readFile(declarations));
    const clauses = hasDefault ? ["*", "{ default }"] : ["*"];
    for (const output of [`${name}.d.ts`, `${name}.d.cts`]) {
      facades[output] = join(folder, `${output.replaceAll(".", "-")}.d.ts`);
      writeFileSync(
        facades[output],
        clauses.map((clause) => `export ${clause} from "./${source}";\n`).join(""),
      );
    }
  }
  return facades;
}

/**
 * Only what the entries reach is kept, and once: the shared chunks count as CommonJS, which both `import` and
 * `require` may load under every setting of TypeScript.
 */
export async function buildTypes(dir) {
  const folder = mkdtempSync(join(tmpdir(), "verbatini-types-"));
  try {
    const paths = emitDeclarations(folder);
    const bundle = await rollup({
      input: writeFacades(folder),
      plugins: [dts({ compilerOptions: { paths } })],
      // Users need no types but ours, not even Node's.
      onwarn(warning) {
        if (warning.code !== "CIRCULAR_DEPENDENCY") throw new Error(warning.message);
      },
    });
    await bundle.write({
      dir,
      entryFileNames: "[name]",
      chunkFileNames: "shared/[hash].d.cts",
      hoistTransitiveImports: false,
      minifyInternalExports: false,
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
