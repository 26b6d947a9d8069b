import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";

declare module "vitest" {
  interface ProvidedContext {
    /** Holds all that one run of the tests writes; `global-setup.ts` makes and removes it. */
    runFolder: string;
  }
}

export const runFolder = (): string => inject("runFolder");

/** A new folder that holds `files` (contents by relative path), and goes when the run ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(runFolder(), "scratch-"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}
