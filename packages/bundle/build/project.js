import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

export const MANIFEST = readManifest(ROOT);

/** The source of each public entry, by its name in `dist`. */
export const ENTRIES = {
  index: "packages/bundle/src/index.ts",
  node: "packages/bundle/src/node.ts",
  git: "packages/git/src/index.ts",
  configparser: "packages/configparser/src/index.ts",
  schema: "packages/schema/src/index.ts",
  tulips: "packages/compat/src/tulips.ts",
};

export function writeInto(folder, name, text, options) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, options);
}
