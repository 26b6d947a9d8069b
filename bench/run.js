// usage: npm run bench [-- SUITE... | -- --write]    --write puts the results into docs/performance.md.
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { drawChart } from "./chart.js";
import { comparing } from "./comparing.js";
import { bundleSize, memory, startUp } from "./footprint.js";
import { table } from "./report.js";
import { edits, size } from "./scaling.js";
import { editing, plainObjects, reading } from "./speed.js";

const SUITES = { editing, reading, plainObjects, size, edits, comparing, memory, startUp, bundleSize };
const PAGE = join(import.meta.dirname, "../docs/performance.md");
const RESULTS = /(?<=<!-- results -->\n)[^]*(?=<!-- end of results -->)/;

const { values, positionals } = parseArgs({
  options: { write: { type: "boolean" } },
  allowPositionals: true,
});
if (positionals.some((name) => values.write || !Object.hasOwn(SUITES, name))) {
  console.error(`give --write, or any of ${Object.keys(SUITES).join(", ")}`);
  process.exit(2);
}

const results = (positionals.length > 0 ? positionals : Object.keys(SUITES)).map((name) => {
  console.error(`measuring: ${name}`);
  return SUITES[name]();
});
const chart = results.find((result) => result.chart)?.chart;
const sections = [
  `Measured with Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0].model.trim()}.`,
  "## Targets",
  table(
    ["Work", "Target", "Measured", "Met"],
    results.flatMap((result) => result.targets),
  ),
  ...results.flatMap((result) => (result.table ? [`## ${result.title}`, result.table] : [])),
];
console.log(await format(sections.join("\n\n"), { parser: "markdown" }));

if (values.write) {
  writeFileSync(PAGE.replace(/md$/, "svg"), drawChart("Parse, set one key, print: shorter is faster", chart));
  const page = readFileSync(PAGE, "utf8").replace(RESULTS, () => `\n${sections.join("\n\n")}\n\n`);
  writeFileSync(PAGE, await format(page, { parser: "markdown" }));
}
