import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { COMMONJS, compile, forQuickStart, ICONV, nameOf } from "./compile.js";
import { readManifest, writeInto } from "./project.js";

/** These modules and all that they import form one file, since each further file adds to the start-up time. */
const MAIN_CHUNK = /^cli\/(program|edits|commands\/(get|values|keys))$/;

/** The licence of each package that went into the command. */
export function licenceNotices(output) {
  const ids = output.flatMap(({ moduleIds }) => moduleIds);
  const folders = ids.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version } = readManifest(folder);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version}\n\n${readFileSync(join(folder, licence), "utf8").trim()}`;
  });
  return `The command includes the following packages.\n\n${notices.join("\n\n\n")}\n`;
}

/**
 * The command is CommonJS, which Node starts much sooner than ES modules, and has its own minified copy of the library.
 * The less common commands get chunks of their own, at each `import()` in the source.
 */
export function commandChunks() {
  return compile(
    { command: "packages/cli/src/index.ts" },
    {
      ...COMMONJS,
      chunkFileNames: "command/[name].cjs",
      minifyInternalExports: true,
      codeSplitting: { groups: [{ name: "main", test: (id) => MAIN_CHUNK.test(nameOf(id)) }] },
    },
  );
}

export async function buildCommand(outdir) {
  const chunks = await commandChunks();
  for (const { fileName, code, isEntry } of chunks) {
    const text = forQuickStart(code, { minify: true, format: "cjs" });
    if (isEntry) writeInto(outdir, fileName, `#!/usr/bin/env node\n${text}`, { mode: 0o755 });
    else writeInto(outdir, fileName, text);
  }
  writeInto(outdir, `command/${ICONV.specifier}`, ICONV.text);
  writeInto(outdir, "command/LICENSES.txt", licenceNotices(chunks));
}
