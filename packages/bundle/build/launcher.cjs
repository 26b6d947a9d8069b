#!/usr/bin/env node
"use strict";

// Compiling the command takes longer than running it, so Node 22.8 and later are asked to keep the compiled code.
// Node runs what it finds there. So the folder is not its default, which any user could make first, but the user's own.
function useCompileCache() {
  const { NODE_COMPILE_CACHE, NODE_DISABLE_COMPILE_CACHE, TMPDIR } = process.env;
  if (parseInt(process.versions.node) < 22 || NODE_COMPILE_CACHE || NODE_DISABLE_COMPILE_CACHE) return;
  const { enableCompileCache } = require("node:module");
  // On Windows the temporary folder is private.
  if (!process.geteuid) return enableCompileCache();
  const { lstatSync, mkdirSync } = require("node:fs");
  const folder = `${TMPDIR || "/tmp"}/verbatini-compile-cache-${process.geteuid()}`;
  if (!lstatSync(folder, { throwIfNoEntry: false })) mkdirSync(folder, 0o700);
  const stats = lstatSync(folder);
  if (stats.isDirectory() && stats.uid === process.geteuid() && (stats.mode & 0o077) === 0)
    enableCompileCache(folder);
}

try {
  useCompileCache();
} catch {
  // The command works without it.
}
