import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generate, KB } from "./inputs.js";
import { inTurns, isBusy, mapValues, median } from "./measure.js";
import { atMost, table, times } from "./report.js";

const ROOT = join(import.meta.dirname, "..");
const NODES = ["20", "22", "24"];
const ROUNDS = 25;

/** Prints the time from before `require` to after `parse`. */
const COLD_PARSE = `
  const [, , name, file] = process.argv;
  const text = require("node:fs").readFileSync(file, "utf8");
  const start = process.hrtime.bigint();
  const sections = Object.keys(require(name).parse(text));
  const end = process.hrtime.bigint();
  if (sections.length > 0) console.log(Number(end - start) / 1e6);`;

/** The path of Node in a given major version: the running one, or else one that npm downloads and caches. */
function findNode(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const parameters = ["--yes", `--package=node@${major}`, "node", "--print", "process.execPath"];
  return execFileSync("npx", parameters, { cwd: tmpdir(), encoding: "utf8" }).trim();
}

/** A row for each Node, from measurements of new processes in a folder where the package and `ini` are installed. */
function onEachNode(files, measurementsWith) {
  const cwd = mkdtempSync(join(tmpdir(), "verbatini-bench-"));
  try {
    cpSync(join(ROOT, "node_modules/ini"), join(cwd, "node_modules/ini"), {
      recursive: true,
      dereference: true,
    });
    for (const name of ["package.json", "dist"]) {
      cpSync(join(ROOT, name), join(cwd, "node_modules/verbatini", name), { recursive: true });
    }
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    return NODES.map(findNode).map((node) => {
      const run = (parameters) => execFileSync(node, parameters, { cwd, env: {} });
      // Other processes can only add to a time.
      const typical = isBusy ? (results) => Math.min(...results) : median;
      const name = `Node ${String(run(["--version"]))
        .trim()
        .slice(1)}`;
      return { name, ...mapValues(inTurns(measurementsWith(run), ROUNDS), typical) };
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function loading() {
  const files = {
    "cold.cjs": COLD_PARSE,
    "app.ini": generate("ini", "entry-heavy", 4 * KB).text,
    "tiny.ini": "; A comment\n[database]\nuser = app\n",
  };
  const rows = onEachNode(files, (run) => {
    const cold = (name, file) => () => parseFloat(run(["cold.cjs", name, file]));
    return {
      ours: cold("verbatini", "app.ini"),
      ini: cold("ini", "app.ini"),
      oursTiny: cold("verbatini", "tiny.ini"),
      iniTiny: cold("ini", "tiny.ini"),
    };
  });
  const work = "a cold `require` and one `parse` of 4 KB: time over `ini`";
  return {
    title: "A cold `require` and one `parse`",
    targets: [
      atMost(
        work,
        3,
        rows.map((row) => row.ours / row.ini),
      ),
      atMost(
        "the same, of three lines",
        3,
        rows.map((row) => row.oursTiny / row.iniTiny),
      ),
    ],
    table: table(
      ["", "verbatini, 4 KB", "ini, 4 KB", "verbatini, 3 lines", "ini, 3 lines"],
      rows.map((row) => [row.name, ...[row.ours, row.ini, row.oursTiny, row.iniTiny].map(times)]),
    ),
  };
}

export function command() {
  const { text, section, key } = generate("ini", "comment-heavy", 4 * KB);
  const call = (name) => ["node_modules/verbatini/dist/command.cjs", name, "app.ini", section, key];
  const rows = onEachNode({ "app.ini": text, "empty.cjs": "" }, (run) => {
    const timed = (parameters) => () => {
      const start = performance.now();
      run(parameters);
      return performance.now() - start;
    };
    let edits = 0;
    return {
      empty: timed(["empty.cjs"]),
      get: timed(call("get")),
      // A new value each time, since an edit that changes nothing writes nothing.
      set: () => timed([...call("set"), `value${edits++}`])(),
    };
  });
  const ratios = rows.map((row) => row.get / row.empty);
  return {
    title: "The command",
    targets: [
      atMost("`verbatini get` on 4 KB: time over an empty script, on Node 20, 22 and 24", 1.5, ratios),
    ],
    table: table(
      ["", "an empty script", "`verbatini get`", "`verbatini set`"],
      rows.map((row) => [row.name, times(row.empty), times(row.get), times(row.set)]),
    ),
  };
}
