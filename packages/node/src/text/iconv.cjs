// This file is CommonJS because only `require` loads a package on demand, at once, and in sight of a bundler.
"use strict";

exports.requireIconv = function requireIconv() {
  // In an ES module made by esbuild, iconv-lite looks for Node's own modules through a global `require`.
  const isLent = !("require" in globalThis);
  if (isLent) globalThis.require = process.getBuiltinModule;
  try {
    const iconv = require("iconv-lite");
    // The first question loads its codecs.
    iconv.encodingExists("utf8");
    return iconv;
  } finally {
    if (isLent) delete globalThis.require;
  }
};
