// usage: npm run standalone -- PATH    Builds the command as one static executable, with PATH.LICENSES.txt beside it.
import { execFileSync } from "node:child_process";
import { constants, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { constants as systemConstants, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { transformSync } from "esbuild";
import { ICONV } from "../../bundle/build/compile.js";
import { ROOT, writeInto } from "../../bundle/build/project.js";
import { bundle } from "./bundle.js";
import { licences } from "./licences.js";
import { findTools, stop } from "./tools.js";

const NATIVE = join(ROOT, "packages/standalone/native");

/** Writes the C files that hold each chunk's bytecode and the table of chunks, and returns their paths. */
function compileToBytecode(chunks, tools, folder) {
  const CONSTANTS = JSON.stringify({
    fs: constants,
    errno: systemConstants.errno,
    signals: systemConstants.signals,
  });
  const scripts = chunks.map(({ code }, at) => {
    const minified = transformSync(code, { minify: true, format: "cjs", define: { CONSTANTS } }).code;
    writeInto(folder, `chunk${at}.js`, `(function (exports, require, module) {"use strict";${minified}\n})`);
    return `chunk${at}.js`;
  });
  execFileSync(tools.qjsc, ["-c", "-s", "-o", "bytecode.c", ...scripts], { cwd: folder, stdio: "inherit" });
  const rows = chunks.map(({ fileName }, at) => `{"${fileName}", qjsc_chunk${at}, &qjsc_chunk${at}_size},`);
  const table = `const struct chunk chunks[] = {${rows.join("\n")} {NULL, NULL, NULL}};`;
  writeInto(folder, "chunks.c", `#include "host.h"\n#include "bytecode.c"\n${table}\n`);
  return join(folder, "chunks.c");
}

function link(table, tools, target) {
  const sources = readdirSync(NATIVE).filter((name) => name.endsWith(".c"));
  const flags = [
    ...["-O2", "-Wall", "-Wextra", "-Werror", "-I", NATIVE, "-isystem", tools.headers, "-static", "-s"],
    // The linker warns of each call that a static glibc cannot make by itself, such as `getpwnam`.
    ...["-Wl,--fatal-warnings", "-Wl,--wrap=dlopen", "-Wl,--gc-sections"],
  ];
  const inputs = [...sources.map((name) => join(NATIVE, name)), table, tools.library, "-lm", "-lpthread"];
  execFileSync(tools.compiler, [...flags, "-o", target, ...inputs], { stdio: "inherit" });
}

if (process.argv.length !== 3) stop("name the executable to write: npm run standalone -- PATH");
// npm runs scripts in the project's folder, and keeps the user's own in INIT_CWD.
const fromUser = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const target = fromUser(process.argv[2]);
if (statSync(target, { throwIfNoEntry: false })?.isDirectory())
  stop(`${target} is a folder; name the executable itself, such as ${join(target, "verbatini")}`);
const tools = findTools(process.env.QUICKJS && fromUser(process.env.QUICKJS));
const chunks = await bundle();
const folder = mkdtempSync(join(tmpdir(), "verbatini-standalone-"));
try {
  mkdirSync(dirname(target), { recursive: true });
  link(
    compileToBytecode([...chunks, { fileName: "command/iconv.cjs", code: ICONV.text }], tools, folder),
    tools,
    target,
  );
  writeFileSync(`${target}.LICENSES.txt`, licences(chunks, tools));
} finally {
  rmSync(folder, { recursive: true });
}
console.log(`wrote ${target} (${(statSync(target).size / 1e6).toFixed(1)} MB) and ${target}.LICENSES.txt`);
