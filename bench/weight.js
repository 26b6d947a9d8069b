import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { KB } from "./inputs.js";
import { atMost, table } from "./report.js";

function kilobytesOf(names) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${names} from "verbatini";`, resolveDir: join(import.meta.dirname, "..") },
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
  const imports = ["{ parse }", "{ parse, stringify }", "{ parseDocument }", "*"];
  const weights = imports.map(kilobytesOf);
  return {
    title: "Weight in a bundle, minified and gzipped",
    targets: [
      atMost("`import { parse }`, minified and gzipped", 8, [weights[0]], " KB"),
      atMost("`import { parse, stringify }`, the same", 45, [weights[1]], " KB"),
    ],
    table: table(
      imports.map((names) => `\`${names}\``),
      [weights.map((kilobytes) => `${kilobytes.toFixed(1)} KB`)],
    ),
  };
}
