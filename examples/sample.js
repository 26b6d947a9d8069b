import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const SAMPLE = new URL("sample.gitconfig", import.meta.url);

/** The path of a copy that goes when the process ends. */
export function copyOfSample() {
  const folder = mkdtempSync(join(tmpdir(), "verbatini-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const copy = join(folder, ".gitconfig");
  copyFileSync(SAMPLE, copy);
  return copy;
}
