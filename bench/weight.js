import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { KB } from "./inputs.js";
import { atMost, table } from "./report.js";

/** Each import, with a program that keeps all that it imports. */
const IMPORTS = {
  "import { parse }": 'export { parse } from "verbatini";',
  "import { parse, stringify }": 'export { parse, stringify } from "verbatini";',
  "import ini from": 'export { default } from "verbatini";',
  "import { parseDocument }": 'export { parseDocument } from "verbatini";',
  require: 'globalThis.ini = require("verbatini");',
};

function kilobytesOf(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: join(import.meta.dirname, "..") },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    // No tsconfig, so that the import resolves as it does for a user.
    tsconfigRaw: {},
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / KB;
}

export function weight() {
  const weights = Object.values(IMPORTS).map(kilobytesOf);
  const peer = kilobytesOf('globalThis.ini = require("ini");');
  return {
    title: "Weight in a bundle, minified and gzipped",
    targets: [
      atMost("`import { parse }`, minified and gzipped", 8, [weights[0]], " KB"),
      atMost("`import { parse, stringify }`, the same", 45, [weights[1]], " KB"),
    ],
    table: table(
      [...Object.keys(IMPORTS).map((form) => `\`${form}\``), "all of `ini`"],
      [[...weights, peer].map((kilobytes) => `${kilobytes.toFixed(1)} KB`)],
    ),
  };
}
