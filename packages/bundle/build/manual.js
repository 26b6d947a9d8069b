import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compile, ICONV } from "./compile.js";
import { MANIFEST, writeInto } from "./project.js";

/** The command writes its own man page, from the texts of its help. */
export async function buildManual(outdir) {
  const [{ code }] = await compile(["packages/cli/src/help/man.ts"], { codeSplitting: false });
  const folder = mkdtempSync(join(tmpdir(), "verbatini-manual-"));
  try {
    writeInto(folder, "man.mjs", code);
    writeInto(folder, ICONV.specifier, ICONV.text);
    const { manPage } = await import(pathToFileURL(join(folder, "man.mjs")));
    writeInto(outdir, "verbatini.1", await manPage(MANIFEST.version));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
