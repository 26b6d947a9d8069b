import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { parseDocument } from "verbatini";
import { generate, inputsOf, KB, MB } from "./inputs.js";
import { race, sink } from "./measure.js";
import { atMost, table, times } from "./report.js";

const ROOT = join(import.meta.dirname, "..");

function usedMemory() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** What a document holds on top of its source, as a share of the source, after `touch`. */
function extraMemory(input, touch) {
  const before = usedMemory();
  const doc = parseDocument(input.text, { dialect: input.dialect });
  touch(doc, input);
  const after = usedMemory();
  sink.total += doc.toString().length;
  return Number((Math.max(after - before, 0) / input.text.length).toFixed(2));
}

export function memory() {
  const touches = {
    untouched: () => {},
    "after one `get`": (doc, { section, key }) => doc.get(section, key),
    "after reading every value": (doc) => doc.entries().forEach((entry) => entry.value),
  };
  const rows = inputsOf(10 * MB).map((input) => [
    `${input.dialect}, ${input.kind}`,
    ...Object.values(touches).map((touch) => extraMemory(input, touch)),
  ]);
  return {
    title: "Memory on top of a 10 MB source",
    targets: [
      atMost(
        "memory of a parsed, untouched document, on top of the source",
        1,
        rows.map((row) => row[1]),
      ),
    ],
    table: table(
      ["", ...Object.keys(touches)],
      rows.map(([name, ...shares]) => [name, ...shares.map((share) => `${share}x`)]),
    ),
  };
}

export function startUp() {
  const folder = mkdtempSync(join(tmpdir(), "verbatini-bench-"));
  const { text, section, key } = generate("ini", "comment-heavy", 4 * KB);
  writeFileSync(join(folder, "app.ini"), text);
  writeFileSync(join(folder, "empty.cjs"), "");
  const run =
    (...parameters) =>
    () => {
      const { status, stdout, stderr } = spawnSync(process.execPath, parameters, { cwd: folder, env: {} });
      if (status !== 0) throw new Error(String(stderr));
      return stdout.length;
    };
  // Without its bytecode, the command starts as it does on another version of Node.
  cpSync(join(ROOT, "dist"), join(folder, "plain"), {
    recursive: true,
    filter: (path) => !path.endsWith(".cache"),
  });
  const getIn = (dist) => run(join(dist, "command.cjs"), "get", "app.ini", section, key);
  const { empty, get, plain } = race(
    { empty: run("empty.cjs"), get: getIn(join(ROOT, "dist")), plain: getIn("plain") },
    61,
  );
  rmSync(folder, { recursive: true });
  return {
    title: "The command",
    targets: [
      atMost("`verbatini get` on 4 KB: time over an empty Node script", 1.4, [get / empty]),
      atMost("the same, on a Node other than the one that built the package", 1.4, [plain / empty]),
    ],
    table: table(
      ["an empty script", "`verbatini get`", "without the bytecode"],
      [[empty, get, plain].map(times)],
    ),
  };
}

export function bundleSize() {
  const stdin = { contents: 'export { parseDocument } from "verbatini";', resolveDir: ROOT };
  // No tsconfig, so that the import resolves as it does for a user.
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    tsconfigRaw: {},
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length / KB;
  return {
    targets: [atMost("`parseDocument` bundled for a browser, minified and gzipped", 20, [size], " KB")],
  };
}
