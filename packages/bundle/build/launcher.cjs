#!/usr/bin/env node
// Compiling the command takes longer than running it, so the build keeps V8's bytecode beside it.
// An engine other than the one that made the bytecode compiles the source as usual.
"use strict";
const fs = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/command/bundle.cjs`;
const cache = `${__dirname}/command/v8-${process.versions.v8}-${process.platform}-${process.arch}.cache`;
const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
const script = new Script(fs.readFileSync(filename, "utf8"), { filename, cachedData });
module.exports = { cache, script };
script.runInThisContext()(require, __filename);
