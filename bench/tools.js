// One `set` on PHP's stock configuration, as a whole process, beside the tools that people use for that today.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inTurns, isBusy, mapValues, median } from "./measure.js";
import { atMost, table, times } from "./report.js";

const ROOT = join(import.meta.dirname, "..");
const STOCK = process.env.VERBATINI_PHP_INI ?? "/usr/lib/php/8.2/php.ini-production";
const ROUNDS = 41;
const ENVIRONMENT = { PATH: "/usr/bin:/bin" };

const STANDALONE = "verbatini, standalone";
const ON_NODE = "verbatini, under Node";
const EMPTY = "an empty Node script";

/** The words of each command. Each tool is called in its quickest way, and Augeas loads only the one lens that it needs. */
const commands = (folder, file, value) => ({
  [STANDALONE]: [join(folder, "verbatini"), "set", file, "PHP", "memory_limit", value],
  [ON_NODE]: [process.execPath, join(ROOT, "dist/command.cjs"), "set", file, "PHP", "memory_limit", value],
  [EMPTY]: [process.execPath, join(folder, "empty.cjs")],
  crudini: ["crudini", "--set", file, "PHP", "memory_limit", value],
  augtool: [
    "augtool",
    "--noautoload",
    "--autosave",
    "--transform",
    `PHP incl ${file}`,
    "set",
    `/files${file}/PHP/memory_limit`,
    value,
  ],
  "git config": ["git", "config", "--file", file, "PHP.memory-limit", value],
});

/** git takes no `_` or `.` in a key, so its copy has dashes there. The size and the number of lines stay. */
const forGit = (text) => text.replace(/^\w[\w.]*|^\[.*\]/gm, (name) => name.replace(/[_. ]/g, "-"));

const isInstalled = (program) => !spawnSync(program, ["--version"], { env: ENVIRONMENT }).error;

function measureIn(folder) {
  const file = join(folder, "php.ini");
  const stock = readFileSync(STOCK, "utf8");
  writeFileSync(join(folder, "empty.cjs"), "");
  if (process.env.QUICKJS)
    execFileSync(process.execPath, [
      join(ROOT, "packages/standalone/build/index.js"),
      join(folder, "verbatini"),
    ]);
  const present = Object.entries(commands(folder, file, "777M")).filter(([, [program]]) =>
    isInstalled(program),
  );
  const measurements = mapValues(Object.fromEntries(present), ([program, ...words], name) => () => {
    writeFileSync(file, name === "git config" ? forGit(stock) : stock);
    const start = performance.now();
    execFileSync(program, words, { env: ENVIRONMENT });
    const time = performance.now() - start;
    if (name !== EMPTY && !readFileSync(file, "utf8").includes("777M"))
      throw new Error(`${name} changed nothing`);
    return time;
  });
  // Other processes can only add to a time.
  return mapValues(inTurns(measurements, ROUNDS), isBusy ? (results) => Math.min(...results) : median);
}

export function tools() {
  if (!existsSync(STOCK))
    return { missing: "the other tools: name a php.ini-production in VERBATINI_PHP_INI" };
  const folder = mkdtempSync(join(tmpdir(), "verbatini-bench-"));
  try {
    const result = measureIn(folder);
    const overCrudini = result[STANDALONE] / result.crudini;
    const work = "standalone `set` on php.ini-production: time over `crudini --set`";
    return {
      title: "One `set` on php.ini-production, as a whole process",
      targets: [
        ...(Number.isNaN(overCrudini) ? [] : [atMost(work, 0.5, [overCrudini])]),
        atMost("`set` on php.ini-production under Node: time over an empty script", 2.5, [
          result[ON_NODE] / result[EMPTY],
        ]),
      ],
      table: table(
        ["", "Time"],
        Object.keys(commands(folder, "", "")).map((name) => [
          name,
          name in result ? times(result[name]) : "not installed",
        ]),
      ),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
