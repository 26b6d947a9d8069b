// usage: node index.js [FOLDER [PART...]]    By default, every part is built into a fresh `dist`.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

// Loaded on demand: tests that need the command alone do not wait for TypeScript.
const PARTS = {
  command: async (folder) => (await import("./command.js")).buildCommand(folder),
  async library(folder) {
    const values = await (await import("./library.js")).buildLibrary(folder);
    await (await import("./types.js")).buildTypes(folder, values);
  },
  manual: async (folder) => (await import("./manual.js")).buildManual(folder),
};

const [given, ...parts] = process.argv.slice(2);
const folder = given ?? join(ROOT, "dist");
if (given === undefined) rmSync(folder, { recursive: true, force: true });
for (const part of parts.length > 0 ? parts : Object.keys(PARTS)) await PARTS[part](folder);
