#!/usr/bin/env node
// Compiling the command takes longer than running it, so its compiled code is kept from one run to the next.
"use strict";
const fs = require("node:fs");

/** The build puts the hash of the chunks here. */
const HASH = "{hash}";

function attempt(work) {
  try {
    return work();
  } catch {
    // The command works without a cache.
  }
}

/** What is found there gets run, so it is not Node's default folder, which any user could make first. */
function privateFolder() {
  const folder = `${process.env.TMPDIR || "/tmp"}/verbatini-compile-cache-${process.geteuid()}`;
  if (!fs.existsSync(folder)) fs.mkdirSync(folder, 0o700);
  const stats = fs.lstatSync(folder);
  if (stats.isDirectory() && stats.uid === process.geteuid() && (stats.mode & 0o077) === 0) return folder;
}

function writeWhole(path, bytes) {
  const temporary = `${path}.${process.pid}`;
  try {
    fs.writeFileSync(temporary, bytes, { flush: true });
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Node 20 has no compile cache. Each command has its own files, since V8 keeps only the functions that have run. */
function requireOnNode20(specifier, folder, unsaved) {
  if (!specifier.startsWith("./")) return require(specifier);
  const name = specifier.slice("./".length);
  const filename = `${__dirname}/command/${name}`;
  const command = /^[a-z-]{1,20}$/.exec(process.argv[2]) ?? "other";
  const cache = `${folder}/${process.version}-${process.arch}-${HASH}-${command}-${name}.v8`;
  const cachedData = attempt(() => fs.readFileSync(cache));
  const source = `(function (module, exports, require) {${fs.readFileSync(filename, "utf8")}\n})`;
  const script = new (require("node:vm").Script)(source, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) unsaved.set(cache, script);
  const chunk = { exports: {} };
  script.runInThisContext()(chunk, chunk.exports, (next) => requireOnNode20(next, folder, unsaved));
  return chunk.exports;
}

function loadOnNode20(folder) {
  const unsaved = new Map();
  process.on("exit", (status) => {
    // A run that fails has done little, and may have been given any word as its command.
    if (status === 0)
      unsaved.forEach((script, cache) => attempt(() => writeWhole(cache, script.createCachedData())));
  });
  return requireOnNode20("./main.cjs", folder, unsaved);
}

function loadMain() {
  const folder = process.env.NODE_DISABLE_COMPILE_CACHE ? undefined : attempt(privateFolder);
  if (folder && process.versions.node.startsWith("20.")) return loadOnNode20(folder);
  // On Windows the temporary folder is the user's own.
  if (folder || process.platform === "win32")
    attempt(() => require("node:module").enableCompileCache(folder));
  return require("./command/main.cjs");
}

// The build appends the entry, which uses this.
// eslint-disable-next-line @typescript-eslint/no-unused-vars
const $load = loadMain();
