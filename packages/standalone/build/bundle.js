import { createRequire } from "node:module";
import { commandChunks } from "../../bundle/build/command.js";
import { COMMONJS, compile } from "../../bundle/build/compile.js";
import { ROOT } from "../../bundle/build/project.js";

const alone = (name, entry) =>
  compile({ [name]: entry }, { ...COMMONJS, entryFileNames: "[name]", exports: "auto" });

/** Returns the executable's JavaScript as chunks of CommonJS. */
export async function bundle() {
  return [
    ...(await alone("host", "packages/standalone/src/index.ts")),
    ...(await commandChunks()),
    ...(await alone("iconv-lite", createRequire(ROOT).resolve("iconv-lite"))),
  ];
}
